"""Checks of a method's options, which come from users and from model files."""

import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from sba.errors import SbaWarning, UsageError
from sba.io.text import read_lines
from sba.lexicon.entries import fold
from sba.limits import MAX_WORD_SYMBOLS
from sba.methods import Example, Job

Options = Mapping[str, Any]


def flag(options: Options, name: str) -> bool:
    value = options[name]
    if value not in (True, False):
        raise UsageError(f"{name} is {value!r}; give true or false")
    return bool(value)


def number(options: Options, name: str, low: float, high: float) -> float:
    value = options[name]
    if isinstance(value, bool) or not isinstance(value, int | float) or not low <= value <= high:
        raise UsageError(f"{name} is {value!r}; give a number from {low:g} to {high:g}")
    return float(value)


def integer(options: Options, name: str, low: int, high: int) -> int:
    value = options[name]
    if isinstance(value, bool) or not isinstance(value, int) or not low <= value <= high:
        raise UsageError(f"{name} is {value!r}; give a whole number from {low} to {high}")
    return value


def odd_window(options: Options) -> int:
    window = integer(options, "window", 1, 15)
    if window % 2 == 0:
        raise UsageError(f"window is {window}; give an odd number, so that it has a middle")
    return window


def choice(value: object, name: str, choices: Sequence[str]) -> str:
    if not isinstance(value, str) or value not in choices:
        raise UsageError(f"unknown {name} {value!r}; choose from {', '.join(choices)}")
    return value


def refuse_counts(counts: Sequence[int | None] | None) -> None:
    if counts and any(count is not None for count in counts):
        raise UsageError("this method cannot be held to a number of syllables; use learned")


def undivided_words(
    examples: Iterable[Example], options: Options, job: Job
) -> list[tuple[str, ...]]:
    """The examples without a division, then the words of the option `undivided`.

    That is a list of words, or a file with one on each line. Spaces separate phonemes.
    """
    given = () if options["undivided"] is None else options["undivided"]
    if isinstance(given, str | os.PathLike):
        given = list(read_lines(given))
    if not isinstance(given, list | tuple) or not all(isinstance(line, str) for line in given):
        raise UsageError("undivided takes the name of a file, or a list of words")
    words = [tuple(line.split() if job.phonemes else fold(line.strip())) for line in given]
    if skipped := sum(len(word) > MAX_WORD_SYMBOLS for word in words):
        message = f"left out {skipped:,} undivided words of over {MAX_WORD_SYMBOLS} symbols"
        warnings.warn(message, SbaWarning, stacklevel=2)
    own = [tuple(example.symbols) for example in examples if example.boundaries is None]
    return own + [word for word in words if 0 < len(word) <= MAX_WORD_SYMBOLS]
