"""The bytes of a file or of standard input, unpacked, as soon as they arrive."""

import io
import os
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from itertools import chain
from typing import cast

from sba import limits
from sba.errors import SbaError

Path = str | os.PathLike[str]

BLOCK = 2**16
_GZIP = b"\x1f\x8b"


class Source:
    """One pass over a file, or over standard input for `-`. Nothing is read before it is needed."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.name = "standard input" if path == "-" else os.fspath(path)
        """What messages call it."""
        self.is_endless = False
        """Set by a reader that keeps little of it, to lift the limit on unpacking."""
        self._opened: tuple[bytes, Iterator[bytes]] | None = None

    @property
    def head(self) -> bytes:
        """The first block."""
        return self._open()[0]

    def blocks(self, size: int | None = None) -> Iterator[bytes]:
        """All the bytes. A reader that keeps them says in `size` how many it can take."""
        if size is None:
            return self._open()[1]
        # A file that can be read twice is measured first, which costs no memory and little time.
        if self.path != "-" and os.path.isfile(self.path) and not self.name.startswith("/dev/"):
            for _ in Source(self.path)._bounded(size):
                pass
        return self._bounded(size)

    def _bounded(self, size: int) -> Iterator[bytes]:
        total = 0
        for block in self.blocks():
            total += len(block)
            if total > size:
                raise SbaError(f"{self.name} is larger than {size:,} bytes, the limit")
            yield block

    def _open(self) -> tuple[bytes, Iterator[bytes]]:
        if self._opened is None:
            head, blocks = self._opened = _with_head(_read(self.path))
            if head.startswith(_GZIP):
                self._opened = _with_head(self._unpacked(blocks))
        return self._opened

    def _unpacked(self, blocks: Iterator[bytes]) -> Iterator[bytes]:
        import zlib

        member = zlib.decompressobj(wbits=31)
        total = 0
        for packed in blocks:
            while True:
                if member.eof:
                    packed = packed.lstrip(b"\0")
                    if not packed:
                        break
                    member = zlib.decompressobj(wbits=31)
                try:
                    block = member.decompress(packed, BLOCK)
                except zlib.error as error:
                    raise SbaError(f"{self.name} is a damaged gzip file: {error}") from None
                packed = member.unused_data if member.eof else member.unconsumed_tail
                total += len(block)
                if total > limits.MAX_UNPACKED_BYTES and not self.is_endless:
                    raise SbaError(
                        f"{self.name} unpacks to more than "
                        f"{limits.MAX_UNPACKED_BYTES:,} bytes, the limit"
                    )
                if block:
                    yield block
                elif not packed:
                    break
        if not member.eof:
            raise SbaError(f"{self.name} is a truncated gzip file")


def _read(path: Path) -> Iterator[bytes]:
    if path == "-" and sys.stdin is None:
        raise SbaError("standard input is closed")
    with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
        read = cast(io.BufferedReader, file).read1
        yield from iter(lambda: read(BLOCK), b"")


def _with_head(blocks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """The first block, made long enough to tell the packing and the encoding, and all blocks."""
    head = b""
    while len(head) < 4 and not head.endswith(b"\n") and (more := next(blocks, b"")):
        head += more
    return head, chain([head], blocks) if head else iter(())
