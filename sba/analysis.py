"""The public forms of an answer: for a word, and for a stretch of running text."""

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


class Syllable(NamedTuple):
    """A spoken syllable. Its `stress` is 1, 2 or 0, and `None` where the language marks none."""

    letters: str
    phonemes: list[str]
    stress: int | None


class Reading(NamedTuple):
    """One way of saying a token."""

    phonemes: list[str]
    syllables: list[Syllable]


class Token(NamedTuple):
    """A stretch of a text and how it is said, as `transcribe` gives it.

    Attributes
    ----------
    text : str
        The stretch of the input. It may be several written words, such as `$3 million`.
    start, end : int
        Where it lies, in characters. Tokens do not overlap.
    spoken : str
        The words that are said. For an ordinary word, that is `text`.
    phonemes : list of str
        All its phonemes, as `pronounce` gives them.
    syllables : list
        Those that are spoken, each with `letters`, `phonemes` and `stress`. The letters join
        back to `spoken`. A stress is 1, 2 or 0, or `None` if the language marks none.
    source : str
        `lexicon`, `analogy` or `fallback`, as in `Analysis`.
    probability : float
        As in `Analysis`.
    alternatives : list
        Other accepted readings, each with `phonemes` and `syllables`.

    Examples
    --------
    >>> token = sba.transcribe("Ask Dr. Lee")[1]
    >>> token.text, token.spoken, [syllable.letters for syllable in token.syllables]
    ('Dr.', 'doctor', ['doc', 'tor'])
    """

    text: str
    start: int
    end: int
    spoken: str
    phonemes: list[str]
    syllables: list[Syllable]
    source: Source
    probability: float | None
    alternatives: list[Reading]
