"""Where a token may be broken at the end of a line."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from html import unescape

from sba.languages.language import Language
from sba.languages.tokens import ADDRESS, words_of
from sba.lexicon.entries import Boundaries, Guessed, fold
from sba.limits import MAX_WORD_SYMBOLS
from sba.models.bundled import is_old_guess
from sba.models.dividing import DividingEngine
from sba.models.pronouncing import shared_pronouncer
from sba.text.stream import warn_too_long

SURE = 0.92
"""How likely analogy must find a break."""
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
    sure = engine.sure_boundaries(words, SURE)
    for word, (number, places), found in zip(words, homes, sure, strict=True):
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
    return bool(rows) and not (isinstance(rows[0], Guessed) or is_old_guess(rows, engine.language))


def breaks_by_reading(engine: DividingEngine, word: str, preceding: str) -> Boundaries | None:
    """The boundaries of a homograph such as *record*, if the words before it settle its reading."""
    folded = fold(word)
    phonemes = engine.language.sure_reading(folded, preceding)
    if phonemes is None or folded in engine.own_words or not engine.settings.parts:
        return None
    rows = shared_pronouncer(engine.language.code).find(folded)
    return next((row.boundaries for row in rows if row.phonemes == phonemes), None)
