"""Entries written one at a time in Python, without a file to give them context."""

from itertools import chain, groupby

from sba.errors import LexiconError
from sba.lexicon import fields
from sba.lexicon.entries import Entry, fold
from sba.phonetics.phonology import find_vowels


def parse_entry(line: str, *, phonemes: bool = False) -> Entry:
    """The entry for `ab-nor-mal`, `word<TAB>ab-nor-mal`, `word<TAB>P H . O N` or `P H . O N`.

    An undivided spelling is one syllable. Undivided phonemes are one syllable only with
    `phonemes`, which also makes a line without a tab phonemes.
    """
    cells = [cell.strip() for cell in line.strip().split("\t")]
    if not cells[0] or len(cells) > 3 or len(line.strip().splitlines()) > 1:
        raise LexiconError(
            f"{fields.quoted(line)} is not an entry such as 'ab-nor-mal' or 'word\\tW ER1 D'"
        )
    if len(cells) == 1:
        if not phonemes and "." not in line.split():
            mark = next((mark for mark in fields.SEPARATORS if mark in line), "-")
            return fields.folded(fields.divided(cells[0], mark))
        entry = Entry("")
    else:
        word = fold(fields.spelling(cells.pop(0)))
        # "a<TAB>a" spells the word, but is as likely its one phoneme.
        spoken = len(cells) == 1 and (phonemes or len(cells[0].split()) > len(word.split()))
        entry = Entry(word, None if spoken else fields.boundaries_in(word, cells[0]))
        if entry.boundaries is not None:
            del cells[0]
        elif len(cells) == 2 or (not spoken and set(cells[0][1:-1]) & set(fields.SEPARATORS)):
            raise LexiconError(f"{fields.quoted(cells[0])} does not spell {fields.quoted(word)}")
    if not cells:
        return entry
    sounds, boundaries = fields.pronunciation(cells[0].split())
    return entry._replace(
        phonemes=sounds, phoneme_boundaries=boundaries or (() if phonemes else None)
    )


def with_single_syllables(entries: list[Entry]) -> list[Entry]:
    """Where some pronunciations are divided, take the undivided ones for single syllables.

    If many with several vowels are undivided, the lexicon is only partly divided, and those stay
    unknown.
    """
    divided = sum(bool(entry.phoneme_boundaries) for entry in entries)
    if not divided:
        return entries
    bare = {e.phonemes for e in entries if e.phonemes and e.phoneme_boundaries is None}
    vowels = find_vowels(chain.from_iterable(bare), phonemes=True)
    if vowels is None:
        single = bare if len(bare) < 10 * divided else set()
    else:
        single = {row for row in bare if sum(v for v, _ in groupby(row, vowels.__contains__)) < 2}
        single = bare if 10 * len(bare - single) < divided else single
    return [
        entry._replace(phoneme_boundaries=())
        if entry.phoneme_boundaries is None and entry.phonemes in single
        else entry
        for entry in entries
    ]
