"""The German word list of the Trennmuster project: `Ausgang;Aus<gang`."""

import re
from itertools import product

from sba.errors import LexiconError
from sba.lexicon import fields
from sba.lexicon.entries import Entry
from sba.lexicon.formats.base import Format
from sba.lexicon.sheet import Sheet, mostly

_COLUMNS = (1, 3, 2, 4, 6, 5, 7)
"""For every spelling, the reformed one, the traditional one, and the same for Swiss ss."""
_is_empty = re.compile("-[0-9]-|").fullmatch
_is_typical = re.compile(r";.*(?:\w[<>]|-[2-8]-)").search
_RESPELLED = re.compile(r"\{([^{}/]*+)/[^{}]*+\}")
_EITHER = re.compile(r"\[([^][/]*+)/([^][]*+)\]")
_MOST_CHOICES = 4


class Trennmuster(Format):
    @classmethod
    def recognises(cls, sheet: Sheet) -> bool:
        reader = cls(sheet)
        return any(map(_is_typical, sheet.sample)) and mostly(map(reader.parses, sheet.sample), 0.8)

    def parse(self, text: str) -> Entry:
        return self.entries(text)[0]

    def entries(self, text: str) -> list[Entry]:
        """A word such as `Wach[-s/s-]tube` has two."""
        cells = [cell.strip() for cell in text.partition("#")[0].split(";")]
        word = fields.spelling(cells[0])
        found = (cells[at] for at in _COLUMNS if at < len(cells) and not _is_empty(cells[at]))
        # A break that changes the spelling, such as Zuk-ker, cannot be held.
        parts = _EITHER.split(_RESPELLED.sub(r"\1", next(found, "")))
        if len(parts) > 3 * _MOST_CHOICES:
            raise LexiconError(f"{fields.quoted(word)} has too many alternatives")
        choices = [parts[at + 1 : at + 3] or [""] for at in range(0, len(parts), 3)]
        divisions = ("".join(map(str.__add__, parts[::3], taken)) for taken in product(*choices))
        return list(dict.fromkeys(Entry(word, fields.division_of(word, own)) for own in divisions))
