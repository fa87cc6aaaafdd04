"""One answer for one word."""

from typing import Literal, NamedTuple

from sba.core.results import Boundaries

Source = Literal["lexicon", "analogy", "fallback"]


class Analysis(NamedTuple):
    """One answer for one word, as `analyze` gives it. What the model does not know is `None`.

    Attributes
    ----------
    word : str
        The input as it was given.
    boundaries : tuple of int
        Where each syllable but the first starts, counted in the input's characters or phonemes.
    syllables : list of str
        The input, cut there.
    phonemes : list of str
        The pronunciation.
    phoneme_boundaries : tuple of int
        Where each syllable but the first starts among `phonemes`.
    score : float
        Higher is better, on the method's own scale.
    probability : float
        How likely the answer is to be right or, for a listed word, the entry's share.
    source : str
        `lexicon`, `analogy`, or `fallback` where analogy could not work in its ordinary way.

    Examples
    --------
    >>> sba.Syllabifier().analyze("window")[0].boundaries
    (3,)
    """

    word: str
    boundaries: Boundaries | None
    syllables: list[str] | None
    phonemes: list[str] | None
    phoneme_boundaries: Boundaries | None
    score: float | None
    probability: float | None
    source: Source
