"""What is derived from a text. That of a large one is cached under a digest of the text."""

import zlib
from collections.abc import Callable
from functools import cache

from sba.core import _index, _word_list
from sba.core._index import Index
from sba.core._word_list import WordList
from sba.io.cache import fetch, keep
from sba.io.model_file import Payload

Arrays = dict[str, memoryview]

LARGE_TEXT = 100_000
"""The places from which a text's index is mapped much faster than it is built."""


class Shelf:
    """The cache's entries for one text that has been checked.

    A text that `is_stored` came from a file. One that did not may never be seen again, so
    nothing of it goes into the cache before `keep`.
    """

    def __init__(
        self, symbols: memoryview, labels: memoryview, digest: str = "", is_stored: bool = False
    ) -> None:
        self._symbols, self._labels, self._digest = symbols, labels, digest
        self._is_stored = is_stored
        self._words: WordList | None = None

    @property
    def digest(self) -> str:
        """Empty for a small text. Compiled code trusts the entries, so a checksum would not do."""
        if not self._digest and len(self._symbols) >= LARGE_TEXT:
            from hashlib import sha256

            digest = sha256(self._symbols)
            digest.update(self._labels)
            self._digest = digest.hexdigest()[:32]
        return self._digest

    def index(self, depth: int) -> Index:
        text = self._symbols, self._labels
        arrays = self._fetch(f"trie{depth}", _index.__file__, lambda: _trie(Index(*text, depth)))
        return Index(*text, depth, arrays)

    def words(self) -> WordList:
        if self._words is None:
            text = self._symbols, self._labels
            arrays = self._fetch("words", _word_list.__file__, lambda: _order(WordList(*text)))
            self._words = WordList(*text, arrays["order"])
        return self._words

    def keep(self, index: Index) -> None:
        """Spare a later process the building of what is at hand."""
        if self.digest:
            name = self._entry(f"trie{index.depth}")
            keep(name, _layout(_index.__file__), Payload({}, _trie(index)))
        if self.digest and self._words:
            name = self._entry("words")
            keep(name, _layout(_word_list.__file__), Payload({}, _order(self._words)))

    def _fetch(self, name: str, code: str, build: Callable[[], Arrays]) -> Arrays:
        """What `build` makes of the text with the compiled file `code`."""
        if not (self._is_stored and self.digest):
            return build()
        return fetch(self._entry(name), _layout(code), lambda: Payload({}, build())).arrays

    def _entry(self, name: str) -> str:
        return f"text-{self.digest}-{name}"


def _trie(index: Index) -> Arrays:
    names = index.arrays.keys() - {"symbols", "labels"}
    return {name: memoryview(index.arrays[name]) for name in sorted(names)}


def _order(words: WordList) -> Arrays:
    return {"order": memoryview(words.order)}


@cache
def _layout(code: str) -> str:
    """A name that changes with the compiled code that lays arrays out."""
    with open(code, "rb") as file:
        return f"{zlib.crc32(file.read()):08x}"
