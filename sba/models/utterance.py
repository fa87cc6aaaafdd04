"""An input to a pronouncer as the words that are said for it, and their answers put together."""

import re
from collections.abc import Callable, Sequence
from itertools import accumulate, chain
from typing import NamedTuple

from sba.analysis import Analysis
from sba.core._words import cut
from sba.languages.language import Language, Part
from sba.lexicon.entries import Boundaries, Entry, fold
from sba.limits import MAX_WORD_SYMBOLS
from sba.models.answers import Answer, confidence
from sba.models.arguments import check_length
from sba.models.spelling import folded

_DIVISION = re.compile("[-·•‧=|\xad]")

DivideSounds = Callable[[list[tuple[str, ...]]], list[Boundaries]]


class Said(NamedTuple):
    """One of the words that are said for an input."""

    part: Part
    answers: list[Answer]
    """Empty until analogy has filled it, if the table could not."""
    given: Boundaries | None = None


class Utterance(NamedTuple):
    """An input as the words to say."""

    word: str
    said: list[Said]
    given: Boundaries | None = None
    """The division that came with the word, in the perfect mode."""
    strange: bool = False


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


def finished(answer: Answer, part: Part, language: Language) -> Answer:
    """The answer for a stem, with the sounds of its endings."""
    if not part.endings:
        return answer
    phonemes = language.with_endings(answer.phonemes, part.endings)
    return answer._replace(phonemes=phonemes, phoneme_boundaries=None)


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
    return Analysis(
        word, boundaries, syllables, phonemes, spoken, *confidence(answers, utterance.strange)
    )
