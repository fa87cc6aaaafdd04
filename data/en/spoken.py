"""Read CMUdict, and divide its pronunciations into syllables by the maximal onset principle."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from sba.languages.en.sounds import divided, is_vowel
from sba.lexicon.entries import Entry

Phonemes = tuple[str, ...]

_VARIANT = re.compile(r"\(\d+\)$")


def read_cmudict(lines: Iterable[str]) -> dict[str, list[Phonemes]]:
    """Each word's pronunciations, in the dictionary's order."""
    rows = [fields for line in lines if len(fields := line.partition("#")[0].split()) > 1]
    found = defaultdict(list)
    for word, phonemes in dict.fromkeys((_VARIANT.sub("", row[0]), tuple(row[1:])) for row in rows):
        found[word].append(phonemes)
    return dict(found)


def divided_entries(readings: Mapping[str, Sequence[Phonemes]]) -> list[Entry]:
    """Every pronunciation, divided."""
    return [
        Entry(word, phonemes=phonemes, phoneme_boundaries=divided(phonemes))
        for word, own in readings.items()
        for phonemes in own
    ]


def stress_of(phonemes: Phonemes) -> str:
    """One digit a spoken syllable."""
    return "".join(phoneme[-1] for phoneme in phonemes if is_vowel(phoneme))
