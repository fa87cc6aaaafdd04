"""What one answer gets right, against whichever listed variant is nearest."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

from sba.evaluation.protocols import Item
from sba.lexicon.entries import Boundaries, Entry
from sba.methods import Job


class Prediction(NamedTuple):
    """What a method or a peer says of one word."""

    boundaries: Boundaries | None = None
    phonemes: tuple[str, ...] | None = None
    """Without nulls, so that the alignment plays no part in the score."""
    probability: float | None = None
    is_fallback: bool = False


class Tally(NamedTuple):
    """One answer's counts."""

    is_right: bool
    symbols_right: int
    symbols: int
    """Junctures when dividing, the reference's phonemes when pronouncing."""
    hits: int
    """Boundaries that are both found and listed."""
    found: int
    listed: int
    is_fallback: bool


def edit_distance(first: Sequence[str], second: Sequence[str]) -> int:
    """The fewest insertions, deletions and substitutions that turn one into the other."""
    if first == second:
        return 0
    row = list(range(len(second) + 1))
    for i, a in enumerate(first, 1):
        diagonal, row[0] = row[0], i
        for j, b in enumerate(second, 1):
            diagonal, row[j] = row[j], min(row[j] + 1, row[j - 1] + 1, diagonal + (a != b))
    return row[-1]


def boundaries_of(entry: Entry, job: Job) -> Boundaries | None:
    """The entry's division of the job's input."""
    return entry.phoneme_boundaries if job.phonemes else entry.boundaries


def tally(item: Item, answer: Prediction, job: Job) -> Tally:
    """Count an answer. Boundaries count only where a method infers them and the entry has them."""
    if len(item.references) == 1:
        return _against(item.references[0], item, answer, job)
    tallies = (_against(reference, item, answer, job) for reference in item.references)
    return max(tallies, key=lambda t: (t.is_right, t.symbols_right - t.symbols, t.symbols, t.hits))


def bearing(item: Item, job: Job) -> Hashable:
    """What of an item its tallies depend on. In dividing, many words share it."""
    if job.task == "syllabify" and len(item.references) == 1:
        return len(item.symbols), boundaries_of(item.references[0], job)
    return item


def _against(reference: Entry, item: Item, answer: Prediction, job: Job) -> Tally:
    listed, found = boundaries_of(reference, job), answer.boundaries
    infers = job.task == "syllabify" or job.mode in ("series", "parallel")
    if listed is None or found is None or not infers:
        listed = found = ()
    hits = len(set(listed).intersection(found))
    if job.task == "syllabify":
        symbols, errors = len(item.symbols) - 1, len(listed) + len(found) - 2 * hits
    else:
        phonemes = reference.phonemes or ()
        symbols, errors = len(phonemes), edit_distance(phonemes, answer.phonemes or ())
    right = max(0, symbols - errors)
    return Tally(not errors, right, symbols, hits, len(found), len(listed), answer.is_fallback)


Answer = Prediction
"""Its name in the pickles of release 0.1.0."""
