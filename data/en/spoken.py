"""Read CMUdict, and divide its pronunciations into syllables by the maximal onset principle."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise, takewhile

from sba.lexicon.entries import Boundaries, Entry

Phonemes = tuple[str, ...]

ONSET_SHARE = 1 / 2500
"""A cluster that starts fewer words than this is foreign, as in Vladimir or Tsang."""

_VARIANT = re.compile(r"\(\d+\)$")
_FOREIGN_ONSET = re.compile(r"SH [^R]|S [VR]|ZH .|V [LR]|[MNLR] W|[LR] Y|T S")
_RARE_ONSETS = ("D W", "G W", "G Y", "V Y", "TH W", "S P Y", "S K Y", "S P L", "S K L")


def read_cmudict(lines: Iterable[str]) -> list[Entry]:
    """Every pronunciation, divided. A word's first is its most usual."""
    rows = [fields for line in lines if len(fields := line.partition("#")[0].split()) > 1]
    pairs = list(dict.fromkeys((_VARIANT.sub("", row[0]), tuple(row[1:])) for row in rows))
    onsets = find_onsets([phonemes for _, phonemes in pairs])
    return [
        Entry(word, phonemes=phonemes, phoneme_boundaries=divide_phonemes(phonemes, onsets))
        for word, phonemes in pairs
    ]


def is_vowel(phoneme: str) -> bool:
    return phoneme[-1].isdigit()


def stress_of(phonemes: Phonemes) -> str:
    """One digit a spoken syllable."""
    return "".join(phoneme[-1] for phoneme in phonemes if is_vowel(phoneme))


def find_onsets(pronunciations: Sequence[Phonemes]) -> set[Phonemes]:
    """The clusters that can start an English syllable: those that start English words.

    Names make some foreign clusters common (Schmidt), and a few native ones are rare (thwart).
    """
    starts = Counter(tuple(takewhile(lambda p: not is_vowel(p), word)) for word in pronunciations)
    return {
        cluster
        for cluster, count in starts.items()
        if count >= ONSET_SHARE * len(pronunciations)
        if not _FOREIGN_ONSET.match(" ".join(cluster))
    } | {tuple(cluster.split()) for cluster in _RARE_ONSETS}


def divide_phonemes(phonemes: Phonemes, onsets: Collection[Phonemes]) -> Boundaries:
    """Give each vowel the longest onset that it can have. Any lone consonant but NG is one."""
    boundaries = []
    for before, vowel in pairwise(i for i, phoneme in enumerate(phonemes) if is_vowel(phoneme)):
        start = before + 1
        while start < vowel - 1 and phonemes[start:vowel] not in onsets:
            start += 1
        boundaries.append(start + (phonemes[start] == "NG"))
    return tuple(boundaries)
