"""An input to a pronouncer as the words that are said for it, and their answers put together."""

import re
import warnings
from collections.abc import Callable, Sequence
from itertools import accumulate, chain
from typing import NamedTuple

from sba.analysis import Analysis
from sba.core._words import cut
from sba.errors import SbaWarning
from sba.languages.reading import Part
from sba.lexicon.entries import Boundaries, Entry, fold
from sba.limits import MAX_WORD_SYMBOLS
from sba.models.answers import Answer, confidence
from sba.models.arguments import check_length
from sba.models.spelling import folded

_DIVISION = re.compile("[-·•‧=|\xad]")

_MOST_NAMED = 5
DivideSounds = Callable[[list[tuple[str, ...]]], list[Boundaries]]


class Said(NamedTuple):
    """One of the words that are said for an input."""

    part: Part
    answers: list[Answer]
    """Empty until analogy has filled it, if the table could not."""
    given: Boundaries | None = None
    is_strange: bool = False
    """Whether it has letters that the lexicon lacks."""


class Utterance(NamedTuple):
    """An input as the words to say."""

    word: str
    said: list[Said]
    given: Boundaries | None = None
    """The division that came with the word, in the perfect mode."""


def undivided(word: str | Sequence[str]) -> tuple[str, Boundaries]:
    """The spelling and the boundaries of `"ab-nor-mal"` or `["ab", "nor", "mal"]`."""
    pieces = list(filter(None, _DIVISION.split(word) if isinstance(word, str) else word))
    whole = "".join(pieces)
    check_length(fold(whole), whole)
    starts = set(accumulate(map(len, pieces[:-1])))
    return whole, tuple(at for at in folded(whole)[1] if at in starts)


def syllable_count(row: Entry) -> int | None:
    """How many syllables a row has, as spoken if it says so."""
    boundaries = row.boundaries if row.phoneme_boundaries is None else row.phoneme_boundaries
    return None if boundaries is None else len(boundaries) + 1


def finished(answer: Answer, part: Part) -> Answer:
    """The answer for a stem, with the sounds of its endings."""
    if part.change is None or not answer.phonemes:
        return answer
    phonemes = part.change(answer.phonemes)
    return answer._replace(phonemes=phonemes, phoneme_boundaries=None, alignment=None)


def warn_of(strange: Sequence[str], can_read: Callable[[str], bool], times: int) -> None:
    """Warn once of the words with letters that a model lacks, which came up so many times."""
    if not strange:
        return
    named = strange[:_MOST_NAMED]
    lacking = dict.fromkeys(own for own in fold("".join(named)) if not can_read(own))
    letters = ", ".join(map(repr, list(lacking)[:_MOST_NAMED])) or "such letters"
    words = ", ".join(repr(word[:40]) for word in named)
    more = f" and {len(strange) - _MOST_NAMED:,} more" if strange[_MOST_NAMED:] else ""
    total = f" ({times:,} times in all)" if times > len(strange) else ""
    message = f"the lexicon has no {letters}, so the sounds of {words}{more}{total} are a guess"
    warnings.warn(message, SbaWarning, stacklevel=3)


def divide_all(lists: list[list[Answer]], divide: DivideSounds) -> None:
    """Replace each answer whose phonemes are undivided with a divided one."""
    places = [
        (answers, at)
        for answers in lists
        for at, answer in enumerate(answers)
        if answer.phoneme_boundaries is None
    ]
    # A word within the limit can have phonemes beyond it, which are divided a stretch at a time.
    stretches = [
        [sounds[k : k + MAX_WORD_SYMBOLS] for k in range(0, len(sounds), MAX_WORD_SYMBOLS)]
        for sounds in (answers[at].phonemes for answers, at in places)
    ]
    found = iter(divide([stretch for own in stretches for stretch in own]) if places else [])
    for (answers, at), own in zip(places, stretches, strict=True):
        boundaries = [
            k * MAX_WORD_SYMBOLS + place for k in range(len(own)) for place in next(found)
        ]
        answers[at] = answers[at]._replace(phoneme_boundaries=tuple(boundaries))


def analysis_of(utterance: Utterance, answers: Sequence[Answer]) -> Analysis:
    """The whole input's analysis, from one answer for each word that is said."""
    word, boundaries = utterance.word, utterance.given
    if boundaries is None and len(answers) == 1 and answers[0].boundaries is not None:
        text, places = folded(word)
        if text == utterance.said[0].part.word:
            boundaries = tuple([places[at] for at in answers[0].boundaries if places[at]])
    phonemes = list(chain.from_iterable(answer.phonemes for answer in answers))
    spoken = None
    if all(answer.phoneme_boundaries is not None for answer in answers):
        starts = accumulate((len(answer.phonemes) for answer in answers), initial=0)
        own = zip(starts, answers, strict=False)
        found = {start + at for start, a in own for at in (0, *(a.phoneme_boundaries or ()))}
        spoken = tuple(sorted(found - {0, len(phonemes)}))
    syllables = None if boundaries is None else cut(word, boundaries)
    is_strange = any(said.is_strange for said in utterance.said)
    return Analysis(word, boundaries, syllables, phonemes, spoken, *confidence(answers, is_strange))
