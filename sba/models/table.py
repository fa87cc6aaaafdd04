"""The words that a model knows, as rows of text that are searched where they are mapped.

A row is `word, boundaries, phonemes, phoneme boundaries, alignment, weight`, tab-separated.
`-` is unknown, and unknown fields at the end are left off. A table that divides phonemes has
them, space-separated, for its word. The weight of a guessed row starts with `~`.
"""

import re
from collections.abc import Iterable
from functools import lru_cache
from itertools import chain, pairwise
from math import inf

from sba.core._rows import Rows
from sba.errors import LexiconError, ModelFileError
from sba.lexicon.entries import Boundaries, Entry, Guessed


class WordTable:
    """Entries by word, the weightiest first: rows that never change, and added ones over them."""

    def __init__(self, data: bytes | memoryview, phonemes: Iterable[str] = ()) -> None:
        self.rows = Rows(memoryview(data))
        self.added: dict[str, bytes] = {}
        """The rows of each word that a user added."""
        self._phonemes = frozenset(phonemes) or None

    @classmethod
    def of(cls, entries: Iterable[Entry]) -> "WordTable":
        """A table of entries. Those that differ in weight alone become one."""
        weights: dict[tuple[object, ...], Entry] = {}
        for entry in entries:
            if (same := weights.get(entry[:4])) is not None:
                entry = same._replace(weight=same.weight + entry.weight)
            weights[entry[:4]] = entry
        ordered = sorted(weights.values(), key=lambda entry: (entry.word, -entry.weight))
        phonemes = chain.from_iterable(entry.phonemes or () for entry in ordered)
        table = cls(_encode("".join(map(_row, ordered))))
        table._phonemes = frozenset(phonemes)
        return table

    def copy(self) -> "WordTable":
        """A table of the same rows, to which other words can be added."""
        table = WordTable.__new__(WordTable)
        table.rows, table.added, table._phonemes = self.rows, self.added.copy(), self._phonemes
        return table

    def __len__(self) -> int:
        return self.rows.count + sum(
            rows.count(b"\n") - self._listed(word).count(b"\n")
            for word, rows in self.added.copy().items()
        )

    def __contains__(self, word: str) -> bool:
        return word in self.added or self.rows.span(_encode(word))[1] > 0

    def find(self, word: str) -> list[Entry]:
        """The entries of a folded word."""
        text = self.added.get(word) or self._listed(word)
        return [_entry(row) for row in _lines(text)] if text else []

    def entries(self, most: int | None = None) -> list[Entry]:
        """All entries, or about `most` of them, evenly spread."""
        lines = _lines(self.rows.data)
        if added := self.added.copy():
            hidden = set(map(_encode, added))
            kept = [row for row in lines if row.partition(b"\t")[0] not in hidden]
            lines = _lines(b"".join(added.values())) + kept
        return [_entry(row) for row in lines[:: max(1, len(lines) // most) if most else 1]]

    def phonemes(self) -> frozenset[str]:
        """The symbols in the pronunciations of the rows that never change."""
        if self._phonemes is None:
            fields = re.findall(rb"(?m)^[^\t]*\t[^\t\n]*\t([^\t\n]+)", self.rows.data)
            symbols = set(b" ".join(fields).split())
            self._phonemes = frozenset(symbol.decode(errors="replace") for symbol in symbols)
        return self._phonemes

    def by_word(self) -> dict[str, bytes]:
        """The rows, in the form of `added`."""
        keys = dict.fromkeys(row.partition(b"\t")[0] for row in _lines(self.rows.data))
        words = (key.decode("utf-8", "surrogatepass") for key in keys)
        return {word: self._listed(word) for word in words}

    def _listed(self, word: str) -> bytes:
        start, end = self.rows.span(_encode(word))
        return self.rows.data[start:end].tobytes()


def _lines(text: bytes | memoryview) -> list[bytes]:
    return bytes(text).split(b"\n")[:-1]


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
