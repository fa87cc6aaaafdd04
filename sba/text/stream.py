"""Mends the words that the ends of blocks, or inline markup, have cut."""

import warnings
from collections.abc import Iterable, Iterator
from html import unescape

from sba.errors import SbaWarning
from sba.languages.tokens import ADDRESS
from sba.limits import MAX_WORD_SYMBOLS
from sba.text.markup import Kind, Segment

_BLOCK = 2**16
_MOST_HELD = 2**14


def blocks_of(text: str) -> Iterator[str]:
    """A text in blocks that are small enough to work on at once."""
    if not isinstance(text, str):
        raise TypeError(f"a text is a string, not {type(text).__name__}")
    return (text[at : at + _BLOCK] for at in range(0, len(text), _BLOCK))


def warn_too_long(token: str, outcome: str) -> None:
    """Say that a token is beyond the limit, and what became of it."""
    warnings.warn(
        f"the token {token[:20] + '...'!r} is longer than {MAX_WORD_SYMBOLS} characters, "
        f"the limit, and {outcome}",
        SbaWarning,
        stacklevel=2,
    )


class WholeWords:
    """Sorts the segments of one text into whole words of prose, and what is to be kept as it is."""

    def __init__(self) -> None:
        self._word = ""
        """The last token of prose, which may go on."""
        self._tags = ""
        """The inline markup that has come since."""
        self._kept = False
        """Whether the token is one to leave alone."""
        self._pieces: list[tuple[bool, str]] = []

    def feed(self, segments: Iterable[Segment], final: bool) -> list[tuple[bool, str]]:
        """The pieces that are certain now, each with whether it is prose."""
        for kind, text in segments:
            if kind is Kind.PROSE:
                self._prose(text)
            elif kind is Kind.INLINE and self._word and len(self._tags) < _MOST_HELD:
                self._tags += text
            else:
                self._release()
                self._pieces.append((False, text))
        if final:
            self._release()
        pieces, self._pieces = self._pieces, []
        return pieces

    def _prose(self, text: str) -> None:
        head = "" if text[0].isspace() else text.split(None, 1)[0]
        if self._tags:
            # A part of a word is not a word: any break in it would be a guess.
            kept = self._kept = bool(head) and (self._kept or _runs_on(self._word, head))
            self._release()
            self._kept = kept
        if self._kept:
            self._word, text = self._word + head, text[len(head) :]
            if text:
                self._release()
        if text:
            text = self._word + text
            self._word = "" if text[-1].isspace() else text.rsplit(None, 1)[-1]
            self._pieces.append((True, text[: len(text) - len(self._word)]))
        if len(self._word) > _MOST_HELD:
            if not self._kept:
                warn_too_long(self._word, "is left whole")
            self._pieces.append((False, self._word[:-1]))
            self._word, self._kept = self._word[-1], True

    def _release(self) -> None:
        if self._word:
            self._pieces.append((not self._kept, self._word))
        if self._tags:
            self._pieces.append((False, self._tags))
        self._word, self._tags, self._kept = "", "", False


def _runs_on(before: str, after: str) -> bool:
    touching = unescape(before[-40:])[-1:] + unescape(after[:40])[:1]
    return touching.isalnum() or bool(ADDRESS.search(before + after[:3]))
