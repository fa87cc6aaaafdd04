"""Tells the prose of a Markdown text from its markup, code, links' targets and front matter.

It follows CommonMark, with the common extensions: tables, footnotes, task lists and mathematics.
"""

import re

from sba.text.html import MARKS, Html
from sba.text.markup import REACH, Kind, Step

_NEWLINE = r"(?>\r\n?|\n)"
_LINE_END = re.compile(_NEWLINE)
_WHOLE_LINE_END = re.compile(r"\n|\r(?=.)", re.DOTALL)

_FRONT_MATTER = re.compile(r"\ufeff?(---|\+\+\+)[ \t]*[\r\n]")
_FRONT_MATTER_ENDS = {
    "---": re.compile(r"[\r\n](?:---|\.\.\.)[ \t]*(?=[\r\n])"),
    "+++": re.compile(r"[\r\n]\+\+\+[ \t]*(?=[\r\n])"),
}
_LONGEST_FRONT_MATTER = 2**16

# How lines start. These are matched against a line whose tabs have become spaces.
_QUOTE = re.compile(r" {0,3}> ?")
_ITEM = re.compile(r" {0,3}(?:[-+*]|(?P<number>[0-9]{1,9})[.)])(?: {1,4}(?=\S)| |$)")
_FOOTNOTE = re.compile(r" {0,3}\[\^[^\]\s]+\]: *")
_RULE = re.compile(r" {0,3}([-*_])(?: *+\1){2,}+ *$")
_UNDERLINE = re.compile(r" {0,3}(?:=+|-+) *$")
_FENCE = re.compile(r" {0,3}(`{3,}+(?!.*`)|~{3,}+|\$\$(?= *$))")
_HEADING = re.compile(r" {0,3}#{1,6}(?: |$)")
_NO_PROSE = re.compile(r" *(?::::.*|[-|: ]+|\[![A-Za-z]+\] *)$")
_HTML_BLOCK = re.compile(r" {0,3}<(?:[!?]|(?:pre|script|style|textarea)\b)", re.IGNORECASE)
_INDENT = re.compile(r" *(?:\[[ xX]\] )?")
_DEEPEST = 100

_PARAGRAPH_END = re.compile(
    rf"{_NEWLINE}[ \t>]*+(?:[\r\n]|(?:[-+*]|[0-9]{{1,9}}[.)])[ \t]++\S|#{{1,6}}\s|```|~~~)"
)
_TITLE = r"""(?:"(?:[^"\\]|\\.)*+"|'(?:[^'\\]|\\.)*+'|\((?:[^()\\]|\\.)*+\))"""
_LABEL = r"\[(?:[^\[\]\\]|\\.)++\]"
_DEFINITION = re.compile(
    rf"{_LABEL}:[\s>]*+(?:<[^<>\r\n]*>|(?:\{{\{{.*?\}}\}}|\S)++)"
    rf"(?:[\s>]++{_TITLE})?[ \t]*(?![^\r\n])",
    re.DOTALL,
)
_CODE_SPAN = r"(?P<ticks>`++).+?(?<!`)(?P=ticks)(?!`)"
_TARGET = re.compile(
    rf"\](?:{_LABEL}|\((?:\s*+<[^<>\r\n]*>)?"
    rf"(?:\s++{_TITLE}|\\.|[^()]|\((?:[^()]|\([^()]*+\))*+\))*+\))",
    re.DOTALL,
)
_LINK_TEXT = re.compile(
    rf"!?\[(?>(?:[^\[\]`\\]++|{_CODE_SPAN}|`++|\\.|\[(?:[^\[\]]|\[[^\[\]]*+\])*+\])*)(?=\])",
    re.DOTALL,
)
_CODE = re.compile(
    rf"{_CODE_SPAN}|\$\$.+?\$\$|\$(?![\s0-9])[^$`\r\n]+(?<![\s\\])\$(?![0-9])"
    r"|<[A-Za-z][-+.\w]+:[^\s<>]*>|<[^\s<>@]+@[^\s<>]+>",
    re.DOTALL,
)
_TAG = re.compile(
    r"""</?[A-Za-z][-.\w]*+(?:\s++[-:@.\w]++"""
    r"""(?:\s*+=\s*+(?:"[^"]*+"|'[^']*+'|\{.*?\}++|[^\s"'=<>`]++))?)*+\s*+/?>|<[!?%]"""
)
_MARK = re.compile(
    rf"(?=[\r\n\\*_~|:`$!\[\]<&{{])(?:(?P<newline>{_NEWLINE})|(?P<escape>\\[!-/:-@\[-`{{-~])"
    r"|(?P<emphasis>(?<!\S)\*(?=\S)|(?<=\S)\*|~~|(?<![^\W_])_(?=\S)|(?<=\S)_(?![^\W_]))"
    r"|(?P<gap>\||(?<![\w:]):[a-z][-+\w]{0,40}:(?!\w)|\[\^[^\]\s]{1,60}\])"
    rf"|(?P<link>!?\[)|(?P<target>\])|{MARKS}|(?P<code>[`$<]))"
)
_TICKS = re.compile("`+|.")


class Markdown(Html):
    """A scanner for one text."""

    def __init__(self) -> None:
        super().__init__()
        self._containers: list[int] = []
        """For each open list item its indent, and for each open quotation 0."""
        self._fence = ""
        """What opened the block of code that is being read."""
        self._empty_item = False
        self._in_paragraph = False
        self._continues = False
        """Whether the line that is being read goes on with the paragraph above it."""
        self._label_end = 0
        """The offset in the whole text up to which prose may be the name of a link."""

    def take(self, kind: Kind, end: int) -> None:
        in_label = kind is Kind.PROSE and self.dropped + self.at < self._label_end
        super().take(Kind.LABEL if in_label else kind, end)

    def scan(self) -> Step[None]:
        yield from self._front_matter()
        while self.at < len(self.text) or not self.final:
            _, end = yield from self.ahead(_WHOLE_LINE_END)
            line = self.text[self.at : end].rstrip("\r\n")
            column = self._prose_column(line.expandtabs(4))
            if column is None:
                yield from self.through(_LINE_END, Kind.BLOCK)
                continue
            self.take(Kind.BLOCK, self.at + _offset_of(column, line))
            if not self._continues and self.text.startswith("[", self.at):
                yield from self._definition()
            yield from self._inline()

    def _front_matter(self) -> Step[None]:
        _, end = yield from self.ahead(_WHOLE_LINE_END)
        if opener := _FRONT_MATTER.match(self.text, 0, end):
            start, end = yield from self.ahead(_FRONT_MATTER_ENDS[opener[1]], _LONGEST_FRONT_MATTER)
            unended = self.final and self.text[:end].rstrip().endswith(f"\n{opener[1]}")
            if start < end or unended:
                self.take(Kind.BLOCK, end)
        elif self.text.startswith("\ufeff"):
            self.take(Kind.BLOCK, 1)

    def _prose_column(self, line: str) -> int | None:
        """Take in the start of a line. Returns the column of its prose, if it has any."""
        if self._empty_item and not line.strip("> "):
            self._containers.pop()  # an item that starts with two blank lines has ended
        self._empty_item = False
        at, depth = self._continued(line)
        inside = depth == len(self._containers)
        if self._fence and inside:
            text = line[at:].rstrip()
            closing = text.lstrip(" ").startswith(self._fence) and not text.startswith("    ")
            if closing and not text.strip(f" {self._fence[0]}"):
                self._fence = ""
            return None
        self._fence = ""
        underlined = self._in_paragraph and inside and _UNDERLINE.match(line, at)
        at, opened = (at, []) if underlined else self._opened(line, at, inside)
        self._continues = self._in_paragraph and not opened
        fence = _FENCE.match(line, at)
        heading = _HEADING.match(line, at)
        indented = line.startswith("    ", at) and not self._continues
        empty = fence or indented or underlined or _RULE.match(line, at) or not line[at:].strip()
        self._in_paragraph = not (empty or heading or _HTML_BLOCK.match(line, at))
        # A paragraph may go on without the marks of the containers that it is in.
        if not (self._in_paragraph and self._continues):
            self._containers[depth:] = opened[: _DEEPEST - depth]
        self._empty_item = any(opened[-1:]) and not line[at:].strip()
        if fence:
            self._fence = fence[1]
        if empty or _NO_PROSE.match(line, at):
            return None
        start = heading or _INDENT.match(line, at)
        return start.end() if start else at

    def _continued(self, line: str) -> tuple[int, int]:
        """The column after the marks of the containers that a line stays in, and their number."""
        at = 0
        for depth, indent in enumerate(self._containers):
            if not indent and (quote := _QUOTE.match(line, at)):
                at = quote.end()
            elif indent and not line[at : at + indent].strip(" "):
                at = min(at + indent, len(line))
            else:
                return at, depth
        return at, len(self._containers)

    def _opened(self, line: str, at: int, inside: bool) -> tuple[int, list[int]]:
        """The column after the marks of the containers that a line opens, and those containers."""
        opened: list[int] = []
        while not _RULE.match(line, at):
            if found := _QUOTE.match(line, at):
                opened.append(0)
            elif found := _FOOTNOTE.match(line, at):
                opened.append(4)
            elif found := _ITEM.match(line, at):
                # A line of a paragraph may start with a year and a full stop.
                interrupts = self._in_paragraph and inside and not opened
                if interrupts and (int(found["number"] or 1) != 1 or found.end() == len(line)):
                    break
                opened.append(len(found[0]) + (not found[0].endswith(" ")))
            else:
                break
            at = found.end()
        return at, opened

    def _definition(self) -> Step[None]:
        """Pass on `[name]: target "title"`, if that is what comes."""
        end, _ = yield from self.ahead(_PARAGRAPH_END)
        if found := _DEFINITION.match(self.text, self.at, end):
            self.take(Kind.BLOCK, found.end())
            self._in_paragraph = False

    def _inline(self) -> Step[None]:
        """Pass on the rest of a line of prose, and the further lines of what starts on it."""
        while found := (yield from self.until(_MARK, Kind.PROSE)):
            if found["newline"]:
                self.take(Kind.PROSE, found.end())
                return
            if found["escape"]:
                self.take(Kind.INLINE, self.at + 1)
                self.take(Kind.PROSE, self.at + 1)
            elif found["emphasis"] or found["gap"]:
                self.take(Kind.BLOCK if found["gap"] else Kind.INLINE, found.end())
            elif found["entity"] or found["template"]:
                yield from self.markup(found)
            else:
                yield from self._span()

    def _span(self) -> Step[None]:
        """Pass on a link, code or a tag, which is one only if it ends within its paragraph."""
        end, _ = yield from self.ahead(_PARAGRAPH_END)
        text, at = self.text, self.at
        if found := _LINK_TEXT.match(text, at, end):
            target = _TARGET.match(text, found.end(), end)
            if text[at] == "!":
                self.take(Kind.BLOCK, target.end() if target else found.end() + 1)
                return
            if not target:
                self._label_end = max(self._label_end, self.dropped + found.end())
            self.take(Kind.INLINE, at + 1)
        elif text[at] == "]":
            target = _TARGET.match(text, at, end)
            self.take(Kind.INLINE, target.end() if target else at + 1)
        elif found := _CODE.match(text, at, end):
            self.take(Kind.BLOCK, found.end())
        elif _TAG.match(text, at, end) and (found := _MARK.match(text, at)) and not found["code"]:
            yield from self.markup(found)
        elif found := _TICKS.match(text, at, at + REACH):
            self.take(Kind.PROSE, found.end())


def _offset_of(column: int, line: str) -> int:
    """How many characters of a line come before a column."""
    if "\t" not in line[:column]:
        return column
    width = 0
    for offset, character in enumerate(line):
        if width >= column:
            return offset
        width += 4 - width % 4 if character == "\t" else 1
    return len(line)
