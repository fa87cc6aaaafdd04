"""Where a token may be broken at the end of a line."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from html import unescape
from typing import TYPE_CHECKING

from sba.errors import UsageError
from sba.lexicon.entries import Boundaries, fold
from sba.limits import MAX_WORD_SYMBOLS
from sba.reading.tokens import ADDRESS, APOSTROPHES, words_of
from sba.syllabifier import Syllabifier, english_syllabifier
from sba.text.stream import warn_too_long

if TYPE_CHECKING:
    from sba.analysis import Analysis, Answer

SURE = 0.9
"""How likely analogy must find a break."""
_RIVALS = 4
_LONGEST_ACRONYM = 6

# Paths, identifiers, tags and options; and a word whose author has placed or barred its breaks.
_HANDS_OFF = re.compile(r"[\\=\xad\u2060]|\w_\w|\w::\w|^(?:[~.]*/|[#$]|--\w+$)|/.*/|mailto:")
_ENTITY = re.compile(r"&#?[0-9A-Za-z]+;?")
_NOT = re.compile(f"n[{APOSTROPHES}]t(?![a-z])", re.IGNORECASE)


def divider_of(model: Syllabifier | None) -> Syllabifier:
    """The model, which must divide spellings, or else the bundled English."""
    if model is None:
        return english_syllabifier()
    if not isinstance(model, Syllabifier) or model._settings.job.phonemes:
        raise UsageError(f"the model must be a Syllabifier of spellings, not {model!r}")
    return model


def find_breaks(model: Syllabifier, left: int, right: int, tokens: list[str]) -> list[Boundaries]:
    """The offsets of each token's breaks, `left` and `right` letters from the edges of a word."""
    words: list[str] = []
    homes: list[tuple[int, Sequence[int]]] = []
    for number, token in enumerate(tokens):
        for word, places in _words(token):
            if len(places) >= left + right and _is_ordinary(word, model):
                words.append(word)
                homes.append((number, places))
    breaks: list[Boundaries] = [()] * len(tokens)
    for word, (number, places), found in zip(words, homes, _sure(model, words), strict=True):
        if len(word) != len(places):
            found = tuple([sum(map(str.isalpha, word[:at])) for at in found])
        last = len(places) - right
        breaks[number] += tuple([places[at] for at in found if left <= at <= last])
    return breaks


def _words(token: str) -> Sequence[tuple[str, Sequence[int]]]:
    """Each word that may be broken, with the offsets of its letters. An accent is no letter."""
    if len(token) > MAX_WORD_SYMBOLS:
        warn_too_long(token, "is left whole")
        return ()
    if token.isalpha() and token.isascii():
        return ((token, range(len(token))),)
    text, places = _decoded(token)
    if ADDRESS.search(text) or _HANDS_OFF.search(text):
        return ()
    return list(_letters(text, places))


def _letters(text: str, places: Sequence[int]) -> Iterator[tuple[str, Sequence[int]]]:
    for start, word in words_of(text):
        if _NOT.match(text, start + len(word) - 1):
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


def _is_ordinary(word: str, model: Syllabifier) -> bool:
    """Whether analogy applies: not to an acronym or a name in mixed case that the lexicon lacks."""
    if word[1:] == word[1:].lower() or (word.isupper() and len(word) > _LONGEST_ACRONYM):
        return True
    return bool(model._find(fold(word)))


def _sure(model: Syllabifier, words: list[str]) -> list[Boundaries]:
    """The boundaries of each word that are beyond doubt."""

    def by_analogy(unknown: list[str]) -> list[Boundaries]:
        return list(map(_agreed, model._solve(unknown, _RIVALS, [None] * len(unknown))))

    def by_parts(others: list[str]) -> list[Boundaries]:
        return list(map(_agreed, model._analyze_many(others, _RIVALS, None)))

    found = model._divider().divide(words, by_analogy, by_parts, False)
    for at, word in enumerate(words):
        if word.isascii() and len(rows := model._find(word.lower())) > 1:
            found[at] = tuple(b for b in found[at] if all(b in (r.boundaries or ()) for r in rows))
    return found


def _agreed(answers: Sequence[Answer | Analysis]) -> Boundaries:
    """The best boundaries that the rivals bear out: by probability, or else all of them."""
    best = answers[0]
    if best.source == "fallback" or not best.boundaries:
        return ()
    if best.probability is None or best.source == "lexicon":
        return tuple(b for b in best.boundaries if all(b in (a.boundaries or ()) for a in answers))
    if best.probability >= SURE:
        return best.boundaries
    return tuple(
        at
        for at in best.boundaries
        if sum(a.probability or 0 for a in answers if at in (a.boundaries or ())) >= SURE
    )
