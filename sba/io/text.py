"""Reading text files as people save them."""

import codecs
import re
import warnings
from collections.abc import Iterator
from itertools import chain

from sba import limits
from sba.errors import SbaError, SbaWarning
from sba.io.encodings import check_encoding, guess_encoding, is_utf8, is_valid, opening_encoding
from sba.io.source import BLOCK, Source
from sba.io.source import Path as Path

_LOOK_AHEAD = 2**20
_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]+")


class TextFile:
    """One pass over a text file, or over standard input for `-`, in constant memory."""

    def __init__(
        self,
        path: Path | Source,
        encoding: str | None = None,
        size: int | None = None,
        html: bool = False,
    ) -> None:
        """A file of more than `size` bytes is refused. One that is `html` may name its encoding."""
        self._html = html
        self._source = path if isinstance(path, Source) else Source(path)
        self._name = self._source.name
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

    def runs(self, limit: int | None = None) -> Iterator[str]:
        """The text as it arrives, cut between lines. A line beyond the limit is refused."""
        limit = limit or limits.MAX_LINE_CHARACTERS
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
        blocks = self._source.blocks(self._size)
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
                if self._html and len(opening) < BLOCK:
                    opening += block[:BLOCK]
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
