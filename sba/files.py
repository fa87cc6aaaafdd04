"""Reading text files as people save them, and writing files whole or not at all."""

import codecs
import io
import os
import re
import stat
import sys
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext, suppress
from itertools import chain
from typing import BinaryIO, cast

from sba import limits
from sba.errors import SbaError
from sba.lexicon.decoding import check_encoding, guess_encoding, opening_encoding

Path = str | os.PathLike[str]

_BLOCK = 2**16
_GZIP = b"\x1f\x8b"
_LINE = re.compile(r"[^\r\n]*(?:\r\n?|\n)")


def name_of(path: Path) -> str:
    """What messages call a file."""
    return "standard input" if path == "-" else os.fspath(path)


def read_blocks(path: Path) -> Iterator[bytes]:
    """The bytes of a file, or of standard input for `-`, unpacked, as soon as they arrive."""
    if path == "-" and sys.stdin is None:
        raise SbaError("standard input is closed")
    with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
        read = cast(io.BufferedReader, file).read1
        head = read(_BLOCK)
        # A slow pipe may split the first bytes, which tell the packing and the encoding.
        while 0 < len(head) < 4 and not head.endswith(b"\n") and (more := read(_BLOCK)):
            head += more
        if head:
            blocks = chain([head], iter(lambda: read(_BLOCK), b""))
            yield from _unpack(blocks, name_of(path)) if head.startswith(_GZIP) else blocks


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


class TextFile:
    """One pass over a text file, or over standard input for `-`, in constant memory."""

    def __init__(self, path: Path, encoding: str | None = None) -> None:
        self._path = path
        self._name = name_of(path)
        self._line = 1
        self._mark = ""
        self.encoding = check_encoding(encoding) if encoding else None
        """The encoding; `None` for as long as only ASCII has been read."""

    def lines(self) -> Iterator[str]:
        """Each line with its own line end. A line beyond the limit is refused."""
        limit = limits.MAX_LINE_CHARACTERS
        for line in self._split(limit + 2, cut=False):
            if len(line) > limit and len(line.rstrip("\r\n")) > limit:
                raise SbaError(
                    f"{self._name}:{self._line}: the line is longer than {limit:,} characters, "
                    "the limit"
                )
            yield line

    def pieces(self) -> Iterator[str]:
        """Like `lines`, but a long line comes in parts, cut after white space if it has any."""
        return self._split(_BLOCK, cut=True)

    def encode(self, text: str) -> bytes:
        """Text as this file would hold it; the first call adds its byte-order mark, if any."""
        text, self._mark = self._mark + text, ""
        try:
            return text.encode(self.encoding or "utf-8")
        except UnicodeEncodeError as error:
            raise SbaError(
                f"{self.encoding}, the encoding of {self._name}, has no {text[error.start]!r}"
            ) from None

    def _split(self, size: int, cut: bool) -> Iterator[str]:
        rest = ""
        for text in self._decoded():
            text = rest + text
            # A final CR may be half of a CRLF.
            end = max(text.rfind("\n"), text.rfind("\r", 0, -1)) + 1
            for line in _LINE.findall(text, 0, end):
                yield line
                self._line += 1
            rest = text[end:]
            if len(rest) > size:
                end = (cut and max(rest.rfind(" "), rest.rfind("\t")) + 1) or len(rest) - 1
                yield rest[:end]
                rest = rest[end:]
        if rest:
            yield rest

    def _decoded(self) -> Iterator[str]:
        blocks = read_blocks(self._path)
        head = next(blocks, b"")
        self.encoding = opening_encoding(head, self.encoding, self._name)
        decoder = None
        for number, block in enumerate(chain([head], blocks, [b""])):
            if self.encoding is None:
                if block.isascii():
                    yield block.decode("ascii")
                    continue
                # The block may end in the middle of the only character that could tell.
                while block[:-3].isascii() and block[-1] > 127 and (more := next(blocks, b"")):
                    block += more
                self.encoding = guess_encoding(block, self._name)
            decoder = decoder or codecs.getincrementaldecoder(self.encoding)()
            try:
                text = decoder.decode(block, final=not block)
            except UnicodeError as error:
                if isinstance(error, UnicodeDecodeError):
                    yield error.object[: error.start].decode(self.encoding, "replace")
                raise SbaError(
                    f"{self._name}:{self._line}: the line is not valid {self.encoding}; "
                    "mend it, or give the file's --encoding"
                ) from None
            if number == 0 and text.startswith("\ufeff"):
                self._mark, text = text[0], text[1:]
            yield text


def read_lines(path: Path, encoding: str | None = None) -> Iterator[str]:
    """The lines of a file, or of standard input for `-`: unpacked, decoded, line ends kept."""
    return TextFile(path, encoding).lines()


@contextmanager
def atomic_write(path: Path) -> Iterator[BinaryIO]:
    """A binary file that takes the place of `path` only when the block ends without error."""
    try:
        mode = os.stat(path).st_mode
    except FileNotFoundError:
        mode = None
    if mode is not None and not stat.S_ISREG(mode):
        # A device or a pipe must be written to, not replaced.
        with open(path, "wb") as file:
            yield file
        return
    target = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(target), f".sba-{os.urandom(8).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            if mode is not None:
                os.chmod(draft, stat.S_IMODE(mode))
            yield file
            file.flush()
            os.fsync(file.fileno())
        os.replace(draft, target)
    except BaseException as error:
        with suppress(OSError):
            os.unlink(draft)
        if isinstance(error, OSError) and error.filename == draft:
            raise OSError(error.errno, error.strerror, os.fspath(path)) from None
        raise
