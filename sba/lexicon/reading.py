"""From a file to its entries, with an account of every row that gave none."""

import warnings
from collections.abc import Sequence
from typing import NamedTuple

from sba import limits
from sba.errors import LexiconError, SbaWarning
from sba.io.text import Path
from sba.lexicon.doubts import doubts, foreign_kind
from sba.lexicon.entries import Entry
from sba.lexicon.fields import folded
from sba.lexicon.formats import FORMATS, find_format
from sba.lexicon.preamble import find_start
from sba.lexicon.rows import with_single_syllables
from sba.lexicon.sheet import CONTROL, Problem, Sheet

_WARNINGS = 5
_MISREAD = 20
"""So many bad rows, if they outnumber the good ones, mean that the format was found wrongly."""


class Reading(NamedTuple):
    """What a file holds."""

    source: str
    format: str
    encoding: str
    entries: list[Entry]
    lines: list[int]
    """Where each entry starts."""
    problems: list[Problem]
    """The rows that were left out."""
    notes: list[Problem]
    """Where reading had to make an assumption."""
    title_lines: int
    spellings: list[str]
    """The word of each entry as it was written."""

    def as_written(self) -> list[Entry]:
        """The entries with their own spellings, for a file that other programs will read."""
        pairs = zip(self.entries, self.spellings, strict=True)
        return [entry._replace(word=spelling) for entry, spelling in pairs]

    def warn(self, stacklevel: int = 2) -> None:
        """Warn of the first few notes and problems, and of how many more there are."""
        messages = [*self._first(self.notes, "notes"), *self._first(self.problems, "bad rows")]
        for message in messages:
            warnings.warn(message, SbaWarning, stacklevel=stacklevel + 1)

    def _first(self, problems: Sequence[Problem], what: str) -> list[str]:
        messages = [str(problem) for problem in problems[:_WARNINGS]]
        if (more := len(problems) - _WARNINGS) > 0:
            messages.append(f"{self.source}: {more:,} more {what}; `sba lexicon check` lists them")
        return messages


def read_file(path: Path, format: str | None = None, encoding: str | None = None) -> Reading:
    """Read a lexicon file. One that gives no entries is refused."""
    kind = find_format(format) if format else None
    sheet = Sheet(path, encoding, format and format.lower())
    name = format.lower() if format else _detect(sheet)
    reader = (kind or find_format(name))(sheet)
    start = find_start(reader) if reader.has_titles else 0
    entries, lines, problems = [], [], []
    for line, text in reader.rows(start):
        try:
            if sheet.has_controls and (found := CONTROL.search(text)):
                raise LexiconError(f"the row holds the stray character {found[0]!a}")
            for entry in reader.entries(text):
                entries.append(entry)
                lines.append(line)
        except LexiconError as error:
            problems.append(Problem(sheet.source, line, str(error)))
        if len(entries) > limits.MAX_LEXICON_ENTRIES:
            raise LexiconError(
                f"{sheet.source} has more than {limits.MAX_LEXICON_ENTRIES:,} entries, the limit"
            )
    if problems and (not entries or (not format and len(problems) > max(_MISREAD, len(entries)))):
        raise LexiconError(
            f"{problems[0]}; read as {name}, {len(problems):,} of "
            f"{len(problems) + len(entries):,} rows are bad: mend them, or give the file's --format"
        )
    if not entries:
        raise LexiconError(f"{sheet.source} has no entries")
    spellings = [entry.word for entry in entries]
    entries = with_single_syllables(list(map(folded, entries)))
    for cause in () if format else doubts(sheet, name, entries, lines):
        sheet.note(lines[0], cause)
    notes = sorted(sheet.notes + reader.assumptions(lines[0]))
    return Reading(
        sheet.source, name, sheet.encoding, entries, lines, problems, notes, start, spellings
    )


def _detect(sheet: Sheet) -> str:
    if kind := foreign_kind(sheet):
        raise LexiconError(f"{sheet.source} {kind}")
    for name in FORMATS:
        if find_format(name).recognises(sheet):
            return name
    raise LexiconError(
        f"{sheet.source} has no divided words and no pronunciations; write a line as ab-nor-mal "
        "or as a word, a tab and its phonemes, or give --format words if each word is one syllable"
    )
