"""Where a token may be broken at the end of a line."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from html import unescape
from typing import TYPE_CHECKING

from sba.languages.language import Language
from sba.languages.tokens import ADDRESS, words_of
from sba.lexicon.entries import Boundaries, Entry, Guessed, fold
from sba.limits import MAX_WORD_SYMBOLS
from sba.models.answers import Answer, answers_of
from sba.models.bundled import GUESSED
from sba.models.dividing import DividingEngine
from sba.text.stream import warn_too_long

if TYPE_CHECKING:
    from sba.analysis import Analysis
    from sba.methods import Guess

SURE = 0.9
"""How likely analogy must find a break."""
_RIVALS = 4
_LONGEST_ACRONYM = 6

# Paths, identifiers, tags and options; and a word whose author has placed or barred its breaks.
_HANDS_OFF = re.compile(r"[\\=\xad\u2060]|\w_\w|\w::\w|^(?:[~.]*/|[#$]|--\w+$)|/.*/|mailto:")
_ENTITY = re.compile(r"&#?[0-9A-Za-z]+;?")


def find_breaks(
    engine: DividingEngine, left: int, right: int, tokens: list[str], keep_names: bool = False
) -> list[Boundaries]:
    """The offsets of each token's breaks, `left` and `right` letters from the edges of a word.

    With `keep_names`, a word that has a capital gets none.
    """
    words: list[str] = []
    homes: list[tuple[int, Sequence[int]]] = []
    for number, token in enumerate(tokens):
        for word, places in _words(token, engine.language):
            if keep_names and word != word.lower():
                continue
            if len(places) >= left + right and _is_ordinary(word, engine):
                words.append(word)
                homes.append((number, places))
    breaks: list[Boundaries] = [()] * len(tokens)
    for word, (number, places), found in zip(words, homes, _sure(engine, words), strict=True):
        found = engine.language.line_breaks(word, found)
        if len(word) != len(places):
            found = tuple([sum(map(str.isalpha, word[:at])) for at in found])
        last = len(places) - right
        breaks[number] += tuple([places[at] for at in found if left <= at <= last])
    return breaks


def _words(token: str, language: Language) -> Sequence[tuple[str, Sequence[int]]]:
    """Each word that may be broken, with the offsets of its letters. An accent is no letter."""
    if len(token) > MAX_WORD_SYMBOLS:
        warn_too_long(token, "is left whole")
        return ()
    if token.isalpha() and token.isascii():
        return ((token, range(len(token))),)
    text, places = _decoded(token)
    if ADDRESS.search(text) or _HANDS_OFF.search(text):
        return ()
    return list(_letters(text, places, language))


def _letters(
    text: str, places: Sequence[int], language: Language
) -> Iterator[tuple[str, Sequence[int]]]:
    for start, word in words_of(text):
        if language.starts_clitic(text, start + len(word) - 1):
            word = word[:-1]
        if word.isalpha() and word.isascii():
            yield word, places[start : start + len(word)]
        elif not any(map(str.isnumeric, word)) and len(fold(word)) <= MAX_WORD_SYMBOLS:
            yield word, [places[at] for at, letter in enumerate(word, start) if letter.isalpha()]


def _decoded(token: str) -> tuple[str, Sequence[int]]:
    """A token with one character for each entity, and where each character was."""
    if "&" not in token:
        return token, range(len(token))
    text, places, at = "", list[int](), 0
    for entity in _ENTITY.finditer(token):
        character = unescape(entity[0])
        text += token[at : entity.start()] + (character if len(character) == 1 else "\ufffd")
        places += range(at, entity.start() + 1)
        at = entity.end()
    return text + token[at:], [*places, *range(at, len(token))]


def _is_ordinary(word: str, engine: DividingEngine) -> bool:
    """Whether analogy applies: not to an acronym or a name in mixed case that the lexicon lacks."""
    if word[1:] == word[1:].lower() or (word.isupper() and len(word) > _LONGEST_ACRONYM):
        return True
    rows = engine.find(fold(word))
    return bool(rows) and not (isinstance(rows[0], Guessed) or _is_old_guess(rows, engine))


def _is_old_guess(rows: list[Entry], engine: DividingEngine) -> bool:
    """Whether the rows are a guess that release 0.1.0 stored, without its probability."""
    return engine.language.code is not None and rows[0].weight == GUESSED


def _sure(engine: DividingEngine, words: list[str]) -> list[Boundaries]:
    """The boundaries of each word that are beyond doubt."""
    found: dict[str, Boundaries] = {}
    unknown: dict[str, int | None] = {}
    others = []
    keys = [word.lower() if word.isascii() else word for word in words]
    for key in dict.fromkeys(keys):
        if not (key.isascii() and engine.alphabet.issuperset(key)):
            others.append(key)
        elif not (rows := engine.find(key)):
            unknown[key] = None
        elif isinstance(rows[0], Guessed):
            found[key] = _likely(answers_of(rows))
        elif _is_old_guess(rows, engine) and rows[0].boundaries:
            unknown[key] = _count(rows[0], engine)
        else:
            found[key] = _shared(rows)
    if unknown:
        counts = list(unknown.values())
        guesses = engine.method.predict(
            list(unknown), _RIVALS, counts=counts if any(counts) else None
        )
        for key, own in zip(unknown, guesses, strict=True):
            found[key] = () if own[0].fallback else _likely(own)
    for key, analyses in zip(others, engine.analyze_many(others, _RIVALS, None), strict=True):
        agreed = _shared if analyses[0].source == "lexicon" else _likely
        found[key] = () if analyses[0].source == "fallback" else agreed(analyses)
    return [found[key] for key in keys]


def _count(row: Entry, engine: DividingEngine) -> int | None:
    """A guessed row's number of syllables is attested, and `learned` can be held to it."""
    return 1 + len(row.boundaries or ()) if engine.settings.method == "learned" else None


def _shared(answers: Sequence[Entry | Answer | Guess | Analysis]) -> Boundaries:
    """The boundaries that all the answers have."""
    best = answers[0].boundaries or ()
    for rival in answers[1:]:
        best = tuple([at for at in best if at in (rival.boundaries or ())])
    return best


def _likely(answers: Sequence[Answer | Guess | Analysis]) -> Boundaries:
    """The best answer's boundaries that are likely enough; without probabilities, the shared."""
    if answers[0].probability is None:
        return _shared(answers)
    return tuple(
        at
        for at in answers[0].boundaries or ()
        if sum([a.probability or 0 for a in answers if at in (a.boundaries or ())]) >= SURE
    )
