"""The words that a model knows, as rows of text that are searched where they are mapped.

A row is `word, boundaries, phonemes, phoneme boundaries, alignment, weight`, tab-separated.
`-` is unknown, and unknown fields at the end are left off. A table that divides phonemes has
them, space-separated, for its word. The weight of a guessed row starts with `~`.
"""

from collections.abc import Iterable
from functools import lru_cache
from itertools import pairwise
from math import inf

from sba.core._words import Rows
from sba.errors import LexiconError, ModelFileError
from sba.lexicon.entries import Boundaries, Entry, Guessed


class WordTable:
    """Entries by word, the weightiest first. It never changes."""

    def __init__(self, data: bytes | memoryview) -> None:
        self.rows = Rows(memoryview(data))

    @classmethod
    def of(cls, entries: Iterable[Entry]) -> "WordTable":
        """A table of entries. Those that differ in weight alone become one."""
        weights: dict[tuple[object, ...], Entry] = {}
        for entry in entries:
            if (same := weights.get(entry[:4])) is not None:
                entry = same._replace(weight=same.weight + entry.weight)
            weights[entry[:4]] = entry
        ordered = sorted(weights.values(), key=lambda entry: (entry.word, -entry.weight))
        return cls(_encode("".join(map(_row, ordered))))

    def __len__(self) -> int:
        return self.rows.count

    def __contains__(self, word: str) -> bool:
        return self.rows.span(_encode(word))[1] > 0

    def find(self, word: str) -> list[Entry]:
        """The entries of a folded word."""
        start, end = self.rows.span(_encode(word))
        if start == end:
            return []
        return [_entry(row) for row in self._lines(start, end)]

    def entries(self, most: int | None = None) -> list[Entry]:
        """All entries, or about `most` of them, evenly spread."""
        lines = self._lines(0, len(self.rows.data))
        return [_entry(row) for row in lines[:: max(1, len(lines) // most) if most else 1]]

    def updated(self, entries: list[Entry]) -> "WordTable":
        """A table in which `entries` replace all others of their words."""
        data = self.rows.data
        kept, at = [WordTable.of(entries).rows.data], 0
        for start, end in sorted({self.rows.span(_encode(entry.word)) for entry in entries}):
            kept.append(data[at:start])
            at = end
        return WordTable(b"".join([*kept, data[at:]]))

    def _lines(self, start: int, end: int) -> list[bytes]:
        return bytes(self.rows.data[start:end]).split(b"\n")[:-1]


def _encode(text: str) -> bytes:
    return text.encode("utf-8", "surrogatepass")


def _row(entry: Entry) -> str:
    fields = [
        entry.word,
        _numbers(entry.boundaries),
        " ".join(entry.phonemes or ()),
        _numbers(entry.phoneme_boundaries),
        _numbers(entry.alignment),
        _weight(entry),
    ]
    while len(fields) > 2 and fields[-1] == ("" if len(fields) == 3 else "-"):
        fields.pop()
    row = "\t".join(fields)
    if "\n" in row or row.count("\t") >= len(fields) or not _is_sound(entry):
        raise LexiconError(f"{entry!r} is malformed")
    return row + "\n"


def _weight(entry: Entry) -> str:
    if isinstance(entry, Guessed):
        return f"~{entry.weight:g}"
    return "-" if entry.weight == 1 else repr(float(entry.weight))


def _numbers(numbers: tuple[int, ...] | None) -> str:
    return "-" if numbers is None else " ".join(map(str, numbers))


def _entry(row: bytes) -> Entry:
    try:
        fields = row.decode("utf-8", "surrogatepass").split("\t")
        fields += ("", "", "", "-", "-", "-")[len(fields) :]
        word, boundaries, phonemes, spoken, alignment, weight = fields
        entry = (Guessed if weight.startswith("~") else Entry)(
            word,
            _parse(boundaries),
            tuple(phonemes.split(" ")) if phonemes else None,
            _parse(spoken),
            _parse(alignment),
            None,
            1.0 if weight == "-" else float(weight.removeprefix("~")),
        )
        if _is_sound(entry):
            return entry
    except ValueError:
        pass
    raise ModelFileError(f"the model is damaged: it has the row {row[:60]!r}")


@lru_cache(maxsize=4096)  # rows share a few patterns, and so their memory
def _parse(field: str) -> tuple[int, ...] | None:
    return None if field == "-" else tuple(map(int, field.split()))


def _is_sound(entry: Entry) -> bool:
    size, widths = len(entry.phonemes or ()), entry.alignment
    return (
        _rise(entry.boundaries, len(entry.word))
        and _rise(entry.phoneme_boundaries, size)
        and (not widths or (len(widths), sum(widths)) == (len(entry.word), size))
        and 0 <= entry.weight < inf
    )


def _rise(boundaries: Boundaries | None, size: int) -> bool:
    return not boundaries or all(a < b for a, b in pairwise((0, *boundaries, size)))
