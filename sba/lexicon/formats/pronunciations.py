"""A word, perhaps probabilities, and phonemes: the files of Kaldi, MFA, WikiPron and the like."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import ClassVar

from sba.errors import LexiconError
from sba.lexicon import fields, prose
from sba.lexicon.entries import Entry
from sba.lexicon.formats.base import Format, Writer, starting_row
from sba.lexicon.formats.syllables import unread_column
from sba.lexicon.inventory import Inventory, is_arpabet
from sba.lexicon.sheet import DELIMITERS, Problem, Sheet, mostly
from sba.lexicon.weights import is_number, weight, written

_is_divided = re.compile(f"[^\\W\\d_]+(?:[{fields.SEPARATORS}]+[^\\W\\d_]+)+").fullmatch
_is_ipa = re.compile("[æðŋθɐ-˿]|^/.+/$").search
_may_have_comment = re.compile("[#;]|//").search


class Pronunciations(Format):
    hash_remedy: ClassVar[str | None] = "give --format mfa"
    exact: ClassVar[bool] = False
    """Whether the format's own rules hold: no spaces in a word, and spaces between phonemes."""
    counts: ClassVar[bool | None] = None
    """Whether a whole number before the phonemes is a weight; `None` leaves it to the file."""

    def __init__(self, sheet: Sheet) -> None:
        super().__init__(sheet)
        rows = [cells for cells in sheet.table if len(cells) > 1] if sheet.delimiter else []
        self._reversed = not self.exact and mostly(
            (" " in cells[0] and prose.is_wordlike(cells[-1]) for cells in rows), 0.6
        )
        self._spread = mostly(len(_texts(cells)) > 1 for cells in rows) and mostly(
            (len(cell) < 5 and " " not in cell for cells in rows for cell in cells[1:]), 0.95
        )
        texts = [_texts(cells[:: -1 if self._reversed else 1]) for cells in rows]
        self._extra = not self._spread and mostly((len(row) > 1 for row in texts), 0.3)
        sizes: Counter[int] = Counter()
        for row in texts:
            sizes.update({place: len(cell.split()) for place, cell in enumerate(row)})
        self._column = sizes.most_common(1)[0][0] if self._extra else 0
        spoken = [found[2] for row in sheet.sample if (found := self._columns(row))]
        self._counted = self._has_counts(spoken) if self.counts is None else self.counts
        bare = [self._without_numbers(text)[1] for text in spoken]
        self._inventory = Inventory(bare, spaced=self.exact)
        self._comments = self._hashes = False
        self._simple = not (self._counted or self._reversed or self._extra)

    @classmethod
    def recognises(cls, sheet: Sheet) -> bool:
        rows = [cells[1:] for cells in sheet.table]
        if sheet.delimiter:
            # One number after each word is its count, unless the words are no longer than it.
            counted = mostly(len(cells) == 1 and is_number(cells[0]) for cells in rows if cells)
            return not counted and any(rows)
        return mostly(_are_phonemes(tokens) for tokens in rows)

    def _has_counts(self, spoken: Sequence[str]) -> bool:
        """Whether whole numbers before the phonemes are weights, not phonemes that are digits."""
        rows = [tokens for text in spoken if (tokens := text.split())]
        if not mostly((row[1:2] not in ([], ["."]) and is_number(row[0]) for row in rows), 0.9):
            return False
        if not all(row[0].isdigit() for row in rows if is_number(row[0])):
            return True
        rest = [token for row in rows for token in row[1:]]
        if mostly(map(str.isdigit, rest)):
            return False
        firsts = {row[0] for row in rows}
        telling = len(rows) >= 10 and (firsts == {"1"} or len(firsts) > 4)
        if telling or mostly(map(is_arpabet, rest), 0.9):
            return True
        if self.sheet.delimiter:
            return False  # a weight would have a column of its own
        raise LexiconError(
            f"{self.sheet.source}: the number that starts {fields.quoted(' '.join(rows[0]))} and "
            "every other pronunciation may be a probability or a phoneme; "
            "give --format lexiconp for a probability, or --format kaldi for a phoneme"
        )

    def _columns(self, text: str) -> tuple[str, str, str] | None:
        """A row's word, weight and pronunciation, unless it has further columns."""
        cells = self.sheet.cells(text) if self.sheet.delimiter else []
        if len(cells) < 2:
            word, *rest = (cells[0] if cells else text).split(None, 1) or [""]
            return word, "", rest[0] if rest else ""
        if self._reversed:
            cells.reverse()
        if len(cells) == 2:
            return cells[0], "", cells[1]
        if not cells[0] and len(_texts(cells)) > 1:
            del cells[0]
        if self._spread:
            return cells[0], "", " ".join(cells[1:]).strip()
        texts = _texts(cells)
        numbers = [cell for cell in cells[1:] if is_number(cell)]
        if not texts and numbers and numbers[-1].isdigit():
            texts.append(numbers.pop())
        if len(texts) > 1 and not self._extra and not texts[1].startswith("#"):
            return None
        spoken = texts[self._column] if self._column < len(texts) else ""
        return cells[0], numbers[0] if numbers else "", spoken

    def _without_numbers(self, spoken: str) -> tuple[str, str]:
        """A weight, and the phonemes after it and after the three numbers that model silence."""
        if not spoken or spoken[0] not in "0123456789.-":
            return "", spoken
        tokens = spoken.split()
        size = 0
        while size < len(tokens) and is_number(tokens[size]):
            silence = size and all(map(is_number, tokens[:4])) and not tokens[1].isdigit()
            if tokens[size].isdigit() and not (
                self._counted and (not size or (silence and size < 4))
            ):
                break
            size += 1
        return tokens[0] if size else "", " ".join(tokens[size:])

    def _phrase(self, word: str, spoken: str) -> tuple[str, str]:
        """Where only spaces part a row, give the word the rest of its phrase."""
        if word.isascii() or self._inventory.arpabet:
            tokens = spoken.split()
            size = 0
            while size < len(tokens) - 1 and self._is_word(tokens[size]):
                size += 1
            if size:
                return " ".join([word, *tokens[:size]]), " ".join(tokens[size:])
        return word, spoken

    def _is_word(self, token: str) -> bool:
        if len(token) < 2 or self._inventory.recall(token):
            return False
        token = token.partition("(")[0]
        wordlike = prose.is_wordlike(token) or (self._inventory.arpabet and not token.isdigit())
        return wordlike and self._inventory.is_foreign(token)

    def parse(self, text: str) -> Entry:
        if self._simple:
            word, _, spoken = text.partition(self.sheet.delimiter or " ")
            if word.isalpha() and "\t" not in spoken and (known := self._inventory.recall(spoken)):
                return Entry(fields.spelling(word), None, known)
        if _may_have_comment(text):
            text, whole = self._inventory.uncommented(text), text
            self._comments |= text != whole
            self._hashes |= " # " in text
        columns = self._columns(text)
        if columns is None:
            raise LexiconError(f"{fields.quoted(text)} has more columns than the other rows")
        word, number, spoken = columns
        delimiter = self.sheet.delimiter
        if not delimiter or delimiter not in text:
            if not self.exact:
                word, spoken = self._phrase(word, spoken)
            if delimiter and not all(map(self._inventory.knows, spoken.split())):
                raise LexiconError(
                    f"{fields.quoted(text)} has no {DELIMITERS[delimiter]} after its word"
                )
        if not number:
            number, spoken = self._without_numbers(spoken)
        word = fields.spelling(word)
        if not spoken:
            raise LexiconError(f"the phonemes of {fields.quoted(word)} are missing")
        phonemes, boundaries = self._inventory.read(spoken)
        value = weight(number, self.sheet.decimal) if number else 1.0
        return Entry(word, None, phonemes, boundaries, None, None, value)

    def fits(self, text: str) -> bool:
        flags = self._comments, self._hashes
        try:
            entry = self.entries(text)[0]
        except LexiconError:
            return False
        finally:
            self._comments, self._hashes = flags
        if prose.is_prose(text) and not self.sheet.delimiter:
            return all(map(self._inventory.knows, entry.phonemes or ()))
        return not mostly(map(self._inventory.is_foreign, entry.phonemes or ()))

    def assumptions(self, line: int) -> list[Problem]:
        causes = []
        if self._inventory.unspaced:
            causes.append(f"{self._inventory.assumption}; give --format mfa to keep them whole")
        if self._comments and self._hashes:
            causes.append(
                "# starts comments here, but was read as a phoneme where only phonemes follow it; "
                "a tab before the # makes it a comment"
            )
        notes = [Problem(self.sheet.source, line, cause) for cause in causes]
        return [*notes, unread_column(self.sheet, line)] if self._extra else notes

    @classmethod
    def writer(cls, entries: Sequence[Entry]) -> Writer:
        def write(entry: Entry) -> str:
            fields.spoken(entry)
            cells = entry.word, written(entry.weight), fields.dotted(entry)
            return starting_row("\t".join(filter(None, cells)))

        return write


class Exact(Pronunciations):
    """The dictionary of a speech tool, which has no comments, phrases or syllables."""

    exact = True
    hash_remedy = None
    counts: ClassVar[bool | None] = False
    repeats = False

    @classmethod
    def recognises(cls, sheet: Sheet) -> bool:
        return False


def one_word(entry: Entry) -> tuple[str, tuple[str, ...]]:
    """The word and phonemes of an entry, for a tool that cuts its rows at white space."""
    phonemes = fields.spoken(entry)
    if " " in entry.word:
        raise LexiconError("the format has no phrases")
    return entry.word, phonemes


def _texts(cells: list[str]) -> list[str]:
    """The cells after the word, other than numbers and empty ones."""
    return [cell for cell in cells[1:] if cell and not is_number(cell)]


def _are_phonemes(tokens: list[str]) -> bool:
    """Whether the tokens after a row's first are phonemes, and not more words or syllables."""
    if len(tokens) == 1 and _is_ipa(tokens[0]):
        return True
    if len(tokens) == 1 and is_number(tokens[0]):
        return False
    if len(tokens) > 1 and all(token in fields.SEPARATORS for token in tokens[::2]):
        return False
    return mostly((not prose.is_wordlike(t) and not _is_divided(t) for t in tokens), 0.6)
