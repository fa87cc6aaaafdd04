"""What evaluation asks of the classic method."""

from typing import NamedTuple

from sba.methods import Guess


class Survey(NamedTuple):
    """What one enumeration of an input's shortest paths gives."""

    guesses: list[Guess]
    """The distinct winners, each scored by the first code that chose it."""
    choices: bytes
    """For each code, which of `guesses` wins."""
    arcs: int
    paths: int
    outputs: tuple[Guess, ...]
