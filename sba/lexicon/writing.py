"""From entries to the text of a file, with an account of every entry that it cannot hold."""

from collections.abc import Sequence

from sba.errors import LexiconError, UsageError
from sba.lexicon.entries import Entry
from sba.lexicon.formats import WRITABLE, find_format


def format_entries(entries: Sequence[Entry], name: str) -> tuple[list[str], dict[int, str]]:
    """The lines that hold the entries, and the reason for each index that had to be left out."""
    if name not in WRITABLE:
        raise UsageError(f"cannot write the format {name!r}; choose from {', '.join(WRITABLE)}")
    kind = find_format(name)
    write = kind.writer(entries)
    lines = []
    refused = {}
    for place, entry in enumerate(entries):
        try:
            lines.append(write(entry))
        except LexiconError as error:
            refused[place] = str(error)
    if not kind.repeats:
        lines = list(dict.fromkeys(lines))
    return [*kind.header, *lines, *kind.footer], refused
