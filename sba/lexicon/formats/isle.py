"""ISLE: `window(nn,vb) # w ˈɪ n . d oʊ #`, with `#` around each word of a phrase."""

import re

from sba.errors import LexiconError
from sba.lexicon import fields
from sba.lexicon.entries import Entry
from sba.lexicon.formats.base import Format
from sba.lexicon.sheet import Sheet, mostly

_ROW = re.compile(r"\s*+(?P<word>\S+)\([^\s()]*+\)\s++(?P<phonemes>\S.*)").fullmatch


class Isle(Format):
    hash_remedy = None

    @classmethod
    def recognises(cls, sheet: Sheet) -> bool:
        return mostly(_ROW(row) and " #" in row and row.endswith("#") for row in sheet.rows)

    def parse(self, text: str) -> Entry:
        if not (found := _ROW(text)):
            raise LexiconError(f"{fields.quoted(text)} is not an entry such as cat(nn) # k ˈæ t #")
        syllables = filter(str.strip, re.split("[#.]", found["phonemes"]))
        phonemes, boundaries = fields.pronunciation(" . ".join(syllables).split())
        word = fields.spelling(found["word"].replace("_", " "))
        return Entry(word, None, phonemes, boundaries or ())
