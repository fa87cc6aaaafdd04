"""Reading text files as people save them."""

import codecs
import io
import os
import re
import sys
import warnings
from collections.abc import Iterator
from contextlib import nullcontext
from itertools import chain
from typing import cast

from sba import limits
from sba.errors import SbaError, SbaWarning
from sba.io.encodings import check_encoding, guess_encoding, is_utf8, is_valid, opening_encoding

Path = str | os.PathLike[str]

_BLOCK = 2**16
_GZIP = b"\x1f\x8b"
_LOOK_AHEAD = 2**20
_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]+")


def name_of(path: Path) -> str:
    """What messages call a file."""
    return "standard input" if path == "-" else os.fspath(path)


def read_blocks(path: Path) -> Iterator[bytes]:
    """The bytes of a file, or of standard input for `-`, unpacked, as soon as they arrive."""
    if path == "-" and sys.stdin is None:
        raise SbaError("standard input is closed")
    with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
        read = cast(io.BufferedReader, file).read1
        head, blocks = _opened(iter(lambda: read(_BLOCK), b""))
        if head.startswith(_GZIP):
            _, blocks = _opened(_unpack(blocks, name_of(path)))
        yield from blocks


def _opened(blocks: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    """The first block, made long enough to tell the packing and the encoding, and all blocks."""
    head = b""
    while len(head) < 4 and not head.endswith(b"\n") and (more := next(blocks, b"")):
        head += more
    return head, chain([head], blocks) if head else iter(())


def _unpack(blocks: Iterator[bytes], source: str) -> Iterator[bytes]:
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
                block = member.decompress(packed, _BLOCK)
            except zlib.error as error:
                raise SbaError(f"{source} is a damaged gzip file: {error}") from None
            packed = member.unused_data if member.eof else member.unconsumed_tail
            total += len(block)
            if total > limits.MAX_UNPACKED_BYTES:
                raise SbaError(
                    f"{source} unpacks to more than {limits.MAX_UNPACKED_BYTES:,} bytes, the limit"
                )
            if block:
                yield block
            elif not packed:
                break
    if not member.eof:
        raise SbaError(f"{source} is a truncated gzip file")


def _bounded(path: Path, size: int) -> Iterator[bytes]:
    """Like `read_blocks`, for a reader that keeps what it reads and can take `size` bytes."""
    # A file that can be read twice is measured first, which costs no memory and little time.
    twice = path != "-" and os.path.isfile(path) and not os.fspath(path).startswith("/dev/")
    for measuring in (True, False) if twice else (False,):
        total = 0
        for block in read_blocks(path):
            total += len(block)
            if total > size:
                raise SbaError(f"{name_of(path)} is larger than {size:,} bytes, the limit")
            if not measuring:
                yield block


class TextFile:
    """One pass over a text file, or over standard input for `-`, in constant memory."""

    def __init__(
        self, path: Path, encoding: str | None = None, size: int | None = None, html: bool = False
    ) -> None:
        """A file of more than `size` bytes is refused. One that is `html` may name its encoding."""
        self._html = html
        self._path = path
        self._name = name_of(path)
        self._size = size
        self._mark = ""
        self.encoding = check_encoding(encoding) if encoding else None
        """The encoding; `None` for as long as only ASCII has been read."""

    def blocks(self) -> Iterator[str]:
        """The text as it arrives, cut anywhere."""
        line, last = 1, ""
        try:
            for text in filter(None, self._decoded()):
                yield text
                line += _line_ends(last + text) - _line_ends(last)
                last = text[-1]
        except UnicodeError:
            raise SbaError(
                f"{self._name}:{line}: the line is not valid {self.encoding}; "
                "mend it, or give the file's --encoding"
            ) from None

    def runs(self) -> Iterator[str]:
        """The text as it arrives, cut between lines. A line beyond the limit is refused."""
        limit = limits.MAX_LINE_CHARACTERS
        line, rest = 1, ""
        for text in self.blocks():
            text = rest + text
            if len(text) > limit:
                lines = _LINE.findall(text)
                for place, found in enumerate(lines):
                    if len(found.rstrip("\r\n")) > limit:
                        if place:
                            yield "".join(lines[:place])
                        raise SbaError(
                            f"{self._name}:{line + place}: the line is longer than "
                            f"{limit:,} characters, the limit"
                        )
            # A final CR may be half of a CRLF.
            end = max(text.rfind("\n"), text.rfind("\r", 0, -1)) + 1
            run, rest = text[:end], text[end:]
            if run:
                yield run
                line += _line_ends(run)
        if rest:
            yield rest

    def batches(self) -> Iterator[list[str]]:
        """The lines of each of the `runs`."""
        return map(_LINE.findall, self.runs())

    def lines(self) -> Iterator[str]:
        """Each line with its own line end."""
        return chain.from_iterable(self.batches())

    def encode(self, text: str) -> bytes:
        """Text as this file would hold it; the first call adds its byte-order mark, if any."""
        text, self._mark = self._mark + text, ""
        try:
            return text.encode(self.encoding or "utf-8")
        except UnicodeEncodeError as error:
            raise SbaError(
                f"{self.encoding}, the encoding of {self._name}, has no {text[error.start]!r}"
            ) from None

    def _decoded(self) -> Iterator[str]:
        """The text in blocks, up to the first byte that is not valid."""
        blocks = _bounded(self._path, self._size) if self._size else read_blocks(self._path)
        head = next(blocks, b"")
        self.encoding = opening_encoding(head, self.encoding, self._name)
        decoder = None
        opening = b""
        for number, block in enumerate(chain([head], blocks, [b""])):
            if self.encoding is None:
                # UTF-8 shows at once, but telling code pages apart takes all the words to be had.
                while not (block.isascii() or len(block) >= _LOOK_AHEAD or is_utf8(block)):
                    if not (more := next(blocks, b"")):
                        break
                    block += more
                if self._html and len(opening) < _BLOCK:
                    opening += block[:_BLOCK]
                    self.encoding = self._declared(opening, block)
            if self.encoding is None:
                if block.isascii():
                    yield block.decode("ascii")
                    continue
                self.encoding = guess_encoding(block, self._name)
            decoder = decoder or codecs.getincrementaldecoder(self.encoding)()
            try:
                text = decoder.decode(block, final=not block)
            except UnicodeDecodeError as error:
                yield error.object[: error.start].decode(self.encoding, "replace")
                raise
            if number == 0 and text.startswith("\ufeff"):
                self._mark, text = text[0], text[1:]
            yield text

    def _declared(self, opening: bytes, block: bytes) -> str | None:
        """The encoding that a page names, unless the block at hand is plainly in another."""
        from sba.io.charsets import declared_encoding

        name = declared_encoding(opening)
        if not name or block.isascii() or is_valid(block, "utf-8") == (name == "utf-8"):
            return name
        message = f"{self._name} declares the encoding {name}, but is not in it"
        warnings.warn(f"{message}; its bytes were believed", SbaWarning, stacklevel=1)
        return None


def _line_ends(text: str) -> int:
    return text.count("\n") + text.count("\r") - text.count("\r\n")


def read_lines(path: Path, encoding: str | None = None) -> Iterator[str]:
    """The lines of a file, or of standard input for `-`: unpacked, decoded, line ends kept."""
    return TextFile(path, encoding).lines()
