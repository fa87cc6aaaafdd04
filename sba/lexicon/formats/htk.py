"""HTK: `WORD [OUTPUT] 0.5 w er d`, where the output symbol and the probability may be left out."""

import re

from sba.errors import LexiconError
from sba.lexicon import fields
from sba.lexicon.entries import Entry
from sba.lexicon.formats.base import Format
from sba.lexicon.sheet import Sheet, mostly
from sba.lexicon.weights import is_number, weight

_ROW = re.compile(
    r"""\s*+(?:"(?P<quoted>(?:[^"\\]|\\.)++)"|(?P<word>\S++))\s++"""
    r"(?P<output>\[[^]]*+\]\s*+)?(?P<rest>.*)"
).fullmatch
_ESCAPE = re.compile(r"((?:\\[0-3][0-7]{2})+)|\\(.)")


class Htk(Format):
    hash_remedy = None

    @classmethod
    def recognises(cls, sheet: Sheet) -> bool:
        found = [row for row in map(_ROW, sheet.sample) if row]
        # Brackets may also hold a pronunciation, which nothing or another one follows.
        marked = [row for row in found if row["output"] and row["rest"][:1].isalnum()]
        names_words = mostly(
            row["output"].strip("[] \t").lower() in ("", row["word"] and row["word"].lower())
            for row in marked
        )
        return bool(marked) and (names_words or 2 * len(marked) > len(sheet.sample))

    def parse(self, text: str) -> Entry:
        if not (found := _ROW(text)):
            raise LexiconError(f"the phonemes of {fields.quoted(text)} are missing")
        word = fields.spelling(_ESCAPE.sub(_unescaped, found["quoted"] or found["word"]))
        symbols = found["rest"].split()
        number = symbols.pop(0) if symbols and is_number(symbols[0]) else "1"
        return Entry(word, None, *fields.pronunciation(symbols), weight=weight(number, "."))


def _unescaped(found: re.Match[str]) -> str:
    """HTK writes each byte beyond ASCII in octal."""
    if not found[1]:
        return found[2]
    data = bytes(int(code, 8) for code in found[1].split("\\")[1:])
    try:
        text = data.decode()
    except UnicodeDecodeError:
        text = data.decode("latin-1")
    if not text.isprintable():
        raise LexiconError(f"{found[1]} is not a letter")
    return text
