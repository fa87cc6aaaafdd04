"""Finding where the data starts, below a title or a licence."""

from itertools import groupby, takewhile

from sba.lexicon import prose
from sba.lexicon.fields import quoted
from sba.lexicon.formats.base import Format

_MAX_LINES = 1000


def find_start(reader: Format) -> int:
    """The index of the first line of data. A title that might have been data gets a note."""
    lines = reader.sheet.lines
    head = enumerate(lines[:_MAX_LINES])
    paragraphs = [
        rows
        for filled, group in groupby(head, lambda row: bool(row[1]))
        if filled and (rows := [row for row in group if not prose.is_comment(row[1])])
    ]
    start = 0
    doubtful: list[int] = []
    for paragraph in paragraphs:
        titles = [place for place, _ in paragraph if _is_title(reader, place)]
        if not titles:
            break
        others = [text for place, text in paragraph if place not in titles]
        whole = paragraph is not paragraphs[-1] and (
            4 * sum(map(reader.fits, others)) < len(paragraph) >= len(others) * 1.5
        )
        places = [place for place, _ in paragraph]
        skipped = places if whole else list(takewhile(titles.__contains__, places))
        set_off = whole or (skipped and prose.is_rule(lines[skipped[-1]]))
        doubtful += [
            place
            for place in skipped
            if not prose.is_rule(lines[place])
            if not set_off or reader.parses(lines[place]) or "\t" in lines[place].strip()
        ]
        start = skipped[-1] + 1 if skipped else start
        if not whole:
            break
    if doubtful:
        more = f" and {len(doubtful) - 1} more lines" if doubtful[1:] else ""
        reader.sheet.note(
            doubtful[0] + 1,
            f"took {quoted(lines[doubtful[0]].strip())}{more} for a title; "
            "start a title with #, or move an entry further down",
        )
    return start


def _is_title(reader: Format, place: int) -> bool:
    text, below = [*reader.sheet.lines[place : place + 2], ""][:2]
    if prose.is_rule(text) or prose.is_heading(text, below):
        return True
    return not reader.fits(text) and reader.is_title(text.strip())
