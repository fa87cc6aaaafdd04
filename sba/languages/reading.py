"""Running text as the words that are said for it: the scan that every language's rules share."""

import re
from collections.abc import Callable, Collection, Container, Iterator, Sequence
from typing import NamedTuple, Protocol

from sba.core._scan import scan
from sba.languages.language import Language
from sba.languages.parts import Change, Phonemes
from sba.lexicon.entries import fold

MARKS = (
    "\u0300-\u036f\u0483-\u0489\u0591-\u05bd\u0610-\u061a\u064b-\u065f\u0900-\u0963\u0981-\u09e3"
    "\u0a01-\u0df3\u0e31\u0e34-\u0e3a\u0e47-\u0e4e\u0eb1-\u0ecd\u102b-\u103e\u17b4-\u17d3"
    "\u1ab0-\u1aff\u1dc0-\u1dff\u3099\u309a\xad\u200c\u200d\u2060"
)
"""What goes on a letter or between two, and is no letter to `re`."""
LETTER = r"[^\W\d_²³¹¼-¾\u2070-\u218f\u2460-\u24ff\u2776-\u2793]"
WORD = re.compile(rf"{LETTER}++(?:[{MARKS}]++{LETTER}*+|['’]{LETTER}++)*+")
_CHUNK = re.compile(r"\S+")
_LONGEST_OWN, _MOST_OWN_WORDS = 64, 4
_NEIGHBOUR = re.compile(rf"{WORD.pattern}|\d++(?:st|nd|rd|th)?|\S")


class Part(NamedTuple):
    """One of the words that are said for a token."""

    shown: str
    """As it stands among the token's spoken words, with any space after it."""
    word: str
    """The folded spelling to look up, or else to pronounce by analogy: the stem of *horse's*."""
    phonemes: Phonemes | None = None
    """The sounds of `word`, where the language has chosen them."""
    change: Change | None = None
    """What turns those into the sounds of `shown`."""


Span = tuple[int, int, list[Part] | None]
"""Where a token starts and ends, and its parts. A word that is said as it is written has none."""


class Vocabulary(Protocol):
    """What a language may ask of a model. Words are folded."""

    @property
    def own_words(self) -> Collection[str]:
        """Those that the user has added. No rule overrides them."""

    def first_phonemes(self, word: str) -> Phonemes | None: ...

    def all_phonemes(self, word: str) -> list[Phonemes]: ...


TokenRule = Callable[[str, int, int, Vocabulary], tuple[int, list[Part]] | None]
"""A language's `read_token`."""


def read_text(text: str, words: Vocabulary, language: Language) -> Iterator[Span]:
    """The tokens of a text: the user's own words, and between them what the language reads."""
    rules = language.special_words, bool(language.code), language.read_token, words
    if not words.own_words:
        return scan(text, 0, len(text), *rules)

    def around_own_words() -> Iterator[Span]:
        at = 0
        for start, end in _own_spans(text, words.own_words):
            yield from scan(text, at, start, *rules)
            yield start, end, [Part(text[start:end], " ".join(fold(text[start:end]).split()))]
            at = end
        yield from scan(text, at, len(text), *rules)

    return around_own_words()


def _own_spans(text: str, own: Container[str]) -> Iterator[tuple[int, int]]:
    """The longest of a user's words and phrases wherever one stands between breaks."""
    done = 0
    for found in _NEIGHBOUR.finditer(text):
        start = found.start()
        if start < done:
            continue
        near = text[start : start + _LONGEST_OWN + 1]
        limit = [chunk.end() for chunk in _CHUNK.finditer(near)][:_MOST_OWN_WORDS][-1]
        ends = [own.end() for own in _NEIGHBOUR.finditer(near, 0, limit)]
        for end in reversed(ends):
            if end <= _LONGEST_OWN and " ".join(fold(near[:end]).split()) in own:
                yield start, (done := start + end)
                break


def said(words: str | Sequence[str]) -> list[Part]:
    """The parts for words that are said as they are written."""
    names = words.split() if isinstance(words, str) else words
    return spaced([Part(name, fold(name)) for name in names])


def spaced(parts: list[Part]) -> list[Part]:
    """The parts with a space after each but the last."""
    return [*(p._replace(shown=p.shown.rstrip() + " ") for p in parts[:-1]), *parts[-1:]]


def changed(parts: list[Part], ending: str, change: Change) -> list[Part]:
    """The parts with an ending on the last."""
    if not parts:
        return parts
    last, earlier = parts[-1], parts[-1].change
    both = change if earlier is None else lambda phonemes: change(earlier(phonemes))
    return [*parts[:-1], last._replace(shown=last.shown + ending, change=both)]
