"""A table with a header, parted by commas, semicolons or tabs, with its columns in any order."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from itertools import islice

from sba.errors import LexiconError
from sba.lexicon import fields, prose
from sba.lexicon.entries import Entry
from sba.lexicon.formats.base import Format, Row, Writer
from sba.lexicon.formats.syllables import is_division
from sba.lexicon.formats.words import find_separator, read_word
from sba.lexicon.inventory import Inventory
from sba.lexicon.sheet import DELIMITERS, Problem, Sheet, mostly, split_cells
from sba.lexicon.weights import decimal_mark, is_number, weight, written

_NAMES = {
    "word": "word words spelling orthography ortho headword grapheme graphemes entry token form",
    "syllables": "syllables syllabification syllabified hyphenation hyphenated division "
    "orthosyll syll",
    "phonemes": "phonemes phones pronunciation pronunciations transcription phonetic pron phon "
    "arpabet ipa sampa",
    "weight": "weight probability prob frequency freq count",
}
_KINDS = {name: kind for kind, names in _NAMES.items() for name in names.split()}
_HEADER_ROWS = 200
_is_formula = re.compile(r"'*+[-+=@]").match


def as_text(cell: str) -> str:
    """A cell that a spreadsheet will not run as a formula. Reading takes the `'` off again."""
    return f"'{cell}" if _is_formula(cell) else cell


def _kinds(text: str, delimiter: str) -> list[str | None]:
    """What each cell of a header names. Numbers and signs around a name do not count."""
    cells = split_cells(prose.uncommented(text.lstrip("# "))[:10_000], delimiter)
    return [_KINDS.get(re.sub(r"[\W\d_]", "", cell).lower()) for cell in cells]


def _find_header(sheet: Sheet) -> tuple[str, str] | None:
    """The header's text, and its delimiter."""
    for text in islice(filter(None, sheet.lines), _HEADER_ROWS):
        for delimiter in DELIMITERS:
            kinds = _kinds(text, delimiter)
            remark = prose.is_comment(text) and None in kinds
            if len(set(kinds) - {None}) > 1 and not remark:
                # A commented header only counts if the rows are as wide as it is.
                rows = (len(split_cells(row, delimiter)) == len(kinds) for row in sheet.sample)
                if not prose.is_comment(text) or mostly(rows):
                    return text, delimiter
    return None


class Csv(Format):
    header = ("word,syllables,phonemes,weight",)

    def __init__(self, sheet: Sheet) -> None:
        super().__init__(sheet)
        found = _find_header(sheet)
        if not found:
            raise LexiconError(
                f"{sheet.source} has no header that names two of the columns "
                f"{', '.join(_NAMES)}; add one, or leave out --format"
            )
        self._header, self._delimiter = found
        sheet.delimiter = self._delimiter
        self._kinds = _kinds(*found)
        self._places = {kind: self._kinds.index(kind) for kind in _NAMES if kind in self._kinds}
        self._sample = [self._cells(row) for row in sheet.sample if not self._is_header(row)]
        firsts = (row[0].isalpha() for row in self._sample)
        if self._kinds[0] is None and mostly(firsts):
            self._places.setdefault("word", 0)
        self._settle_syllables()
        self._separator = find_separator(self._column("syllables") or self._column("word"))
        self._inventory = Inventory(self._column("phonemes"))
        self._decimal = decimal_mark(self._column("weight"))
        self._spelt = bool(self._column("word"))
        if not {"syllables", "phonemes"} & set(self._places):
            if not any(self._separator in word for word in self._column("word")):
                raise LexiconError(
                    f"{sheet.source} has no column of syllables such as ab-nor-mal or of "
                    f"phonemes; its header is {fields.quoted(self._header)}"
                )
            self._places["syllables"] = self._places.pop("word")

    @classmethod
    def recognises(cls, sheet: Sheet) -> bool:
        return _find_header(sheet) is not None

    def _cells(self, text: str) -> list[str]:
        cells = split_cells(text, self._delimiter)
        cells += [""] * (len(self._kinds) - len(cells))
        return [cell[1:] if cell[:1] == "'" and _is_formula(cell) else cell for cell in cells]

    def _column(self, kind: str) -> list[str]:
        place = self._places.get(kind)
        return [] if place is None else [row[place] for row in self._sample if row[place]]

    def _settle_syllables(self) -> None:
        """A column named for syllables may also hold their number, or divided phonemes."""
        word, phonemes = self._places.get("word"), self._places.get("phonemes")
        self._places.pop("syllables", None)
        for place in (place for place, kind in enumerate(self._kinds) if kind == "syllables"):
            rows = [row for row in self._sample if row[place]]
            if mostly(is_number(row[place]) for row in rows):
                continue
            spelt = word is not None and mostly(is_division(r[word], r[place]) for r in rows)
            spoken = mostly(
                " . " in row[place] or row[place].count(" ") > 1
                if phonemes is None
                else re.sub("[-. ]", "", row[place]) == re.sub("[-. ]", "", row[phonemes])
                for row in rows
            )
            if spoken and not spelt:
                self._places["phonemes"] = place
            else:
                self._places.setdefault("syllables", place)

    def _is_header(self, text: str) -> bool:
        return text.lower() in (
            self._header.lower(),
            prose.uncommented(self._header.lower()),
            f"sep={self._delimiter}".strip(),
        )

    def rows(self, start: int) -> Iterator[Row]:
        return (row for row in super().rows(start) if not self._is_header(row[1]))

    def parse(self, text: str) -> Entry:
        cells = self._cells(text)
        size = len(self._kinds)
        if len(cells) > size and not re.search(r"(?:^|\s)#", " ".join(cells[size - 1 : size + 1])):
            raise LexiconError(
                f"{fields.quoted(text)} has {len(cells)} columns, but the header has {size}"
            )
        tidy = self._inventory if self._places.get("phonemes") == size - 1 else prose
        # A cell may be a comment, but a spreadsheet's #N/A is none.
        cells[size - 1] = tidy.uncommented(re.sub("^# ", " # ", cells[size - 1])).strip()
        row = {kind: cells[place] for kind, place in self._places.items()}
        division, spoken = row.get("syllables", ""), row.get("phonemes", "")
        if row.get("word"):
            word = fields.spelling(row["word"])
            if not division and not spoken:
                raise LexiconError(f"{fields.quoted(word)} has neither syllables nor phonemes")
            entry = Entry(word, fields.division_of(word, division) if division else None)
        elif division:
            entry = read_word(division, self._separator)
        elif self._spelt:
            raise LexiconError("the word is missing")
        else:
            entry = Entry("")
        if spoken or not entry.word:
            entry = Entry(*entry[:2], *self._inventory.read(spoken))
        if row.get("weight"):
            return entry._replace(weight=weight(row["weight"], self._decimal))
        return entry

    def fits(self, text: str) -> bool:
        return self._is_header(text) or (self.parses(text) and not prose.is_prose(text))

    def is_title(self, text: str) -> bool:
        """Anything above the header that is no entry."""
        lines = self.sheet.lines
        above = lines[: lines.index(self._header)]
        return text in map(str.strip, above)

    def assumptions(self, line: int) -> list[Problem]:
        if not self._inventory.unspaced:
            return []
        return [Problem(self.sheet.source, line, self._inventory.assumption)]

    @classmethod
    def writer(cls, entries: Sequence[Entry]) -> Writer:
        return _write


def _write(entry: Entry) -> str:
    division = "" if entry.boundaries is None else fields.hyphenated(entry)
    cells = [entry.word, division, fields.dotted(entry), written(entry.weight)]
    line = io.StringIO()
    guarded = prose.is_comment(entry.word) or prose.uncommented(cells[0]) != cells[0]
    writer = csv.writer(
        line, lineterminator="", quoting=csv.QUOTE_ALL if guarded else csv.QUOTE_MINIMAL
    )
    writer.writerow(map(as_text, cells))
    return line.getvalue()
