"""A user's lexicon as the rows of a pack, with the syllables that it lacks derived."""

import unicodedata
from collections import Counter
from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

from sba.errors import LexiconError
from sba.lexicon.alignment import align
from sba.lexicon.entries import Entry, Guessed
from sba.limits import MAX_WORD_SYMBOLS
from sba.methods.examples import letter_boundaries
from sba.phonetics.phonology import describe
from sba.phonetics.syllables import common_onsets, divide_by_onsets, nuclei_of, stress_on_nuclei

DERIVED = 0.95
"""The probability that a row made by rule is given. It is nominal, and enough to hyphenate."""
ENOUGH_DIVIDED = 0.25
"""If this share of the words is divided, they set the convention, and analogy divides the rest."""
_MOST_FOREIGN = 0.1


class Rows(NamedTuple):
    """What a pack is made of. A row that no dictionary vouches for is `Guessed`."""

    divided: list[Entry]
    """Spellings with their boundaries."""
    spoken: list[Entry]
    """Spellings with divided phonemes in IPA, stressed on the vowel, and aligned if they can be."""


def derived(entry: Entry) -> Guessed:
    """The same row, without a dictionary's authority."""
    return Guessed(*entry._replace(weight=DERIVED))


def completed(entries: Iterable[Entry], progress: bool = False) -> Rows:
    """The rows of a pack. Phrases, and affixes such as `-heid`, are left out."""
    entries = [entry for entry in entries if _is_word(entry.word)]
    divided = [
        Entry(entry.word, entry.boundaries, weight=entry.weight)
        for entry in entries
        if entry.boundaries is not None
    ]
    spoken = _spoken([entry for entry in entries if entry.phonemes], progress)
    listed = {entry.word for entry in divided}
    has_convention = len(listed) >= ENOUGH_DIVIDED * len({entry.word for entry in entries})
    for entry in spoken:
        boundaries = letter_boundaries(entry)
        # Dictionaries often give no division for a word of one syllable.
        is_needed = not has_convention or not entry.phoneme_boundaries
        if entry.word not in listed and boundaries is not None and is_needed:
            listed.add(entry.word)
            divided.append(derived(Entry(entry.word, boundaries)))
    if not divided:
        raise LexiconError("the lexicon has no words with syllables or with a pronunciation")
    return Rows(divided, with_divisions(spoken, divided))


def with_divisions(spoken: list[Entry], divided: list[Entry]) -> list[Entry]:
    """Pronunciations, each with its word's first division if it has none of its own."""
    first = {entry.word: entry.boundaries for entry in reversed(divided)}
    return [
        entry._replace(boundaries=first.get(entry.word)) if entry.boundaries is None else entry
        for entry in spoken
    ]


def _is_word(spelling: str) -> bool:
    kinds = {unicodedata.category(c)[0] for c in spelling if c not in "'-\u200c\u200d"}
    is_whole = spelling == spelling.strip("-") and len(spelling) <= MAX_WORD_SYMBOLS
    return is_whole and "L" in kinds and kinds <= {"L", "M"}


def _spoken(entries: list[Entry], progress: bool) -> list[Entry]:
    _check_notation(entries)
    entries = [entry for entry in map(_stressed_on_vowels, entries) if entry.phonemes]
    onsets = common_onsets(entry.phonemes or () for entry in entries)

    def with_syllables(entry: Entry) -> Entry:
        said, given = entry.phonemes or (), entry.phoneme_boundaries
        # Wiktionary marks some boundaries and not others.
        if given is not None and len(given) + 1 >= len(nuclei_of(said)):
            return entry
        return entry._replace(phoneme_boundaries=divide_by_onsets(said, onsets, given or ()))

    return align(map(with_syllables, entries), progress)


def _stressed_on_vowels(entry: Entry) -> Entry:
    said = stress_on_nuclei(unicodedata.normalize("NFC", p) for p in entry.phonemes or ())
    if len(said) != len(entry.phonemes or ()):  # a mark stood alone
        entry = entry._replace(phoneme_boundaries=None, alignment=None)
    return entry._replace(phonemes=said, stress=None)


def _check_notation(entries: list[Entry]) -> None:
    uses = Counter(chain.from_iterable(entry.phonemes or () for entry in entries))
    foreign = Counter({p: count for p, count in uses.items() if not describe(p, "IPA")})
    if foreign.total() > _MOST_FOREIGN * uses.total():
        examples = ", ".join(repr(phoneme) for phoneme, _ in foreign.most_common(3))
        raise LexiconError(
            f"a pack's phonemes are IPA, but the lexicon has {examples}; "
            "for another notation, make a model with `sba train`"
        )
