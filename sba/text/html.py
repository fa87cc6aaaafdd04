"""Tells the prose of an HTML page from its markup, its code and its template tags."""

import re

from sba.text.elements import INLINE, Elements
from sba.text.markup import Kind, Scanner, Step

# Jinja, Django, Liquid, Handlebars, Go, ERB, JSP, PHP and JavaScript.
_TEMPLATE_ENDS = {
    opener: re.compile(closer)
    for opener, closer in {
        "{{!--": r"--\}\}",
        "{{": r"\}\}",
        "{%": r"%\}",
        "{#": r"#\}",
        "${": r"\}",
        "<%": "%>",
    }.items()
}
_PHP_END = re.compile(r"\?>")
# The last kind is short, and whole: {name}, {$name}, {#if name}.
_TEMPLATE = (
    r"(?P<template>\{\{(?:!--)?|\{%|\$\{|<%|<\?(?:php|=|(?=\s))"
    r"|\{[#$@/:.]?\w[^{}<>\"'\r\n]{0,60}(?<!#)\}|\{#)"
)
MARKS = (
    rf"{_TEMPLATE}|(?P<entity>&#?[0-9A-Za-z]{{1,32}};?)"
    r"|<(?P<slash>/?)(?P<name>[A-Za-z][^\s/>]{0,63})|<(?:!--|!\[CDATA\[|\?xml\s|[!?/])"
)
"""What ends a stretch of prose."""

_MARK = re.compile(rf"(?=[<&{{$])(?:{MARKS})")
_CLOSERS = {"<!--": re.compile("--!?>"), "<![CDATA[": re.compile(r"\]\]>")}
_BRACKET = re.compile(">")

_PLAIN_ATTRIBUTES = re.compile(
    r"""(?:[^<>{="']++|="[^"<{]*+"|='[^'<{]*+')*+(?:(?<!/)|(?P<slash>))>"""
)
_IN_TAG = re.compile(rf"{_TEMPLATE}|=|/?>")
_VALUE = re.compile(r"\S")
_VALUE_ENDS = {
    '"': re.compile(rf'{_TEMPLATE}|"'),
    "'": re.compile(rf"{_TEMPLATE}|'"),
    "": re.compile(rf"{_TEMPLATE}|(?=[\s>])"),
}
_IN_SCRIPT = re.compile(r"<!(?=--)|-->|</?script(?=[\s/>])", re.IGNORECASE | re.ASCII)


class Html(Scanner):
    """A scanner for one page."""

    def __init__(self) -> None:
        super().__init__()
        self._elements = Elements()

    def take(self, kind: Kind, end: int) -> None:
        super().take(Kind.BLOCK if self._elements.in_code else kind, end)

    def scan(self) -> Step[None]:
        while found := (yield from self.until(_MARK, Kind.PROSE)):
            yield from self.markup(found)

    def markup(self, found: re.Match[str]) -> Step[None]:
        """Pass on what starts with one of the `MARKS`."""
        if found["entity"]:
            self.take(Kind.PROSE, found.end())
        elif found["template"]:
            if not (yield from self._template(found[0], Kind.BLOCK)):
                self.take(Kind.PROSE, self.at + len(found[0]))
        elif found["name"]:
            yield from self._tag(found)
        else:
            self._elements.xml |= found[0].startswith("<?xml")
            kind = Kind.INLINE if found[0] == "<!--" else Kind.BLOCK
            # The dashes that open a comment can close it too: <!-->.
            self.take(kind, self.at + 2)
            yield from self.through(_CLOSERS.get(found[0], _BRACKET), kind)

    def _template(self, opener: str, kind: Kind) -> Step[bool]:
        """Pass on a template tag, and return whether it is one: it may have no end."""
        if opener.startswith("<?"):
            yield from self.through(_PHP_END, kind)
            return True
        start, end = self.at, self.at + len(opener)
        if opener in _TEMPLATE_ENDS:
            start, end = yield from self.ahead(_TEMPLATE_ENDS[opener])
        if start < end:
            self.take(kind, end)
        return start < end

    def _tag(self, found: re.Match[str]) -> Step[None]:
        name = found["name"].lower()
        kind = Kind.INLINE if name in INLINE else Kind.BLOCK
        if plain := _PLAIN_ATTRIBUTES.match(self.text, found.end()):
            self.take(kind, plain.end())
            self_closing = plain["slash"] is not None
        else:
            self.take(kind, found.end())
            self_closing = yield from self._attributes(kind)
        if found["slash"]:
            self._elements.end(name)
        elif self._elements.start(name, self_closing):
            yield from self._raw_text(name)

    def _attributes(self, kind: Kind) -> Step[bool]:
        """Pass on the rest of a tag, and return whether it ends in `/>`."""
        while (mark := (yield from self._past_templates(_IN_TAG, kind))) == "=":
            if value := (yield from self.until(_VALUE, kind)):
                quote = value[0] if value[0] in _VALUE_ENDS else ""
                self.take(kind, self.at + len(quote))
                yield from self._past_templates(_VALUE_ENDS[quote], kind)
        return mark == "/>"

    def _past_templates(self, marks: re.Pattern[str], kind: Kind) -> Step[str]:
        """Pass on the text through the first of some marks that is in no template tag."""
        while found := (yield from self.until(marks, kind)):
            if not found["template"]:
                self.take(kind, found.end())
                return found[0]
            if not (yield from self._template(found[0], kind)):
                self.take(kind, self.at + len(found[0]))
        return ""

    def _raw_text(self, name: str) -> Step[None]:
        """Pass on the content of an element that holds no markup."""
        if name == "plaintext":
            yield from self.rest(Kind.BLOCK)
        elif name == "script" and not self._elements.xml:
            yield from self._script()
        else:
            end = re.compile(rf"</{name}(?=[\s/>])", re.IGNORECASE | re.ASCII)
            yield from self.through(end, Kind.BLOCK)
        yield from self._attributes(Kind.BLOCK)

    def _script(self) -> Step[None]:
        """Inside `<!-- -->`, a script may write out `<script></script>` without being ended."""
        escaped = nested = False
        while found := (yield from self.through(_IN_SCRIPT, Kind.BLOCK)):
            mark = found[0].lower()
            if mark == "</script" and not nested:
                return
            escaped = mark == "<!" or (escaped and mark != "-->")
            nested = escaped and (mark == "<script" or (nested and mark == "<!"))
