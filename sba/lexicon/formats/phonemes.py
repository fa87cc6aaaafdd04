"""Phonemes without a spelling: `AE0 B . N AO1 R`, perhaps after the same phonemes undivided."""

from collections.abc import Sequence

from sba.errors import LexiconError
from sba.lexicon import fields
from sba.lexicon.entries import Entry
from sba.lexicon.formats.base import Format, Writer, starting_row
from sba.lexicon.inventory import Inventory
from sba.lexicon.sheet import Sheet, mostly, split_cells
from sba.lexicon.weights import is_number, weight, written


def _undivided(text: str) -> list[str]:
    return [token for token in text.split() if token != "."]


def _is_symbol(token: str) -> bool:
    """Whether a token is one letter with its marks, in an alphabet that phonemes are written in."""
    letters = [letter for letter in token if letter.isalpha() and not "ʰ" <= letter <= "˿"]
    return len(letters) < 2 and max(token) < "Ѐ"


class Phonemes(Format):
    def __init__(self, sheet: Sheet) -> None:
        super().__init__(sheet)
        rows = [split_cells(row, sheet.delimiter or "\t") for row in sheet.sample]
        self._inventory = Inventory([cells[0] for cells in rows], spaced=True)

    @classmethod
    def recognises(cls, sheet: Sheet) -> bool:
        if not any(" . " in row for row in sheet.sample):
            return False
        if sheet.delimiter:
            rows = [cells for cells in sheet.table if len(cells) > 1 and "." in cells[-1].split()]
            return mostly(cells[0].split() == _undivided(cells[-1]) for cells in rows)
        rest = Inventory([" ".join(cells[1:]) for cells in sheet.table], spaced=True)
        firsts = [cells[0] for cells in sheet.table]
        return mostly((rest.knows(token) or _is_symbol(token) for token in firsts), 0.8)

    def parse(self, text: str) -> Entry:
        cells = split_cells(self._inventory.uncommented(text), self.sheet.delimiter or "\t")
        number = cells.pop(1) if len(cells) == 3 and is_number(cells[1]) else "1"
        if len(cells) > 2 or _undivided(cells[0]) != _undivided(cells[-1]):
            raise LexiconError(f"the columns of {fields.quoted(text)} hold different phonemes")
        phonemes, boundaries = self._inventory.read(cells[-1])
        value = weight(number, self.sheet.decimal)
        return Entry("", None, phonemes, boundaries or (), weight=value)

    def fits(self, text: str) -> bool:
        tokens = self._inventory.uncommented(text).lstrip("#;% ").split()
        return not any(map(self._inventory.is_foreign, tokens)) and self.parses(text)

    @classmethod
    def writer(cls, entries: Sequence[Entry]) -> Writer:
        def write(entry: Entry) -> str:
            if not entry.phonemes or entry.phoneme_boundaries is None:
                raise LexiconError("the syllables of its phonemes are unknown")
            cells = " ".join(entry.phonemes), written(entry.weight), fields.dotted(entry)
            return starting_row("\t".join(filter(None, cells)))

        return write
