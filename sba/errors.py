"""What sba raises and warns of."""


class SbaError(ValueError):
    """Data that sba cannot use. The message names the cause."""


class UsageError(SbaError):
    """Arguments that are wrong whatever the data, such as an unknown method."""


class MissingLanguageError(UsageError):
    """A language that is not installed. The message says how to get it."""


class LexiconError(SbaError):
    """A lexicon that cannot be read, or that lacks what the job needs."""


class ModelFileError(SbaError):
    """A model file that is unfinished, truncated, damaged, foreign or too new."""


class OtherKindError(ModelFileError):
    """A sound model file, which holds the other of the two classes."""


class SbaWarning(UserWarning):
    """Something was answered or read, but not all of it in the ordinary way."""
