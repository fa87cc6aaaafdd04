"""Checks what callers hand to a model, and puts it in one form."""

import os
from collections.abc import Iterable, Sequence
from numbers import Real
from typing import Any

from sba.errors import SbaError, UsageError
from sba.lexicon.entries import Entry, fold
from sba.limits import MAX_WORD_SYMBOLS

LexiconLike = str | os.PathLike[str] | Iterable[Entry | str]
"""A lexicon, the path of one, or its entries or lines."""

MOST_FOR_MASS = 100
"""How many answers `pmass` may gather unless `n` says otherwise."""
MOST_ANSWERS = 10_000


def check_positive(name: str, value: object) -> None:
    """Refuse anything but a whole number from 1 up."""
    if isinstance(value, bool) or not hasattr(value, "__index__") or value.__index__() < 1:
        raise UsageError(f"{name} must be a whole number of at least 1, not {value!r}")


def answers_wanted(n: int | None, pmass: float | None) -> int:
    """How many answers to ask a method for."""
    if pmass is not None and not (isinstance(pmass, Real) and 0 < float(pmass) <= 1):
        raise UsageError(f"pmass must be above 0 and at most 1, such as 0.9, not {pmass!r}")
    if n is None:
        return 1 if pmass is None else MOST_FOR_MASS
    check_positive("n", n)
    return min(int(n), MOST_ANSWERS)


def check_length(symbols: Sequence[str], written: str) -> None:
    """Refuse a word that is beyond the limit."""
    if len(symbols) > MAX_WORD_SYMBOLS:
        raise SbaError(
            f"the word {written[:30] + '...'!r} has {len(symbols):,} symbols; "
            f"the limit is {MAX_WORD_SYMBOLS}"
        )


def listed(words: Iterable[Any]) -> list[Any]:
    """The words of a batch, which one string is not."""
    if isinstance(words, str | bytes):
        raise TypeError(f"expected a list of words, not the one string {words[:30]!r}")
    # NumPy and pandas hand over plain strings all at once, much faster than one by one.
    found = words.tolist() if hasattr(words, "tolist") else words
    return listed(found) if isinstance(found, str | bytes) else list(found)


def entries_of(lexicon: LexiconLike, phonemes: bool) -> list[Entry]:
    """The entries of whatever stands for a lexicon."""
    from sba.lexicon.lexicon import Lexicon
    from sba.lexicon.rows import parse_entry

    if isinstance(lexicon, str | os.PathLike):
        return list(Lexicon.read(lexicon))
    if phonemes:
        lexicon = (parse_entry(e, phonemes=True) if isinstance(e, str) else e for e in lexicon)
    return list(lexicon if isinstance(lexicon, Lexicon) else Lexicon(lexicon))


def parse_vowels(vowels: str | Iterable[str] | None, phonemes: bool) -> tuple[str, ...] | None:
    """Vowels given as `"aeiou"`, as `"AA AE"` or `"AA,AE"`, or as a list."""
    if vowels is None:
        return None
    if isinstance(vowels, str):
        names = vowels.replace(",", " ").split()
        vowels = names if phonemes else fold("".join(names))
    found = tuple(sorted({vowel if phonemes else fold(vowel) for vowel in vowels}))
    if not found:
        raise UsageError("vowels is empty; give symbols such as 'aeiouy' or 'AA AE IY'")
    return found
