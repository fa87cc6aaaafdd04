"""CoNLL style: a symbol and a 0 or 1 on each line, and a blank line after each word."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import groupby, islice
from typing import ClassVar

from sba.errors import LexiconError
from sba.lexicon import fields, prose
from sba.lexicon.entries import Entry
from sba.lexicon.formats.base import Format, Row, Writer
from sba.lexicon.sheet import Sheet, mostly

_LABEL = r'"?([01])(?:\.0*+)?(?:[eE]\+?0++)?"?'
_LINE = re.compile(rf' *+("?)(\S+?)\1(?: *+[\t,;]\s*+| ++){_LABEL}[,;]*+(?:\s++(?:#|//).*)?')
_SAMPLE_WORDS = 5000
_VOWELS = "aeiouyæøœɐɑɒɔəɚɛɜɝɪʊʌ@{αεηιουωаеиоуыэюя"


def _is_symbol(token: str) -> bool:
    return len(token) < 5 and not prose.is_wordlike(token) and "-" not in token[1:]


def _are_phonemes(words: Sequence[Sequence[str]]) -> bool:
    """Whether a tenth of some words look unlike spellings."""

    def is_spelling(symbols: Sequence[str]) -> bool:
        word = "".join(symbols)
        cased = word.isupper() or word[1:] == word[1:].lower()
        return cased and len(word) == len(symbols) and not re.search(r"[@{}$^ɐ-˿]", word)

    return mostly((not is_spelling(symbols) for symbols in words), 0.1)


class Conll(Format):
    phonemes: ClassVar[bool] = False

    def __init__(self, sheet: Sheet) -> None:
        super().__init__(sheet)
        texts = [text for _, text in islice(self.rows(0), _SAMPLE_WORDS)]
        words = [_pairs(text) for text in texts if all(map(_LINE.fullmatch, text.split("\n")))]
        self._phonemes = self.phonemes or _are_phonemes([symbols for symbols, _ in words])
        # A 1 ends a syllable, unless the words show that it starts one.
        firsts, lasts = ({labels[place] for _, labels in words} for place in (0, -1))
        initials = (unicodedata.normalize("NFD", symbols[0].lower())[0] for symbols, _ in words)
        consonant = any(initial not in _VOWELS for initial in initials)
        self._starts = (firsts == {"1"} and consonant) or (firsts == {"0"} and len(lasts) == 2)

    @classmethod
    def recognises(cls, sheet: Sheet) -> bool:
        rows = [_LINE.fullmatch(row) for row in sheet.sample]
        return mostly((found and _is_symbol(found[2]) for found in rows), 0.7) and not cls.phonemes

    def rows(self, start: int) -> Iterator[Row]:
        """Each word's lines, with the number of the first that is bad, or else of the first."""
        lines = enumerate(islice(self.sheet.lines, start, None), start + 1)
        for _, group in groupby(lines, lambda row: bool(row[1])):
            rows = [
                (line, text)
                for line, text in group
                if text and (not prose.is_comment(text) or self.fits(text))
            ]
            if rows:
                bad = (line for line, text in rows if not self.fits(text))
                yield next(bad, rows[0][0]), "\n".join(text for _, text in rows)

    def fits(self, text: str) -> bool:
        return len(text) < 1000 and bool(_LINE.fullmatch(text))

    def parse(self, text: str) -> Entry:
        for line in text.split("\n"):
            if not self.fits(line):
                raise LexiconError(
                    f"{fields.quoted(line)} is not a symbol and a 0 or 1, so its word is left out"
                )
        symbols, labels = _pairs(text)
        fields.check_length(symbols, "word")
        marks = labels[1:] if self._starts else labels[:-1]
        boundaries = tuple([place for place, mark in enumerate(marks, 1) if mark == "1"])
        if self._phonemes:
            return Entry("", None, tuple(symbols), boundaries)
        word = fields.composed("".join(symbols))
        if len(word) != len(symbols):
            raise LexiconError(
                f"{fields.quoted(' '.join(symbols))} is not one letter a line; "
                "give --format conll-phonemes if these are phonemes"
            )
        return Entry(word, boundaries)

    @classmethod
    def writer(cls, entries: Sequence[Entry]) -> Writer:
        def write(entry: Entry) -> str:
            symbols = entry.phonemes if cls.phonemes else entry.word
            boundaries = entry.phoneme_boundaries if cls.phonemes else entry.boundaries
            if not symbols or boundaries is None:
                what = "phonemes" if cls.phonemes else "spelling"
                raise LexiconError(f"the syllables of its {what} are unknown")
            if " " in symbols:
                raise LexiconError("the format has no phrases")
            return "".join(f"{s}\t{int(at in boundaries)}\n" for at, s in enumerate(symbols, 1))

        return write


class ConllPhonemes(Conll):
    phonemes = True


def _pairs(text: str) -> tuple[list[str], list[str]]:
    """The symbols and the labels of a word's lines."""
    lines = unicodedata.normalize("NFC", text).split("\n")
    found = [match for match in map(_LINE.fullmatch, lines) if match]
    return [match[2] for match in found], [match[3] for match in found]
