"""Read the Moby Hyphenator II list out of PageBot, and choose the words that are left out."""

import re
from collections.abc import Container, Iterable

from en.divisions import VOWELS, Division
from sba.evaluation.protocols import fold_of
from sba.languages.en.accents import unaccented
from sba.lexicon.entries import fold

COMMON = 100_000
"""So many of the commonest words are never left out."""

_WELL_FORMED = re.compile(
    rf"[a-zçñ{VOWELS}][a-zçñ{VOWELS}']*(?:-[a-zçñ{VOWELS}][a-zçñ{VOWELS}']*)*"
)


def read_moby(lines: Iterable[str]) -> list[Division]:
    """Every division, those of names last. The list does not mark stress.

    PageBot's own additions at the top, which end where Moby's first word stands, are skipped.
    """
    rows = [line.strip() for line in lines]
    rows = sorted(rows[rows.index("a-bac-u-lus") :], key=lambda row: not row.islower())
    pieces = (tuple(row.split("-")) for row in map(fold, rows) if _WELL_FORMED.fullmatch(row))
    return [Division(syllables, "") for syllables in dict.fromkeys(pieces)]


class Withheld:
    """The words that the model of spellings never sees: the uncommon ones of some folds.

    That goes for every source, since PageBot lacks some of Moby's words. One of Moby's accented
    words is withheld without its accents too.
    """

    def __init__(self, moby: Iterable[Division], common: Container[str], folds: Container[int]):
        self._common, self._folds = common, folds
        self._plain = {
            unaccented(d.word) for d in moby if not d.word.isascii() and self._is_drawn(d.word)
        }

    def _is_drawn(self, word: str) -> bool:
        return word not in self._common and fold_of(word) in self._folds

    def __contains__(self, word: str) -> bool:
        return self._is_drawn(word) or (word in self._plain and word not in self._common)
