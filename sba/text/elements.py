"""Which HTML elements are open, as far as it takes to tell prose from code.

The rules are those of the HTML standard's tree construction, less the ones that move text about.
"""

from collections import Counter


def _names(names: str) -> frozenset[str]:
    return frozenset(names.split())


INLINE = _names(
    "a abbr b bdi bdo big cite data del dfn em font i ins mark s small span strike strong time "
    "u wbr"
)
"""Elements that a word can run through."""

_RAW = _names("iframe noembed noframes plaintext script style textarea title xmp")
_CODE = _names("code datalist kbd listing math nobr pre samp select svg tt var")
_VOID = _names("area base br col embed hr img input link meta param source track wbr")
_END_IS_OPTIONAL = _names("dd dt li option p td th tr")
# An unclosed <code> goes on after the paragraph that holds it, but not after a cell.
_REOPENED = _names("code nobr tt")
_CELLS = _names("caption object table td template th tr")
_BLOCKS_OF_CODE = _names("listing pre select")

# SVG and MathML are foreign. HTML may stand inside a few of their elements, and elsewhere
# its commonest tags end them.
_FOREIGN = _names("math svg")
_HOLDS_HTML = _names("annotation-xml desc foreignobject mi mn mo ms mtext title")
_ENDS_FOREIGN = _names(
    "b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4 h5 h6 head hr i img "
    "li listing menu meta nobr ol p pre ruby s small span strike strong sub sup table tt u ul var"
)
_DEEPEST = 512


class Elements:
    """The open elements of one page. Names are in lower case."""

    def __init__(self) -> None:
        self.xml = False
        """Whether the page is XHTML, where `<script/>` is a whole element."""
        self.in_code = 0
        """How many of the open elements hold something other than prose."""
        self._stack: list[tuple[str, bool]] = []
        """Each name, with whether the element is foreign."""
        self._open: Counter[str] = Counter()

    def start(self, name: str, self_closing: bool) -> bool:
        """Take in a start tag. Returns whether text without markup follows it, as in a script."""
        if name in _ENDS_FOREIGN:
            self._leave_foreign()
        foreign = name in _FOREIGN or self._in_foreign()
        if (self_closing and (foreign or self.xml)) or (name in _VOID and not foreign):
            return False
        if name in _RAW and not foreign:
            return True
        repeated = name in _END_IS_OPTIONAL and self._stack[-1:] == [(name, False)]
        if not repeated and len(self._stack) < _DEEPEST * (2 if name in _CODE else 1):
            self._push(name, foreign)
        return False

    def end(self, name: str) -> None:
        """Take in an end tag, which also ends most of what was left open inside its element."""
        if name in ("br", "p"):
            self._leave_foreign()
        if not self._open[name] or name in ("body", "html"):
            return
        kept = []
        while (inner := self._pop()) != name:
            reopened = inner in _REOPENED and name not in _CELLS
            if reopened or (inner in _BLOCKS_OF_CODE and (name in INLINE or name in _REOPENED)):
                kept.append(inner)
        for inner in reversed(kept):
            self._push(inner, False)

    def _in_foreign(self) -> bool:
        return bool(self._stack) and self._stack[-1][1] and self._stack[-1][0] not in _HOLDS_HTML

    def _leave_foreign(self) -> None:
        while not self.xml and self._in_foreign():
            self._pop()

    def _push(self, name: str, foreign: bool) -> None:
        self._stack.append((name, foreign))
        self._open[name] += 1
        self.in_code += name in _CODE

    def _pop(self) -> str:
        name, _ = self._stack.pop()
        self._open[name] -= 1
        if not self._open[name]:
            del self._open[name]
        self.in_code -= name in _CODE
        return name
