"""An explanation for a terminal."""

import unicodedata

from sba.explanation.report import Report, Table, printable


def plain_text(report: Report) -> str:
    """The answer, the winning matches and the candidates, in aligned columns."""
    size = len(report.evidence.symbols)
    lattice = [row[:size] for row in (report.matches.headings, *report.matches.rows)]
    lines = [
        report.title,
        *report.notes,
        "",
        *_table(report.matches, size, all(len(cell) < 2 for row in lattice for cell in row)),
        "",
        *_table(report.candidates),
    ]
    return "\n".join(printable(line).rstrip() for line in lines)


def width(text: str) -> int:
    """The columns that `text` takes in a fixed-width font."""
    return sum(
        2 if unicodedata.east_asian_width(character) in "WF" else 1
        for character in text
        if not unicodedata.combining(character)
    )


def _table(table: Table, symbols: int = 0, tight: bool = False) -> list[str]:
    """The first `symbols` columns stand closer together; if `tight`, they touch."""
    rows = [table.headings, *table.rows]
    widths = [max(map(width, column)) for column in zip(*rows, strict=True)]
    lines = [table.caption]
    for row in rows:
        line = ""
        for at, cell in enumerate(row):
            room = " " * (widths[at] - width(cell))
            line += " " * (not tight) if 0 < at < symbols else "  "
            line += room + cell if at in table.numbers else cell + room
        lines.append(line)
    return lines
