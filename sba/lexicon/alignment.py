"""Which letters stand for which phonemes, learned from the lexicon itself."""

import re
from array import array
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, chain
from math import ceil, inf

from sba.core._align import Aligner
from sba.lexicon.entries import Entry, sounds_of
from sba.limits import MAX_WORD_SYMBOLS
from sba.progress import track

MAX_WIDTH = 8
MAX_STEPS = 30
TOLERANCE = 1e-3
"""The gain in log-likelihood for each letter below which estimation stops."""
PENALTY = 0.1
"""Without it, EM explains `ab` as a silent letter and a letter with both phonemes."""

_STRESS = re.compile(r"(?<=[^\d])[012]$|^[ˈˌ](?=.)")

Pair = tuple[str, tuple[str, ...]]
"""Letters and their phonemes."""


def align(entries: Iterable[Entry], progress: bool = False) -> list[Entry]:
    """The entries in the same order, with `alignment` filled in where it is missing.

    Alignments that are already there stay, and the new ones follow their habits. An entry with
    too many phonemes for its letters, such as an abbreviation, is left as it is.
    """
    entries = list(entries)
    spoken = [(e.word, e.phonemes, e.alignment) for e in entries if e.word and e.phonemes]
    if all(alignment is not None for _, _, alignment in spoken):
        return entries
    width = _width([len(phonemes) / len(word) for word, phonemes, _ in spoken])
    pairs = {
        (word, phonemes)
        for word, phonemes, alignment in spoken
        if alignment is None and len(word) <= MAX_WORD_SYMBOLS
        if len(phonemes) <= width * len(word)
    }
    given = Counter(
        chain.from_iterable(zip(e.word, sounds_of(e) or (), strict=False) for e in entries)
    )
    # Sorted, so that sums are rounded alike in whatever order the entries come.
    found = _estimate(sorted(pairs), given, width, progress)
    return [
        entry._replace(alignment=found.get((entry.word, entry.phonemes)))
        if entry.alignment is None and entry.phonemes
        else entry
        for entry in entries
    ]


def without_stress(phoneme: str) -> str:
    """A phoneme as alignment sees it."""
    return _STRESS.sub("", phoneme)


def _width(ratios: list[float]) -> int:
    """The most phonemes that a letter may take: two, unless the script is denser than that."""
    ratios.sort()
    median, high = (ratios[int(share * (len(ratios) - 1))] for share in (0.5, 0.95))
    return min(MAX_WIDTH, max(2, round(2 * median), ceil(high)))


def _estimate(
    pairs: Sequence[Pair], given: Mapping[Pair, int], width: int, progress: bool
) -> dict[Pair, tuple[int, ...]]:
    if not pairs:
        return {}
    aligner = _aligner(pairs, given, width)
    starts = list(accumulate((len(word) for word, _ in pairs), initial=0))
    aligner.step()  # from equal weights, which are no probabilities and have no likelihood
    before = -inf
    for _ in track(range(MAX_STEPS), "Aligning", progress):
        likelihood = aligner.step()
        if likelihood - before < TOLERANCE * starts[-1]:
            break
        before = likelihood
    taken = aligner.decode()
    return {pair: tuple(taken[starts[i] : starts[i + 1]]) for i, pair in enumerate(pairs)}


def _aligner(pairs: Sequence[Pair], given: Mapping[Pair, int], width: int) -> Aligner:
    """The compiled aligner, on numbered letters and numbered phonemes without their stress."""
    everything = [*pairs, *given]
    alphabet = sorted(set("".join(word for word, _ in everything)))
    letter_ids = {letter: i for i, letter in enumerate(alphabet)}
    bare: dict[str, int] = {}
    phoneme_ids = {
        phoneme: bare.setdefault(without_stress(phoneme), len(bare))
        for phoneme in sorted(set(chain.from_iterable(run for _, run in everything)))
    }
    aligner = Aligner(
        *_flatten([word for word, _ in pairs], letter_ids),
        *_flatten([phonemes for _, phonemes in pairs], phoneme_ids),
        len(alphabet),
        width,
        PENALTY,
    )
    for (letter, run), count in sorted(given.items()):
        aligner.observe(letter_ids[letter], [phoneme_ids[phoneme] for phoneme in run], count)
    return aligner


def _flatten(
    rows: Sequence[Sequence[str]], ids: Mapping[str, int]
) -> tuple["array[int]", "array[int]"]:
    """The rows' numbers end to end, and where each row starts."""
    numbers = array("i", map(ids.__getitem__, chain.from_iterable(rows)))
    return numbers, array("i", accumulate(map(len, rows), initial=0))
