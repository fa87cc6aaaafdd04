"""One answer for one word."""

from typing import Literal, NamedTuple

from sba.core.results import Boundaries

Source = Literal["lexicon", "analogy", "fallback"]


class Analysis(NamedTuple):
    """One answer for one word. What the model does not know is `None`."""

    word: str
    """The input as it was given."""
    boundaries: Boundaries | None
    """Where each syllable but the first starts, counted in the input's characters or phonemes."""
    syllables: list[str] | None
    phonemes: list[str] | None
    phoneme_boundaries: Boundaries | None
    """Where each syllable but the first starts among `phonemes`."""
    score: float | None
    """Higher is better, on the method's own scale."""
    probability: float | None
    source: Source
    """`lexicon`, `analogy`, or `fallback` where analogy could not work in its ordinary way."""
