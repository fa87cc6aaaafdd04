"""Answers for the stretches of a word, and how they are combined and ranked."""

from collections.abc import Callable, Iterable, Sequence
from itertools import accumulate, chain
from math import prod
from typing import NamedTuple, TypeVar

from sba.analysis import Analysis, Source
from sba.errors import UsageError
from sba.lexicon.entries import Boundaries, Entry, Guessed
from sba.methods import Guess

_SOURCES: tuple[Source, ...] = ("lexicon", "analogy", "fallback")

T = TypeVar("T")


class Answer(NamedTuple):
    """An answer for one stretch of symbols, of which a word may have several."""

    boundaries: Boundaries | None
    phonemes: tuple[str, ...] = ()
    phoneme_boundaries: Boundaries | None = None
    score: float | None = None
    probability: float | None = 1.0
    source: Source = "lexicon"
    alignment: tuple[int, ...] | None = None
    """How many of the phonemes each letter takes."""


def answer_of(guess: Guess) -> Answer:
    """A method's guess as an answer."""
    sounds = guess.sounds or ()
    phonemes, widths = tuple(chain.from_iterable(sounds)), tuple(map(len, sounds)) or None
    source: Source = "fallback" if guess.fallback else "analogy"
    return Answer(guess.boundaries, phonemes, None, guess.score, guess.probability, source, widths)


def distinct(answers: Iterable[T], key: Callable[[T], object]) -> list[T]:
    """The first of the answers that look alike to the user, in order."""
    found: dict[object, T] = {}
    for answer in answers:
        found.setdefault(key(answer), answer)
    return list(found.values())


def best_combinations(choices: Sequence[Sequence[Answer]], n: int) -> list[tuple[Answer, ...]]:
    """The `n` best ways of taking one answer for each stretch, by probability or else by rank."""
    if n == 1:
        return [tuple([answers[0] for answers in choices])]
    best: list[tuple[float, tuple[Answer, ...]]] = [(1.0, ())]
    for answers in choices:
        longer = [
            (merit * (1 / rank if a.probability is None else a.probability), (*taken, a))
            for merit, taken in best
            for rank, a in enumerate(answers[:n], 1)
        ]
        best = sorted(longer, key=lambda pair: -pair[0])[:n]
    return [taken for _, taken in best]


def confidence(
    answers: Sequence[Answer], strange: bool
) -> tuple[float | None, float | None, Source]:
    """The score, probability and source of a word of `answers`, perhaps with strange letters."""
    if len(answers) == 1 and not strange:
        return answers[0].score, answers[0].probability, answers[0].source
    scores = [answer.score for answer in answers if answer.score is not None]
    known = [answer.probability for answer in answers if answer.probability is not None]
    source = max((answer.source for answer in answers), key=_SOURCES.index, default=_SOURCES[2])
    return (
        sum(scores) if scores else None,
        prod(known, start=1.0) if len(known) == len(answers) else None,
        "fallback" if strange else source,
    )


def answers_of(rows: list[Entry]) -> list[Answer]:
    """A word's rows, each with its share of their weight; guessed rows with their own."""
    is_guessed = bool(rows) and isinstance(rows[0], Guessed)
    total = 1 if is_guessed else sum([row.weight for row in rows])
    return [
        Answer(
            row.boundaries,
            row.phonemes or (),
            row.phoneme_boundaries,
            None,
            row.weight / total if total else 1 / len(rows),
            "analogy" if is_guessed else "lexicon",
            row.alignment,
        )
        for row in rows
    ]


def with_rivals(
    first: Answer, rivals: Iterable[Answer], key: Callable[[Answer], object]
) -> list[Answer]:
    """A word's answer by its parts, and then the method's, which share what is left over."""
    others = [rival for rival in rivals if key(rival) != key(first)]
    mass = sum([rival.probability or 0 for rival in others])
    scale = min(1, (1 - (first.probability or 0)) / (mass or 1))
    return [first, *(own._replace(probability=(own.probability or 0) * scale) for own in others)]


def within_mass(analyses: list[Analysis], pmass: float | None) -> list[Analysis]:
    """The fewest of the analyses whose probabilities add up to `pmass`."""
    if pmass is None:
        return analyses
    shares = [analysis.probability for analysis in analyses if analysis.probability is not None]
    if len(shares) < len(analyses):
        raise UsageError("pmass needs probabilities, which the method learned gives")
    return analyses[: 1 + sum(total < pmass for total in accumulate(shares))]
