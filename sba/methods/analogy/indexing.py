"""The index of a text. That of a large one is kept in the cache, under a digest of the text."""

import zlib
from collections.abc import Callable
from functools import cache

from sba.core import _index
from sba.core._index import Index
from sba.io.cache import fetch, keep
from sba.io.model_file import Payload

Arrays = dict[str, memoryview]

LARGE_TEXT = 100_000
"""The places from which a text's index is mapped much faster than it is built."""


class Shelf:
    """The cache's entries for one text that has been checked."""

    def __init__(self, symbols: memoryview, labels: memoryview, digest: str = "") -> None:
        self._symbols, self._labels, self._digest = symbols, labels, digest

    @property
    def digest(self) -> str:
        """Empty for a small text. Compiled code trusts the entries, so a checksum would not do."""
        if not self._digest and len(self._symbols) >= LARGE_TEXT:
            from hashlib import sha256

            digest = sha256(self._symbols)
            digest.update(self._labels)
            self._digest = digest.hexdigest()[:32]
        return self._digest

    def fetch(self, name: str, code: str, build: Callable[[], Arrays]) -> Arrays:
        """What `build` makes of the text with the compiled file `code`."""
        if not self.digest:
            return build()
        return fetch(self._entry(name), _layout(code), lambda: Payload({}, build())).arrays

    def index(self, depth: int) -> Index:
        text = self._symbols, self._labels
        arrays = self.fetch(f"trie{depth}", _index.__file__, lambda: _trie(Index(*text, depth)))
        return Index(*text, depth, arrays)

    def keep_index(self, index: Index) -> None:
        """Spare a later process the building of an index that is at hand."""
        if self.digest:
            name = self._entry(f"trie{index.depth}")
            keep(name, _layout(_index.__file__), Payload({}, _trie(index)))

    def _entry(self, name: str) -> str:
        return f"text-{self.digest}-{name}"


def _trie(index: Index) -> Arrays:
    names = index.arrays.keys() - {"symbols", "labels"}
    return {name: memoryview(index.arrays[name]) for name in sorted(names)}


@cache
def _layout(code: str) -> str:
    """A name that changes with the compiled code that lays arrays out."""
    with open(code, "rb") as file:
        return f"{zlib.crc32(file.read()):08x}"
