"""The tuples in which the compiled engines answer."""

from typing import NamedTuple

Boundaries = tuple[int, ...]
"""Rising offsets at which a syllable starts, never 0."""
Sounds = tuple[tuple[str, ...], ...]
"""The phonemes of each letter."""


class Guess(NamedTuple):
    """One answer of a method."""

    boundaries: Boundaries | None = None
    sounds: Sounds | None = None
    score: float | None = None
    """Higher is better, on the method's own scale."""
    probability: float | None = None
    fallback: str | None = None
    """Why the method could not answer in its ordinary way, if so."""


class Survey(NamedTuple):
    """What one enumeration of an input's shortest paths gives."""

    guesses: list[Guess]
    """The distinct winners, each scored by the first code that chose it."""
    choices: bytes
    """For each code, which of `guesses` wins."""
    arcs: int
    paths: int
    outputs: tuple[Guess, ...]
