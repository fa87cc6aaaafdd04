"""`word<TAB>ab-nor-mal`, perhaps with a weight and with phonemes in columns of their own."""

import re
from collections.abc import Sequence

from sba.errors import LexiconError
from sba.lexicon import fields, prose
from sba.lexicon.entries import Entry, fold
from sba.lexicon.formats.base import Format, Writer, starting_row
from sba.lexicon.inventory import Inventory
from sba.lexicon.sheet import Problem, Sheet, mostly
from sba.lexicon.weights import is_number, weight, written

_is_consonants = re.compile("[b-df-hj-np-tv-xz]+").fullmatch


def is_division(word: str, text: str) -> bool:
    """Whether `text` is the word in syllables, and not in phonemes that look like its letters."""
    tokens = [token for token in text.split() if token not in fields.SEPARATORS + "."]
    if len(tokens) > len(word.split()) and mostly((len(token) == 1 for token in tokens), 0.6):
        return False
    # Nor in slashes, or with spaces around consonants, as Pinyin's `m a1` has.
    if len(tokens) > len(word.split()) and any(map(_is_consonants, tokens)):
        return False
    if text[:1] != word[:1] and text and fields.is_mark(text[0]):
        return False
    word = fold(word.partition("(")[0] if word.endswith(")") else word)
    return bool(word) and fields.boundaries_in(word, text) is not None


def _texts(cells: list[str]) -> list[str]:
    """The cells other than weights. A number may be a word, and then its one syllable too."""
    return [cell for cell in cells if cell == cells[0] or not is_number(cell)]


def _order(sheet: Sheet) -> tuple[int, int] | None:
    """The places of the word and of its division among the `_texts`."""
    rows = [_texts(cells) for cells in sheet.table if len(cells) > 1]
    for word, division in ((0, 1), (1, 0), (0, 2)):
        votes = [len(r) > max(word, division) and is_division(r[word], r[division]) for r in rows]
        # Monosyllables fit either order, so those that differ decide.
        differing = [vote for vote, r in zip(votes, rows, strict=True) if len(set(r[:2])) > 1]
        if mostly(votes) and mostly(differing or votes, 0.3) and 2 * len(rows) >= len(sheet.table):
            return word, division
    return None


class Syllables(Format):
    def __init__(self, sheet: Sheet) -> None:
        super().__init__(sheet)
        self._word, self._division = _order(sheet) or (0, 1)
        self._third = 3 - self._word - self._division
        thirds = [row[self._third] for row in map(_texts, sheet.table) if len(row) > 2]
        self._inventory = Inventory(thirds)
        self._spoken = not mostly(map(prose.is_wordlike, thirds), 0.7) and (
            self._inventory.arpabet or any(" " in cell or not cell.isascii() for cell in thirds)
        )
        self._unread = bool(thirds) and not self._spoken

    @classmethod
    def recognises(cls, sheet: Sheet) -> bool:
        if not sheet.delimiter and not mostly(len(_texts(cells)) == 2 for cells in sheet.table):
            return False
        return _order(sheet) is not None

    def parse(self, text: str) -> Entry:
        text = self._inventory.uncommented(text) if self._spoken else prose.uncommented(text)
        cells = self.sheet.cells(text) or [""]
        texts = _texts(cells)
        if len(texts) == 1 and len(cells) == 1:
            texts = cells = text.split() if len(text.split()) == 2 else cells
        if len(texts) > 3 or (len(texts) == 3 and not texts[1] and self._division == 1):
            texts = [texts[0], *filter(None, texts[1:])]
        if len(texts) > 3:
            raise LexiconError(
                f"{fields.quoted(text)} has more than a word, syllables and phonemes"
            )
        texts += [""] * (3 - len(texts))
        word = fields.spelling(texts[self._word])
        entry = Entry(word, fields.division_of(word, texts[self._division]))
        if self._spoken and texts[self._third]:
            entry = Entry(*entry[:2], *self._inventory.read(texts[self._third]))
        numbers = [cell for cell in cells if cell not in texts and cell]
        return entry._replace(weight=weight(numbers[0], self.sheet.decimal)) if numbers else entry

    def assumptions(self, line: int) -> list[Problem]:
        return [unread_column(self.sheet, line)] if self._unread else []

    @classmethod
    def writer(cls, entries: Sequence[Entry]) -> Writer:
        def write(entry: Entry) -> str:
            cells = [entry.word, written(entry.weight), fields.hyphenated(entry)]
            return starting_row("\t".join(filter(None, [*cells, fields.dotted(entry)])))

        return write


def unread_column(sheet: Sheet, line: int) -> Problem:
    """The note for a table without a header that has a column of no known kind."""
    cause = "a column holds neither syllables nor phonemes, and was not read"
    return Problem(sheet.source, line, f"{cause}; a header such as word,syllables settles it")
