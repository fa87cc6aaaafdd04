"""What the scanners of HTML and Markdown share: reading a text that arrives in blocks.

A scanner is written as a generator that walks through its text from start to end. Wherever it
needs text that has not arrived it yields, and `feed` resumes it. What it finds never depends on
where the blocks were cut.
"""

import re
from collections.abc import Generator
from enum import Enum, auto
from typing import TypeVar


class Kind(Enum):
    """What a stretch of a text is."""

    PROSE = auto()
    LABEL = auto()
    """Prose that must not change, because it may be the name of a link."""
    INLINE = auto()
    """Markup that a word can run through, as in `<b>W</b>ord`."""
    BLOCK = auto()
    """Markup or code that ends a word."""


Segment = tuple[Kind, str]
T = TypeVar("T")
Step = Generator[None, None, T]
"""A part of a scan, which yields to wait for more text."""

REACH = 4096
"""How far ahead a scanner looks for the end of something that may not have one."""
# More than the longest mark that `until` is asked for, which the end of a block may have cut.
_MARGIN = 80


class Scanner:
    """Cuts one text into segments that join back to it. This class finds only prose."""

    def __init__(self) -> None:
        self.text = ""
        """What has arrived and is not yet passed on, after one character that is."""
        self.at = 0
        """The place in `text` up to which it has been passed on."""
        self.dropped = 0
        """How many characters came before `text`."""
        self.final = False
        self._segments: list[Segment] = []
        self._steps = self.scan()

    def feed(self, block: str, final: bool) -> list[Segment]:
        """The segments that are certain once `block` has arrived."""
        done = max(self.at - 1, 0)
        self.text, self.final = self.text[done:] + block, final
        self.at -= done
        self.dropped += done
        next(self._steps, None)
        segments, self._segments = self._segments, []
        return segments

    def scan(self) -> Step[None]:
        """Pass on the whole text."""
        yield from self.rest(Kind.PROSE)

    def take(self, kind: Kind, end: int) -> None:
        """Pass on the text up to `end`."""
        if end > self.at:
            self._segments.append((kind, self.text[self.at : end]))
            self.at = end

    def rest(self, kind: Kind) -> Step[None]:
        """Pass on all that is left."""
        while True:
            self.take(kind, len(self.text))
            if self.final:
                return
            yield

    def until(self, mark: re.Pattern[str], kind: Kind) -> Step[re.Match[str] | None]:
        """Pass on the text before the next `mark`, which is short and lies within one line."""
        while True:
            certain = size = len(self.text)
            if not self.final:
                certain = max(size - _MARGIN, self.text.rfind("\n", -_MARGIN) + 1)
            found = mark.search(self.text, self.at)
            if found and found.start() < certain:
                self.take(kind, found.start())
                return found
            self.take(kind, certain)
            if self.final:
                return None
            yield

    def through(self, mark: re.Pattern[str], kind: Kind) -> Step[re.Match[str] | None]:
        """Like `until`, and pass on the mark too."""
        found = yield from self.until(mark, kind)
        if found:
            self.take(kind, found.end())
        return found

    def ahead(self, mark: re.Pattern[str], reach: int = REACH) -> Step[tuple[int, int]]:
        """Where the next `mark` starts and ends. If none is in reach, both are the reach's end."""
        while True:
            limit = min(self.at + reach, len(self.text))
            if found := mark.search(self.text, self.at, limit):
                return found.span()
            if self.final or limit == self.at + reach:
                return limit, limit
            yield
