"""From a file to its entries."""

from typing import NamedTuple

from sba.errors import LexiconError
from sba.files import Path, name_of, read_lines
from sba.lexicon.entries import Entry
from sba.lexicon.formats import nettalk
from sba.lexicon.rows import parse_entry, with_single_syllables


class Problem(NamedTuple):
    """A row that could not be read."""

    file: str
    line: int
    cause: str

    def __str__(self) -> str:
        return f"{self.file}:{self.line}: {self.cause}"


class Reading(NamedTuple):
    """What a file holds."""

    source: str
    entries: list[Entry]
    problems: list[Problem]


def read_file(path: Path, format: str | None = None, encoding: str | None = None) -> Reading:
    """Read a lexicon file."""
    lines = [line.strip() for line in read_lines(path, encoding)]
    aligned = format == "nettalk" or sum("<" in line for line in lines) > len(lines) / 2
    parse = nettalk.parse if aligned else parse_entry
    entries: list[Entry] = []
    problems = []
    for number, line in enumerate(lines, 1):
        if line and not line.startswith("#") and (entries or not aligned or "\t" in line):
            try:
                entries.append(parse(line))
            except LexiconError as error:
                problems.append(Problem(name_of(path), number, str(error)))
    return Reading(name_of(path), with_single_syllables(entries), problems)
