"""A lexicon file as lines and cells, before its format is known."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain, islice, pairwise
from typing import NamedTuple

from sba import limits
from sba.errors import LexiconError
from sba.io.source import Path, Source
from sba.io.text import TextFile
from sba.lexicon import containers, prose
from sba.lexicon.weights import decimal_mark

DELIMITERS = {"\t": "tab", ";": "semicolon", ",": "comma"}
CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffd]")

_INVISIBLE = {"\ufeff": "", "\u200b": "", "\x1a": "", "\xa0": " ", "\u202f": " ", "\f": " "}
_SAMPLE_ROWS = 1000
_SAMPLE_WIDTH = 2000
_QUOTED = r' *+"((?:[^"]++|"")*+)"'
_CELLS = {
    mark: re.compile(rf"(?:{_QUOTED}(?: *+(?={mark}|\Z)| ++#.*)|([^{mark}]*))({mark}|\Z)")
    for mark in DELIMITERS
}
_INSIDE = r'(?:[^"\t]++|"")*+'
_OPEN = {mark: re.compile(rf'(?:^|{mark}) *+"{_INSIDE}\Z') for mark in DELIMITERS}
_CLOSE = {mark: re.compile(rf'{_INSIDE}" *+(?:{mark}|\Z)') for mark in DELIMITERS}
_CELL_LINES = 50


class Problem(NamedTuple):
    """Something wrong with a row of a file."""

    file: str
    line: int
    cause: str

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.cause}"


def mostly(votes: Iterable[object], share: float = 0.5) -> bool:
    """Whether there are votes, and at least a share of them are true."""
    cast = [bool(vote) for vote in votes]
    return bool(cast) and sum(cast) >= share * len(cast)


def split_cells(text: str, delimiter: str) -> list[str]:
    """The cells of a row, unquoted, without the empty ones at its end.

    Unlike `csv`, this leaves a quote alone unless it encloses a whole cell: X-SAMPA marks stress
    with one, and CMUdict has words that start with one.
    """
    if '"' in text:
        cells = []
        for found in _CELLS[delimiter].finditer(text):
            cells.append((found[2] if found[1] is None else found[1].replace('""', '"')).strip())
            if not found[3]:
                break
    else:
        cells = [cell.strip() for cell in text.split(delimiter)]
    while len(cells) > 1 and not cells[-1]:
        cells.pop()
    return cells


def _starts_with_word(cells: list[str]) -> bool:
    first, last = cells[0].split(), cells[-1].split()
    return min(len(first), len(last)) < 2 or any(map(prose.is_wordlike, first[1:]))


def _in_runs(rows: Iterator[str]) -> Iterator[str]:
    return iter(lambda: "".join([f"{row}\n" for row in islice(rows, _SAMPLE_ROWS)]), "")


class Sheet:
    """The lines of a file, and what a sample of them shows."""

    def __init__(self, path: Path, encoding: str | None, format: str | None = None) -> None:
        source = Source(path)
        self.source = source.name
        self.lines: list[str] = []
        """Without line ends or spaces at the end. Those of bare delimiters are empty."""
        self.has_controls = False
        self.notes: list[Problem] = []
        """Where reading had to make an assumption."""
        self.is_wiktionary = format == "wiktionary" or containers.is_wiktionary(source.head)
        source.is_endless = self.is_wiktionary
        file = TextFile(source, encoding, None if source.is_endless else limits.MAX_UNPACKED_BYTES)
        other_sheets: list[str] = []
        if is_workbook := containers.is_zip(source.head):
            runs = _in_runs(containers.workbook_rows(source, other_sheets))
        else:
            runs = _in_runs(containers.wiktionary_rows(file)) if self.is_wiktionary else file.runs()
        limit = limits.MAX_LEXICON_ENTRIES
        rows = 0
        for text in runs:
            for character, replacement in _INVISIBLE.items():
                text = text.replace(character, replacement)
            lines = [line.rstrip() if line.strip(' \t,;"') else "" for line in text.splitlines()]
            self.has_controls = self.has_controls or bool(CONTROL.search(text))
            self.lines += lines
            rows += len(lines) - lines.count("")
            if rows > limit or len(self.lines) > 3 * limit:
                raise LexiconError(f"{self.source} has more than {limit:,} rows, the limit")
        self.encoding = "xlsx" if is_workbook else file.encoding or "ascii"
        if other_sheets:
            self.note(1, f"only the first sheet was read, and not {', '.join(other_sheets)}")

    def note(self, line: int, cause: str) -> None:
        """Tell the user of an assumption."""
        self.notes.append(Problem(self.source, line, cause))

    @cached_property
    def rows(self) -> list[str]:
        """Lines from all over the file, but for those that are comments or headings."""
        rows = list(filter(None, self.lines))
        rows = rows[:: len(rows) // _SAMPLE_ROWS + 1]
        return [
            row[:_SAMPLE_WIDTH].lstrip(" ")
            for row, below in pairwise([*rows, ""])
            if not prose.is_comment(row) and not prose.is_rule(row)
            if not prose.is_heading(row, below)
        ]

    @cached_property
    def sample(self) -> list[str]:
        """The `rows` without the comments at their ends and, if that leaves any, without prose."""
        rows = list(filter(str.strip, map(prose.uncommented, self.rows)))
        return [r for r in rows if not (prose.is_prose(r) or prose.ends_sentence(r))] or rows

    @cached_property
    def delimiter(self) -> str | None:
        """What parts the columns; `None` where spaces do, or there is only one."""
        for mark in DELIMITERS:
            rows = [split_cells(row, mark) for row in self.sample]
            parted = [cells for cells in rows if len(cells) > 1]
            # A comma may also stand among phonemes or in a number, but not right after the word.
            after_word = mostly(map(_starts_with_word, parted), 0.3)
            if parted and len(parted) >= 0.4 * len(rows) and (mark == "\t" or after_word):
                return mark
        return None

    def cells(self, text: str) -> list[str]:
        """The columns of a row, which are its tokens where the file has no delimiter."""
        return split_cells(text, self.delimiter) if self.delimiter else text.split()

    def record(self, line: int) -> tuple[str, int]:
        """The row on a line, which may go on to further lines inside quotes, and its last line."""
        text, end, mark = self.lines[line - 1], line, self.delimiter
        while mark and text.count('"') % 2 and _OPEN[mark].search(text):
            below = self.lines[end : line + _CELL_LINES]
            last = next((place for place, more in enumerate(below) if more.count('"') % 2), None)
            if last is None or not _CLOSE[mark].match(rest := "\n".join(below[: last + 1])):
                break
            text, end = f"{text}\n{rest}", end + last + 1
        return text, end

    @cached_property
    def table(self) -> list[list[str]]:
        """The cells of the sample."""
        return [self.cells(row) for row in self.sample]

    @cached_property
    def decimal(self) -> str | None:
        """The decimal mark of the file's numbers, if they show it."""
        return decimal_mark(chain.from_iterable(cell.split() for cell in chain(*self.table)))
