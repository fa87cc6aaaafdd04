"""One row of a lexicon, and the spelling by which it is found."""

import unicodedata
from itertools import accumulate, pairwise
from typing import NamedTuple

from sba.core.results import Boundaries as Boundaries
from sba.core.results import Sounds as Sounds


class Entry(NamedTuple):
    """What a lexicon knows of one word. `None` is unknown; `()` boundaries is one syllable."""

    word: str
    """The spelling after `fold`; empty where the file gives phonemes alone."""
    boundaries: Boundaries | None = None
    """Rising offsets into `word` at which a syllable starts, never 0."""
    phonemes: tuple[str, ...] | None = None
    """The pronunciation, without nulls."""
    phoneme_boundaries: Boundaries | None = None
    """Rising offsets into `phonemes` at which a syllable starts, never 0."""
    alignment: tuple[int, ...] | None = None
    """How many of the phonemes each letter takes."""
    stress: str | None = None
    """One mark a letter: `1`, `2` or `0` on a nucleus, `>` before it and `<` after it."""
    weight: float = 1.0
    """A probability or a token frequency, where the file has one."""


class Guessed(Entry):
    """A row of a language's model that no dictionary vouches for. Its weight is its probability."""

    __slots__ = ()


def fold(word: str) -> str:
    """The form in which spellings are stored and compared: lower case, composed, with `'`."""
    if word.isascii():
        return word.lower()
    # str.lower() picks a final sigma by context, which would make a letter depend on its place.
    lowered = word.lower().replace("ς", "σ").replace("’", "'").replace("i\u0307", "i")
    return unicodedata.normalize("NFC", lowered)


def sounds_of(entry: Entry) -> Sounds | None:
    """The phonemes of each letter, if the entry is aligned."""
    phonemes = entry.phonemes
    if phonemes is None or entry.alignment is None:
        return None
    return tuple(phonemes[a:b] for a, b in pairwise(accumulate(entry.alignment, initial=0)))
