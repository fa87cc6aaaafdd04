"""A spelling in syllables, as the builder passes it around."""

import re
from collections.abc import Iterable
from itertools import accumulate
from typing import NamedTuple, Self

from sba.lexicon.entries import Boundaries

VOWELS = "aeiouyáàâäãéèêëíìîïóòôöúùûüæœ"
_MARKED_SYLLABLE = re.compile(r'([^*"`-]+)([*"`-]*)')


class Division(NamedTuple):
    """`Division(("ab", "nor", "mal"), "010")`."""

    syllables: tuple[str, ...]
    stress: str
    """One digit a syllable: 1 primary, 2 secondary, 0 none. Empty if unknown."""

    @classmethod
    def parse(cls, marked: str) -> Self:
        """Read Webster's notation, as in `ab*nor"mal`.

        `"` ends a syllable with the primary stress, a backtick one with a secondary stress, and
        `*` or a hyphen one with none.
        """
        syllables, marks = zip(*_MARKED_SYLLABLE.findall(marked), strict=True)
        stress = "".join("1" if '"' in mark else "2" if "`" in mark else "0" for mark in marks)
        return cls(syllables, stress if len(syllables) > 1 else "1")

    def marked(self) -> str:
        """Webster's notation, with a mark after the last syllable too."""
        pairs = zip(self.syllables, self.stress, strict=True)
        return "".join(syllable + '*"`'[int(digit)] for syllable, digit in pairs)

    def __str__(self) -> str:
        return "-".join(self.syllables)

    @property
    def word(self) -> str:
        return "".join(self.syllables)

    @property
    def boundaries(self) -> Boundaries:
        return tuple(accumulate(map(len, self.syllables[:-1])))


def joined(parts: Iterable[Division]) -> Division:
    """The parts as one word."""
    syllables, stress = zip(*parts, strict=True)
    return Division(sum(syllables, ()), "".join(stress))


def has_nucleus(piece: str) -> bool:
    """Whether a dictionary could show the letters as a syllable."""
    return piece == "n't" or any(letter in VOWELS for letter in piece)


def cut(word: str, boundaries: Boundaries) -> tuple[str, ...]:
    """The pieces of a word."""
    return tuple(word[a:b] for a, b in zip((0, *boundaries), (*boundaries, None), strict=True))
