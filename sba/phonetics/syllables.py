"""Spoken syllables by rule, and where IPA writes their stress."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache
from itertools import chain, pairwise, starmap

from sba.core.results import Boundaries
from sba.phonetics.phonology import describe, is_vowel

STRESS_MARKS = "ˈˌ"
_RARE_ONSET = 0.001
"""A cluster that starts a smaller share of the words than this is taken for a foreign one."""

Onset = tuple[str, ...]


@lru_cache(maxsize=4096)
def is_nucleus(phoneme: str) -> bool:
    """Whether a phoneme in IPA is a vowel or a syllabic consonant."""
    return is_vowel(phoneme, "IPA")


def nuclei_of(phonemes: Sequence[str]) -> list[int]:
    """The offsets of the nuclei."""
    return [at for at, phoneme in enumerate(phonemes) if is_nucleus(phoneme)]


def common_onsets(pronunciations: Iterable[Sequence[str]]) -> frozenset[Onset]:
    """What may start a syllable, to judge by what starts words.

    A cluster counts if it is not rare and its sonority rises, which leaves the s of `st` to the
    syllable before.
    """
    starts = Counter(tuple(said[: at[0]]) for said in pronunciations if (at := nuclei_of(said)))
    fewest = _RARE_ONSET * starts.total()
    return frozenset(
        onset
        for onset, count in starts.items()
        if len(onset) == 1 or (count >= fewest and _rises(onset))
    )


def _rises(onset: Onset) -> bool:
    phones = [describe(phoneme, "IPA") for phoneme in onset]
    return all(a and b and a.sonority < b.sonority for a, b in pairwise(phones))


def divide_by_onsets(
    phonemes: Sequence[str], onsets: Collection[Onset], given: Boundaries = ()
) -> Boundaries:
    """One boundary between each two nuclei: a given one, or else before the longest of `onsets`."""

    def boundary(left: int, right: int) -> int:
        legal = (at for at in range(left + 1, right) if tuple(phonemes[at:right]) in onsets)
        return next(chain((at for at in given if left < at <= right), legal), right)

    return tuple(starmap(boundary, pairwise(nuclei_of(phonemes))))


def stress_on_nuclei(phonemes: Iterable[str]) -> tuple[str, ...]:
    """The phonemes with each stress mark moved on to the next nucleus, where analogy learns it."""
    moved, mark = [], ""
    for phoneme in phonemes:
        if phoneme[0] in STRESS_MARKS:
            mark, phoneme = phoneme[0], phoneme.lstrip(STRESS_MARKS)
        if is_nucleus(phoneme):
            mark, phoneme = "", mark + phoneme
        if phoneme:
            moved.append(phoneme)
    return tuple(moved)


def stress_on_onsets(phonemes: Sequence[str], boundaries: Boundaries) -> tuple[str, ...]:
    """The phonemes with each stress mark at the start of its syllable, where IPA writes it."""
    moved = list(phonemes)
    for start, end in pairwise((0, *boundaries, len(phonemes))):
        marked = next((at for at in range(start, end) if phonemes[at][0] in STRESS_MARKS), None)
        if marked is not None:
            moved[marked] = phonemes[marked][1:]
            moved[start] = phonemes[marked][0] + moved[start]
    return tuple(moved)
