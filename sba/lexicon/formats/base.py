"""What every format provides, and what most of them do alike."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import ClassVar

from sba.errors import LexiconError, UsageError
from sba.lexicon import prose
from sba.lexicon.entries import Entry
from sba.lexicon.fields import quoted
from sba.lexicon.inventory import ENCLOSED, SEVERAL
from sba.lexicon.sheet import Problem, Sheet

Row = tuple[int, str]
"""A line number, and the text of the entry there."""
Writer = Callable[[Entry], str]
"""Gives an entry's text, or raises `LexiconError` with the reason why the format has none."""


class Format(ABC):
    """An instance reads one file, whose habits it may learn from the sheet's sample."""

    header: ClassVar[Sequence[str]] = ()
    """The lines above the entries of a written file."""
    footer: ClassVar[Sequence[str]] = ()
    has_titles: ClassVar[bool] = True
    """Whether a title or a licence may stand above the data without a comment mark."""
    repeats: ClassVar[bool] = True
    """Whether a written file may have the same row twice."""
    hash_remedy: ClassVar[str | None] = "put the word in double quotes"
    """How to have `#cat` in a sound row read as a word; `None` where it always is."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet

    @classmethod
    def recognises(cls, sheet: Sheet) -> bool:
        """Whether a file is in this format, given that it is in none above it in the table."""
        return False

    @abstractmethod
    def parse(self, text: str) -> Entry:
        """The entry of a row, or `LexiconError` with the reason why it has none."""

    def entries(self, text: str) -> list[Entry]:
        """All the entries of a row. One such as `either /ˈiðɚ/, /ˈaɪðɚ/` has several."""
        if ("/" in text or "]" in text) and (found := SEVERAL.search(text)):
            before, after = text[: found.start()], text[found.end() :]
            return [self.parse(before + one + after) for one in ENCLOSED.findall(found[0])]
        return [self.parse(text)]

    @classmethod
    def writer(cls, entries: Sequence[Entry]) -> Writer:
        """What writes each of these entries."""
        raise UsageError("this format cannot be written")

    def rows(self, start: int) -> Iterator[Row]:
        """The rows from the line with index `start` on, without blank lines and comments."""
        end = 0
        for line, text in enumerate(islice(self.sheet.lines, start, None), start + 1):
            if line > end and text and (text[0].isalpha() or not self.is_comment(line, text)):
                if '"' in text:
                    text, end = self.sheet.record(line)
                yield line, text

    def is_comment(self, line: int, text: str) -> bool:
        """Whether a line that does not start with a letter is no row."""
        if not prose.is_comment(text):
            return bool(prose.is_rule(text))
        text = text.lstrip(" ")
        if text[0] == self.sheet.delimiter:
            return text.startswith((";;", "; "))
        if text[1:2] in (" ", text[0]) or not self.fits(text):
            return True
        if text[0] == "#" and self.hash_remedy and text[1:2] != self.sheet.delimiter:
            self.sheet.note(
                line,
                f"took {quoted(text)} for a comment; put a space after the # if it is one, "
                f"or {self.hash_remedy} if it is not",
            )
            return True
        return False

    def parses(self, text: str) -> bool:
        """Whether a line could be read as an entry."""
        try:
            self.entries(text)
        except LexiconError:
            return False
        return True

    def fits(self, text: str) -> bool:
        """Whether a line is plainly data."""
        return self.parses(text)

    def is_title(self, text: str) -> bool:
        """Whether a line that does not fit, above the data, is a title and not a bad row."""
        if prose.is_prose(text):
            return True
        if not self.sheet.delimiter:
            return False
        first, *rest = self.sheet.cells(text)
        return not rest and " " in first and any(map(prose.is_wordlike, first.split()))

    def assumptions(self, line: int) -> list[Problem]:
        """Notes on the file as a whole, once it is read; its first entry is on `line`."""
        return []


def starting_row(text: str) -> str:
    """Text that is to start a written row, unless that would make the row a comment."""
    if prose.is_comment(text) or prose.is_rule(text):
        raise LexiconError(f"{quoted(text)} would start a comment")
    return text
