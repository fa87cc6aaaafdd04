"""Word lists: `ab-nor-mal` on each line, perhaps with a count after it."""

import re
from collections.abc import Sequence

from sba.errors import LexiconError
from sba.lexicon import fields, prose
from sba.lexicon.entries import Entry
from sba.lexicon.formats.base import Format, Writer, starting_row
from sba.lexicon.sheet import Problem, Sheet, mostly, split_cells
from sba.lexicon.weights import is_number, weight, written

_has_mark = re.compile(f"[{fields.SEPARATORS.replace('-', '')}]").search
_has_clause = re.compile(r"[a-z]{3}[,:;] ").search
_HEADINGS = ("syllables", "syllabification", "hyphenation")


def find_separator(words: Sequence[str]) -> str:
    """What divides most of some words."""

    def count(mark: str) -> int:
        return sum(mark in word[1:-1] for word in words)

    mark = max(fields.SEPARATORS[:-1], key=count)
    # A word with both, such as `well-be·ing`, shows that hyphens belong to spellings.
    if count(mark) and (count(mark) >= count("-") or any(mark in w and "-" in w for w in words)):
        return mark if 10 * count(mark) >= count("-") else "-"
    # Any other sign divides where a list makes a habit of it. Apostrophes are common anyway.
    signs = sorted(filter(fields.is_mark, set("".join(words)) - set("()[]{}\\")))
    rare = max(signs, key=count, default="-")
    return rare if count(rare) > max(count("-"), len(words) / (2 if rare in "'’" else 4)) else "-"


def read_word(text: str, separator: str) -> Entry:
    """The entry for a divided word, which may use another separator than its file does."""
    found = _has_mark(text)
    return fields.divided(text, found[0] if found else separator)


def _words(sheet: Sheet) -> list[str]:
    return [cells[0] for cells in sheet.table] if sheet.delimiter else sheet.sample


class Words(Format):
    def __init__(self, sheet: Sheet) -> None:
        super().__init__(sheet)
        words = _words(sheet)
        self._separator = find_separator(words)
        self._counted = mostly(" " in word and is_number(word.split()[-1]) for word in words)
        self._mixed = self._separator == "-" and sum(map(bool, map(_has_mark, words)))

    @classmethod
    def recognises(cls, sheet: Sheet) -> bool:
        """Anything but a list of longer words, or a text, in which next to nothing is divided."""
        words = _words(sheet)
        separator = find_separator(words)
        if mostly(map(prose.is_prose, words)) and not mostly(separator in word for word in words):
            return False
        if len(words) < 3 or mostly((separator in word for word in words), 0.1):
            return True
        return not mostly(prose.vowel_groups(word) != 1 for word in words)

    def parse(self, text: str) -> Entry:
        if text.replace(self._separator, "").isalpha():
            return fields.divided(text, self._separator)
        cells = split_cells(prose.uncommented(text.strip()), self.sheet.delimiter or "\t")
        word = cells.pop(0).rstrip(",;")
        if self._counted and not cells:
            word, *cells = word.rsplit(None, 1) or [""]
        if len(cells) > 1 or (cells and not is_number(cells[0])):
            raise LexiconError(f"{fields.quoted(text)} is not one divided word such as ab-nor-mal")
        entry = read_word(word, self._separator)
        sentence = prose.ends_sentence(word) or (word.count(" ") > 3 and prose.is_prose(word))
        if sentence or _has_clause(word):
            raise LexiconError(f"{fields.quoted(word)} is text, not a divided word or phrase")
        return entry._replace(weight=weight(cells[0], self.sheet.decimal)) if cells else entry

    def is_comment(self, line: int, text: str) -> bool:
        return bool(prose.is_comment(text) or prose.is_rule(text))

    def fits(self, text: str) -> bool:
        return not self.is_title(text.strip()) and self.parses(text)

    def is_title(self, text: str) -> bool:
        return prose.is_prose(text) or text.lower() in _HEADINGS

    def assumptions(self, line: int) -> list[Problem]:
        if not self._mixed:
            return []
        cause = "words are divided by - and by another mark, so every - was read as a boundary"
        return [Problem(self.sheet.source, line, f"{cause}; write -- for a hyphen of a spelling")]

    @classmethod
    def writer(cls, entries: Sequence[Entry]) -> Writer:
        def write(entry: Entry) -> str:
            text = starting_row(fields.hyphenated(entry))
            if read_word(prose.uncommented(text), "-")[:2] != entry[:2]:
                raise LexiconError("a mark in its spelling would be read as something else")
            return f"{text}\t{written(entry.weight)}".rstrip()

        return write
