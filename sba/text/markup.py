"""Tells the prose of an HTML page from its markup and code, as the page arrives."""

import re
from collections import Counter
from enum import Enum, auto


class Kind(Enum):
    """What a stretch of a page is."""

    PROSE = auto()
    INLINE = auto()
    """Markup that a word can run through, as in `<b>W</b>ord`."""
    BLOCK = auto()
    """Markup or code that ends a word."""


Segment = tuple[Kind, str]


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


# Elements whose content is not HTML, and those whose content is not prose.
_RAW = _names("script style textarea title xmp")
_CODE = _names("code kbd listing math pre samp select datalist svg tt var nobr")
_INLINE = _names(
    "a abbr b bdi bdo big cite data del dfn em font i ins mark s small span strike strong time "
    "u wbr"
)

_OPENING = re.compile(r"<(?:(?P<slash>/?)(?P<name>[A-Za-z][^\s/>]{0,63})|!--|!\[CDATA\[|[!?/])")
_ATTRIBUTES = re.compile(
    r"""(?: [^>=]++ | =\s*+ (?: "[^"]*+" | '[^']*+' | [^\s"'>][^\s>]*+(?=[\s>]) | (?=>) ) )*+
        (?: (?P<end> > ) | =\s*+ (?P<quote> ["'] ) )?""",
    re.VERBOSE,
)
_BARE_END = re.compile(r"(?=[\s>])")
_CLOSERS = {"<!--": "--!?>", "<![CDATA[": r"\]\]>", "<?": r"\?>"}
# More than the longest opening or closing mark, which the end of a block may have cut.
_MARGIN = 80


class Markup:
    """A scanner for one page. Its segments join back to what it was fed."""

    def __init__(self) -> None:
        self._rest = ""
        self._kind = Kind.BLOCK
        self._until: re.Pattern[str] | None = None
        """The end of the comment, script or attribute value that is being read."""
        self._tag: str | None = None
        """The name of the tag that is being read, with its slash."""
        self._code: Counter[str] = Counter()
        self._last = ""

    def feed(self, block: str, final: bool) -> list[Segment]:
        """The segments that are certain now."""
        text, at = self._rest + block, 0
        segments = []
        while at < len(text):
            kind, end = self._next(text, at, final)
            if end is None:
                break
            if end > at:
                segments.append((Kind.BLOCK if self._code else kind, text[at:end]))
                self._last, at = text[end - 1], end
        self._rest = text[at:]
        return segments

    def _next(self, text: str, at: int, final: bool) -> tuple[Kind, int | None]:
        """The kind and the end of the segment at `at`; no end if that needs more text."""
        if self._until:
            if closer := self._until.search(text, at):
                self._until = None
                return self._kind, closer.end()
            end = len(text) if final else _certain(text)
            return self._kind, end if end > at else None
        if self._tag is not None:
            return self._kind, self._attributes(self._tag, text, at, final)
        limit = len(text) if final else _certain(text)
        opening = _OPENING.search(text, at)
        if not opening or opening.start() > at or at >= limit:
            end = min(opening.start(), limit) if opening else limit
            return Kind.PROSE, end if end > at else None
        if name := opening["name"]:
            self._tag = opening["slash"] + name.lower()
            self._kind = Kind.INLINE if name.lower() in _INLINE else Kind.BLOCK
            return self._kind, opening.end()
        self._until = re.compile(_CLOSERS.get(opening[0], ">"))
        self._kind = Kind.INLINE if opening[0] == "<!--" else Kind.BLOCK
        # The dashes that open a comment can close it too: <!-->.
        return self._kind, at + 2

    def _attributes(self, tag: str, text: str, at: int, final: bool) -> int | None:
        found = _ATTRIBUTES.match(text, at)
        assert found
        if found["quote"]:
            self._until = re.compile(found["quote"])
        elif found["end"]:
            self._close(tag, (self._last + found[0]).endswith("/>"))
        elif found.end() == at:
            # An attribute's value has not begun, or has no quotes and has not ended.
            if not final and len(text) - at < _MARGIN:
                return None
            self._until = _BARE_END
            return len(text)
        return found.end()

    def _close(self, tag: str, empty: bool) -> None:
        self._tag = None
        if tag in _RAW and not empty:
            self._until = re.compile(rf"(?=</{tag}[\s/>])", re.IGNORECASE)
        elif tag in _CODE and not empty:
            self._code[tag] += 1
        elif tag[0] == "/":
            self._code -= Counter([tag[1:]])


def _certain(text: str) -> int:
    """Where a mark may begin that is not yet whole. None goes on past a line's end."""
    return max(len(text) - _MARGIN, text.rfind("\n", -_MARGIN) + 1)
