"""NETtalk: a word, one phoneme or `-` a letter, one stress mark a letter, and a class."""

from itertools import accumulate

from sba.errors import LexiconError
from sba.lexicon import fields
from sba.lexicon.entries import Entry


def parse(line: str) -> Entry:
    cells = line.split()
    if len(cells) not in (3, 4):
        raise LexiconError(
            f"{fields.quoted(line)} is not a word, its phonemes, its stress and perhaps a class"
        )
    word, sounds, stress = fields.spelling(cells[0]), cells[1], cells[2]
    if len(stress) != len(word) or stress.strip("<>012"):
        raise LexiconError(
            f"the stress column of {fields.quoted(word)} is missing or wrong: "
            f"{fields.quoted(stress)} is not one of <>012 for each of {len(word)} letters"
        )
    if len(sounds) != len(word) or not sounds.strip("-"):
        raise LexiconError(
            f"{fields.quoted(sounds)} is not one phoneme or - for each letter of "
            f"{fields.quoted(word)}"
        )
    alignment = tuple([int(sound != "-") for sound in sounds])
    phonemes = tuple(sounds.replace("-", ""))
    boundaries = tuple([i for i in range(1, len(word)) if stress[i - 1] != ">" and stress[i] != "<"])
    # A syllable of silent letters leaves no trace among the phonemes.
    spoken = list(accumulate(alignment, initial=0))
    divisions = tuple(sorted({spoken[place] for place in boundaries} - {0, len(phonemes)}))
    return Entry(word, boundaries, phonemes, divisions, alignment, stress)
