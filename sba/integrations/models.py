"""The models that the drop-ins are given, and the syllables of their tokens."""

import os

from sba.errors import UsageError
from sba.io import model_file
from sba.limits import MAX_WORD_SYMBOLS
from sba.models.batches import in_chunks
from sba.syllabifier import Syllabifier
from sba.text.engines import divider_of
from sba.text.stream import warn_too_long


def model_in(source: str | os.PathLike[str] | Syllabifier) -> Syllabifier:
    """A model as it is, loaded from its file, or trained on a lexicon."""
    if not isinstance(source, str | os.PathLike):
        divider_of(source)  # refuses a model of another kind
        return source
    name = os.path.basename(source)
    if name.startswith("hyph_") and name.endswith(".dic"):
        raise UsageError(f"{name} holds patterns; sba needs a list of divided words, or a model")
    with open(source, "rb") as file:
        is_model = name.endswith(".sba") or file.read(len(model_file.MAGIC)) == model_file.MAGIC
    return model_in(Syllabifier.load(source) if is_model else Syllabifier(source))


def syllables_of(tokens: list[str], model: Syllabifier | None) -> list[list[str]]:
    """The syllables of each token. One that is too long stays whole."""
    short = [token for token in tokens if len(token) <= MAX_WORD_SYMBOLS]
    divided = iter(in_chunks(divider_of(model).pieces, short))
    for token in tokens:
        if len(token) > MAX_WORD_SYMBOLS:
            warn_too_long(token, "is left whole")
    return [next(divided) if len(token) <= MAX_WORD_SYMBOLS else [token] for token in tokens]
