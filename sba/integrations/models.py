"""The models that the drop-ins are given, and the syllables of their tokens."""

import os
import re
from importlib import import_module
from types import ModuleType

from sba.core._words import cut
from sba.errors import MissingLanguageError, UsageError
from sba.io import model_file
from sba.languages import find_language
from sba.limits import MAX_WORD_SYMBOLS
from sba.models.batches import in_chunks
from sba.syllabifier import Syllabifier
from sba.text.engines import divider_of
from sba.text.stream import warn_too_long


def _installed_pyphen() -> ModuleType | None:
    """Taken at once, because a program may then put the drop-in in its place in `sys.modules`."""
    try:
        return import_module("pyphen")
    except ImportError:
        return None


PYPHEN = _installed_pyphen()


class UnknownLanguageError(MissingLanguageError, KeyError):
    """Pyphen's callers catch `KeyError`."""

    __str__ = MissingLanguageError.__str__


def holds_patterns(source: object) -> bool:
    """Whether a file is named as Pyphen's dictionaries are."""
    return (
        isinstance(source, str | os.PathLike)
        and os.fspath(source).endswith(".dic")
        and (os.path.basename(source).startswith("hyph") or _starts_as_patterns(source))
    )


def _starts_as_patterns(path: str | os.PathLike[str]) -> bool:
    with open(path, "rb") as file:
        return bool(re.match(rb"(?i)\s*(?:utf-?8|iso-?8859|koi8|microsoft-cp)", file.readline(99)))


def own_language(lang: str) -> str | None:
    """The code of sba's language for a name such as `de_CH`, or `None` if only Pyphen has it."""
    try:
        return find_language(lang).code
    except MissingLanguageError as error:
        if PYPHEN and PYPHEN.language_fallback(lang):
            return None
        advice = "" if PYPHEN else "; with Pyphen installed, its patterns would stand in"
        raise UnknownLanguageError(f"{error}{advice}") from None


def model_in(source: str | os.PathLike[str] | Syllabifier) -> Syllabifier:
    """A model as it is, loaded from its file, or trained on a lexicon."""
    if not isinstance(source, str | os.PathLike):
        divider_of(source)  # refuses a model of another kind
        return source
    name = os.path.basename(source)
    if holds_patterns(source):
        raise UsageError(
            f"{name} holds patterns, which need Pyphen; sba reads divided words or a model"
        )
    with open(source, "rb") as file:
        is_model = name.endswith(".sba") or file.read(len(model_file.MAGIC)) == model_file.MAGIC
    return model_in(Syllabifier.load(source) if is_model else Syllabifier(source))


class Divider:
    """Divides tokens with a model, with one of sba's languages, or else with Pyphen's patterns."""

    def __init__(
        self, model: str | os.PathLike[str] | Syllabifier | None, lang: str | None
    ) -> None:
        self.model = None if model is None else model_in(model)
        self.lang = lang if model is None else None
        self.code = self.lang and own_language(self.lang)
        self.is_handed_over = bool(self.lang and not self.code)

    def syllables(self, tokens: list[str]) -> list[list[str]]:
        """The syllables of each token. One that is too long stays whole."""
        if self.is_handed_over:
            if not PYPHEN:
                raise UnknownLanguageError(f"the language {self.lang!r} needs Pyphen")
            patterns = PYPHEN.Pyphen(lang=self.lang)
            return [cut(token, tuple(map(int, patterns.positions(token)))) for token in tokens]
        short = [token for token in tokens if len(token) <= MAX_WORD_SYMBOLS]
        divided = iter(in_chunks(divider_of(self.model, self.code).pieces, short))
        for token in tokens:
            if len(token) > MAX_WORD_SYMBOLS:
                warn_too_long(token, "is left whole")
        return [next(divided) if len(token) <= MAX_WORD_SYMBOLS else [token] for token in tokens]
