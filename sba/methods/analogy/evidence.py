"""What an analogy method shows of its reasons."""

from typing import NamedTuple

from sba.methods import Guess


class Match(NamedTuple):
    """A substring that the input shares with lexicon entries, and its labels there."""

    start: int
    end: int
    """The first and the last position in `Evidence.symbols`, both included."""
    labels: tuple[str, ...]
    """One a position: a letter, `*` or `|`, `#`, or phonemes, with `-` for none."""
    frequency: int
    weight: float | None
    """What the learned method adds to a path's score for it."""
    words: tuple[str, ...]
    """A few of the entries that hold it. There are none behind a bridge."""


class Candidate(NamedTuple):
    """One path through the lattice."""

    guess: Guess
    matches: tuple[Match, ...]
    """From left to right. Classic neighbours share one position; learned ones overlap freely."""
    scores: dict[str, float]
    """Classic: each strategy's points. Learned: the parts of the path's score."""
    relatives: tuple[tuple[str, float], ...] = ()
    """Learned: the whole words that bear on the path, each with what it adds to the score."""


class Evidence(NamedTuple):
    """The best paths for one input."""

    symbols: tuple[str, ...]
    """The input as the lattice sees it, with `#` at each end and any junctures."""
    candidates: tuple[Candidate, ...]
    """Best first. Classic paths may repeat an answer."""
