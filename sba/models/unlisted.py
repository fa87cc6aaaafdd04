"""The sounds of words that a pronouncer's table lacks: from their parts, or by analogy."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from sba.languages.parts import known_words
from sba.lexicon.entries import Boundaries
from sba.methods.examples import phoneme_boundaries
from sba.models.answers import Answer, answer_of, distinct, with_rivals
from sba.models.dividing import shared_divider

if TYPE_CHECKING:
    from sba.models.pronouncing import PronouncingEngine

_CANDIDATES = 20
_DEEPEST = 2
"""How often a part that has no listed pronunciation is taken apart in its turn."""


def guess(
    engine: PronouncingEngine, words: list[str], n: int, count: int | None = None, depth: int = 0
) -> list[list[Answer]]:
    """Up to `n` answers for each folded word, with `count` syllables if that is given.

    A language's own model follows a word's known parts and its printed division.
    """
    grammar = engine.grammar
    if grammar is None or count is not None or engine.settings.mode == "series":
        return by_method(engine, words, n, engine.first_divisions(words), count)
    divider = shared_divider(engine.language.code)
    printed = {word: divider.printed(word) for word in words if divider.lookup.pieces(word)}
    split = grammar.split(words, divider.table.rows, engine.table.added) if depth < _DEEPEST else ()
    steps = {
        word: step
        for word, step in zip(words, split, strict=False)
        if step and len(printed.get(word) or step.boundaries()) == len(step.boundaries())
    }
    asked = words if n > 1 else [word for word in words if word not in steps]
    divided = {word: own for word in asked if (own := printed.get(word)) is not None}
    free = [word for word in asked if word not in divided]
    found = dict(zip(free, by_method(engine, free, n, None), strict=True))
    if divided:
        found.update(zip(divided, as_printed(engine, divided, n), strict=True))

    if not steps:
        return [found[word] for word in words]
    listed = {
        own: engine.first_phonemes(own) for step in steps.values() for own in known_words(step)
    }
    stems = [stem for stem, phonemes in listed.items() if phonemes is None]
    guessed = dict(
        zip(stems, guess(engine, stems, 1, None, depth + 1) if stems else (), strict=True)
    )
    for word, step in steps.items():
        phonemes = grammar.sounds(step, lambda own: listed[own] or guessed[own][0].phonemes)
        probability = step.probability
        for stem in guessed.keys() & known_words(step) if guessed else ():
            probability *= guessed[stem][0].probability or 0
        boundaries = printed.get(word) or step.boundaries()
        first = Answer(boundaries, phonemes, None, None, probability, "analogy")
        found[word] = with_rivals(first, found[word], _phonemes)[:n] if n > 1 else [first]
    return [found[word] for word in words]


def as_printed(
    engine: PronouncingEngine, divided: dict[str, Boundaries], n: int
) -> list[list[Answer]]:
    """Answers for words that a dictionary divides. Those with a vowel for each piece come first."""
    found = by_method(engine, [*divided], n, [*divided.values()])
    for at, (word, boundaries) in enumerate(divided.items()):
        if not _sounds_all(engine, boundaries, found[at][0]):
            [more] = by_method(engine, [word], max(n, _CANDIDATES), [boundaries])
            full = [own for own in more if _sounds_all(engine, boundaries, own)]
            found[at] = distinct([*full, *more], _phonemes)[:n]
    return found


def _sounds_all(engine: PronouncingEngine, boundaries: Boundaries, answer: Answer) -> bool:
    return (engine.language.count_nuclei(answer.phonemes) or 0) > len(boundaries)


def by_method(
    engine: PronouncingEngine,
    words: list[str],
    n: int,
    divisions: Sequence[Boundaries] | None,
    count: int | None = None,
) -> list[list[Answer]]:
    """The method's answers, for words with these boundaries if any are given."""
    if not words:
        return []
    found = engine.method.predict(
        words,
        # Several alignments can give the same phonemes, which only learned sums by itself.
        n if n == 1 or engine.settings.method == "learned" else 4 * n,
        boundaries=divisions,
        counts=[count] * len(words) if count else None,
    )
    divides_speech = engine.language.spelling_divides_speech
    answers = []
    for at, guesses in enumerate(found):
        own = []
        for one in guesses:
            answer = answer_of(one if divisions is None else one._replace(boundaries=divisions[at]))
            if divides_speech and answer.boundaries is not None:
                spoken = phoneme_boundaries(one.sounds or (), answer.boundaries)
                answer = answer._replace(phoneme_boundaries=spoken)
            own.append(answer)
        answers.append(distinct(own, _phonemes) if n > 1 else own)
    return answers


def _phonemes(answer: Answer) -> object:
    return answer.phonemes
