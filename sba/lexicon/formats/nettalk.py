"""NETtalk: a word, one phoneme or `-` a letter, one stress mark a letter, and a class."""

from itertools import accumulate

from sba.errors import LexiconError
from sba.lexicon import fields, prose
from sba.lexicon.entries import Entry
from sba.lexicon.formats.base import Format
from sba.lexicon.sheet import Sheet, mostly

_STRESS = "<>012"


class Nettalk(Format):
    @classmethod
    def recognises(cls, sheet: Sheet) -> bool:
        marks = [
            cells[2]
            for cells in sheet.table
            if len(cells) in (3, 4) and len(cells[0]) == len(cells[1])
            if not cells[2].strip(_STRESS)
        ]
        return 2 * len(marks) >= len(sheet.table) and mostly(not m.isdigit() for m in marks)

    def parse(self, text: str) -> Entry:
        cells = self.sheet.cells(text) if self.sheet.delimiter != "\t" or '"' in text else []
        cells = " ".join(cells).split() if cells else text.split()
        # `#` is also a phoneme, so a comment can only start after the stress.
        cells[2:] = prose.uncommented(" ".join(cells[2:])).split()
        if len(cells) not in (3, 4):
            raise LexiconError(
                f"{fields.quoted(text)} is not a word, its phonemes, its stress and perhaps a class"
            )
        word, sounds, stress = fields.spelling(cells[0]), cells[1], cells[2]
        if len(stress) != len(word) or stress.strip(_STRESS):
            raise LexiconError(
                f"the stress column of {fields.quoted(word)} is missing or wrong: "
                f"{fields.quoted(stress)} is not one of {_STRESS} for each of {len(word)} letters"
            )
        if len(sounds) != len(word) or not sounds.strip("-"):
            raise LexiconError(
                f"{fields.quoted(sounds)} is not one phoneme or - for each letter of "
                f"{fields.quoted(word)}"
            )
        alignment = tuple([int(sound != "-") for sound in sounds])
        phonemes = tuple(sounds.replace("-", ""))
        boundaries = [i for i in range(1, len(word)) if stress[i - 1] != ">" and stress[i] != "<"]
        # A syllable of silent letters leaves no trace among the phonemes.
        spoken = list(accumulate(alignment, initial=0))
        divisions = sorted({spoken[place] for place in boundaries} - {0, len(phonemes)})
        return Entry(word, tuple(boundaries), phonemes, tuple(divisions), alignment, stress)
