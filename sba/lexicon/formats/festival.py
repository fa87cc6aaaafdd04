"""Festival: `("walkers" n (((w oo) 1) ((k @ z) 0)))`, compiled, in addenda or with flat phones."""

import re
from collections.abc import Iterator
from itertools import islice

from sba.errors import LexiconError
from sba.lexicon import fields, prose
from sba.lexicon.entries import Entry
from sba.lexicon.formats.base import Format, Row
from sba.lexicon.sheet import Sheet, mostly

_STRING = r'"(?:[^"\\]|\\.)*+"'
_ATOM = r'(?:[^\s()"]++|' + _STRING + ")"
_PHONES = r"\(([^()]*+)\)"
_SYLLABLE = re.compile(rf"\(\s*+{_PHONES}\s*+[0-9]++\s*+\)\s*+")
_ENTRY = re.compile(
    rf"\(\s*+(?P<word>{_STRING})\s*+(?:{_ATOM}|\([^()]*+\))\s*+"
    rf"\(\s*+(?:(?P<syllables>(?:{_SYLLABLE.pattern})++)|(?P<flat>[^()]*+))\)\s*+"
    r"(?:\(.*\)\s*+)?\)"
)
_ADDITION = re.compile(r"\(\s*+lex\.add\.entry\s*+'(.*)\)")
_CODE = re.compile(rf'(?:{_STRING}|[^";#]++|(?<=\S)#(?!\s)|#(?=\S))*+')
_starts_entry = re.compile(r"""\s*+(?:\(\s*+lex\.add\.entry|\(\s*+")""").match


def _code(text: str) -> str:
    """A line without its comment."""
    found = _CODE.match(text)
    assert found
    return text if text[found.end() :].startswith('"') else found[0]


class Festival(Format):
    @classmethod
    def recognises(cls, sheet: Sheet) -> bool:
        rows = [row for row in sheet.sample if row != "MNCL"]
        return any(re.match(r"""\s*'?\(\s*(?:"|lex\.)""", row) for row in rows) and mostly(
            "(" in row or ")" in row for row in rows
        )

    def rows(self, start: int) -> Iterator[Row]:
        """Each expression. One that lacks a bracket ends where the next entry starts."""
        first = depth = 0
        parts: list[str] = []
        for line, text in enumerate(islice(self.sheet.lines, start, None), start + 1):
            if prose.is_comment(text) or text.strip() in ("", "MNCL"):
                continue
            text = _code(text).strip() if ";" in text or "#" in text else text.strip()
            if parts and _starts_entry(text):
                yield first, " ".join(parts)
                parts, depth = [], 0
            first = first if parts else line
            parts.append(text)
            bare = re.sub(_STRING, "", text)
            depth += bare.count("(") - bare.count(")")
            if depth <= 0:
                yield first, " ".join(parts)
                parts, depth = [], 0
        if parts:
            yield first, " ".join(parts)

    def parse(self, text: str) -> Entry:
        addition = _ADDITION.fullmatch(text)
        found = _ENTRY.fullmatch(addition[1].strip() if addition else text)
        if not found or re.search(r'\)\s*+\(\s*+"', text):
            raise LexiconError(
                f'{fields.quoted(text)} is not one entry such as ("cat" n (((k a t) 1)))'
            )
        word = fields.spelling(re.sub(r"\\(.)", r"\1", found["word"][1:-1]))
        if found["syllables"] is None:
            return Entry(word, None, *fields.pronunciation(found["flat"].split()))
        symbols = " . ".join(_SYLLABLE.findall(found["syllables"])).split()
        phonemes, boundaries = fields.pronunciation(symbols)
        return Entry(word, None, phonemes, boundaries or ())

    def fits(self, text: str) -> bool:
        return bool(_starts_entry(text)) or text.strip() == "MNCL"

    def is_title(self, text: str) -> bool:
        return not text.startswith(("(", "'")) or text.lower().startswith("(c)")
