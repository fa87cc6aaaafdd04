"""TeX's lists of exceptions: `\\hyphenation{peb-ble win-dow}`."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from sba.errors import LexiconError
from sba.lexicon import fields
from sba.lexicon.entries import Entry
from sba.lexicon.formats.base import Format, Row, Writer
from sba.lexicon.sheet import Sheet

_OPENING = re.compile(r"\\(?:hyphenation|babelhyphenation(?:\[[^]]*\])?)\s*(?:\{|$)")
_TOKEN = re.compile(rf"{_OPENING.pattern}|[^\s{{}}]*\\\S+|[{{}}]|[^\s{{}}]+")


class Tex(Format):
    header, footer = ("\\hyphenation{",), ("}",)
    has_titles = repeats = False

    @classmethod
    def recognises(cls, sheet: Sheet) -> bool:
        return any("\\" in line and _OPENING.search(_code(line)) for line in sheet.lines)

    def rows(self, start: int) -> Iterator[Row]:
        """Each word of the lists. A file without the command is one list."""
        inside = not self.recognises(self.sheet)
        for line, text in enumerate(islice(self.sheet.lines, start, None), start + 1):
            if "\\patterns" in _code(text):
                self.sheet.note(line, "the hyphenation patterns were not read, only the exceptions")
            for token in _TOKEN.findall(_code(text)):
                if _OPENING.match(token) or token == "}":
                    inside = token != "}"
                elif inside and token != "{":
                    yield line, token
                    inside = token.count("}") <= token.count("{")

    def parse(self, text: str) -> Entry:
        if "\\" in text or "^^" in text:
            raise LexiconError(
                f"{fields.quoted(text)} has a TeX command; write its letter in UTF-8"
            )
        return fields.divided(text, "-")

    @classmethod
    def writer(cls, entries: Sequence[Entry]) -> Writer:
        def write(entry: Entry) -> str:
            text = fields.hyphenated(entry)
            if any(own == " " or own.isdigit() or fields.is_mark(own) for own in entry.word):
                raise LexiconError("TeX takes nothing but letters")
            return text

        return write


def _code(line: str) -> str:
    return line.partition("%")[0]
