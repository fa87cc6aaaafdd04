"""Shares a word's letters among its spoken syllables."""

from collections.abc import Callable
from itertools import accumulate, pairwise

from sba.core._words import cut
from sba.lexicon.entries import Boundaries, Entry, fold
from sba.limits import MAX_WORD_SYMBOLS
from sba.models.answers import Answer
from sba.models.dividing import DividingEngine
from sba.models.pronouncing import PronouncingEngine
from sba.models.spelling import folded
from sba.models.unlisted import by_method
from sba.models.utterance import Said, divide_all

Divided = tuple[list[str], Answer]
"""An answer whose phonemes are divided, with the letters of each syllable."""

_CANDIDATES = 8


def letters_of(
    written: str,
    answer: Answer,
    divide: Callable[[str], Boundaries],
    align: Callable[[Entry], Entry],
) -> list[str]:
    """A piece of `written` for each syllable of an answer. Some may be empty, as in *W*.

    The printed division is kept if it has the spoken number of syllables. Otherwise, as in *prism*
    and *every*, the letters go where their sounds do.
    """
    spoken = answer.phoneme_boundaries or ()
    if not spoken:
        return [written]
    word = written.rstrip()
    text, places = folded(word)
    if len(text) > MAX_WORD_SYMBOLS:
        return _evenly(written, len(spoken) + 1)
    printed = answer.boundaries
    if printed is None or len(text) != len(word):
        printed = divide(word)
    if len(printed) == len(spoken):
        return cut(written, printed)
    widths = answer.alignment or align(Entry(fold(word), None, answer.phonemes)).alignment
    if not widths or len(widths) != len(text):
        return _evenly(written, len(spoken) + 1)
    starts = list(accumulate(widths, initial=0))
    cuts = [0]
    for boundary, later in pairwise((*spoken, len(answer.phonemes))):
        # The letter that has the syllable's first sound, or a printed boundary close by.
        at = next(at for at in range(len(text)) if starts[at + 1] > boundary)
        at += starts[at] < boundary and at + 1 < len(text)
        near = [own for own in printed if abs(own - at) == 1 and starts[own] < later - 1]
        at = at if at in printed or not near else near[0]
        cuts.append(max(places[at], cuts[-1]))
    return [written[start:end] for start, end in pairwise((*cuts, len(written)))]


def _evenly(written: str, count: int) -> list[str]:
    """For an abbreviation: a letter or two to each syllable, from the left."""
    size = len(written.rstrip())
    cuts = [-(-size * k // count) for k in range(count)]
    return [written[start:end] for start, end in pairwise((*cuts, len(written)))]


def as_divided(engine: PronouncingEngine, said: Said, divider: DividingEngine) -> Divided:
    """A word that the user has divided, said in just those syllables."""
    word = said.part.word
    boundaries = divider.printed(word) or ()
    fitting = engine.said(said.part._replace(phonemes=None), boundaries, len(boundaries) + 1)
    if not fitting.answers and engine.alphabet.issuperset(word):
        fitting.answers.extend(by_method(engine, [word], _CANDIDATES, [boundaries])[0])
    engine.answer([fitting], _CANDIDATES)
    divide_all([fitting.answers], engine.divide_sounds)
    # An ending such as that of Ross's adds its own syllable.
    count = len(boundaries) + _added_syllables(engine, said)
    answer = min(fitting.answers, key=lambda own: abs(len(own.phoneme_boundaries or ()) - count))
    spoken = answer.phoneme_boundaries or ()
    spoken = (*spoken, *[len(answer.phonemes)] * count)[:count]
    pieces = cut(said.part.shown, (*boundaries, *[len(word)] * (count - len(boundaries))))
    return pieces, answer._replace(phoneme_boundaries=spoken)


def _added_syllables(engine: PronouncingEngine, said: Said) -> int:
    if said.part.change is None:
        return 0
    stem = engine.said(said.part._replace(change=None))
    engine.answer([stem], 1)
    before, after = (engine.language.count_nuclei(own.answers[0].phonemes) for own in (stem, said))
    return max(0, (after or 0) - (before or 0))
