"""The public `Lexicon`."""

import hashlib
import os
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Self, overload

from sba import limits
from sba.errors import LexiconError
from sba.io.text import Path
from sba.lexicon.entries import Entry, fold
from sba.lexicon.rows import parse_entry, with_single_syllables
from sba.lexicon.sheet import Problem


class Lexicon(Sequence[Entry]):
    """Words with their syllables, their pronunciations or both. It never changes.

    Parameters
    ----------
    items : iterable of str or entries
        Lines such as `"ab-nor-mal"` and `"city\\tS IH1 . T IY0"`, or another lexicon's entries.

    Raises
    ------
    LexiconError
        If a line is malformed, or there are more entries than the limit.

    Examples
    --------
    >>> lexicon = sba.Lexicon(["ab-nor-mal", "cit-y"])
    >>> len(lexicon), "City" in lexicon
    (2, True)
    """

    def __init__(self, items: Iterable[Entry | str] = ()) -> None:
        if isinstance(items, str | bytes | os.PathLike):
            raise TypeError("Lexicon() takes a list of entries; Lexicon.read() takes a path")
        entries: list[Entry] = []
        parsed: list[int] = []
        for item in items:
            if isinstance(item, str):
                parsed.append(len(entries))
                item = parse_entry(item)
            elif not isinstance(item, Entry):
                raise TypeError(f"an entry is a string such as 'ab-nor-mal', not {item!r}")
            entries.append(item)
            if len(entries) > limits.MAX_LEXICON_ENTRIES:
                raise LexiconError(f"more than {limits.MAX_LEXICON_ENTRIES:,} entries, the limit")
        lines = with_single_syllables([entries[place] for place in parsed])
        for place, entry in zip(parsed, lines, strict=True):
            entries[place] = entry
        self._entries = tuple(entries)
        self._problems: tuple[Problem, ...] = ()

    @classmethod
    def read(cls, path: Path, format: str | None = None, encoding: str | None = None) -> Self:
        """Read a lexicon file.

        Rows that cannot be read are left out, warned of, and listed in `problems`.

        Parameters
        ----------
        path : str or path
            The file, which may be compressed.
        format : str, optional
            Such as `"cmudict"`. By default it is found from the content.
        encoding : str, optional
            Such as `"cp1252"`. By default it is found from the content.

        Returns
        -------
        Lexicon

        Raises
        ------
        LexiconError
            If the file is not a lexicon that sba can read.
        OSError
            If it cannot be opened.

        Examples
        --------
        >>> from pathlib import Path
        >>> _ = Path("words.txt").write_text("ab-nor-mal\\ncit-y\\n")
        >>> sba.Lexicon.read("words.txt")
        <Lexicon of 2 entries>
        """
        from sba.lexicon.reading import read_file

        reading = read_file(path, format, encoding)
        reading.warn()
        return cls._of(reading.entries, reading.problems)

    @classmethod
    def _of(cls, entries: Iterable[Entry], problems: Iterable[Problem]) -> Self:
        lexicon = cls(entries)
        lexicon._problems = tuple(problems)
        return lexicon

    @property
    def problems(self) -> tuple[Problem, ...]:
        """The rows that were left out in reading, each with its `file`, `line` and `cause`."""
        return self._problems

    @cached_property
    def fingerprint(self) -> str:
        """Twelve hexadecimal digits that depend on the entries, but not on their order."""
        rows = sorted(ascii(tuple(entry)) for entry in self._entries)
        return hashlib.sha256("\n".join(rows).encode()).hexdigest()[:12]

    def without_homographs(self) -> Self:
        """Leave out every spelling that has several entries.

        An entry without a spelling is compared by its phonemes.

        Returns
        -------
        Lexicon

        Examples
        --------
        >>> kept = sba.Lexicon(["rec-ord", "re-cord", "cit-y"]).without_homographs()
        >>> [entry.word for entry in kept]
        ['city']
        """
        counts = Counter(entry.word or entry.phonemes for entry in self._entries)
        kept = (entry for entry in self._entries if counts[entry.word or entry.phonemes] == 1)
        return self._of(kept, self._problems)

    @overload
    def __getitem__(self, index: int) -> Entry: ...
    @overload
    def __getitem__(self, index: slice) -> Self: ...
    def __getitem__(self, index: int | slice) -> Entry | Self:
        if isinstance(index, slice):
            return self._of(self._entries[index], self._problems)
        return self._entries[index]

    def __len__(self) -> int:
        return len(self._entries)

    def __iter__(self) -> Iterator[Entry]:
        return iter(self._entries)

    def __contains__(self, item: object) -> bool:
        """Whether it has an entry, or one for a spelling."""
        if isinstance(item, str):
            return fold(item) in self._words
        return item in self._entries

    @cached_property
    def _words(self) -> frozenset[str]:
        return frozenset(entry.word for entry in self._entries if entry.word)

    def __add__(self, other: "Lexicon") -> Self:
        if not isinstance(other, Lexicon):
            return NotImplemented
        return self._of(self._entries + other._entries, self._problems + other._problems)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Lexicon) and self._entries == other._entries

    def __hash__(self) -> int:
        return hash(self._entries)

    def __repr__(self) -> str:
        return f"<Lexicon of {len(self):,} entries>"
