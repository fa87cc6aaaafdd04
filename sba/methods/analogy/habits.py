"""Aligns an added word as the model's own words are aligned, whatever is added with it."""

from collections import Counter
from collections.abc import Callable, Mapping
from math import inf, log

from sba.lexicon.alignment import PENALTY, without_stress
from sba.lexicon.entries import Entry

Sound = tuple[str, ...]

_UNSEEN = 0.01
"""The count of one phoneme that a letter has never taken."""
_GRAIN = 1024
"""Costs are whole numbers, so that equal sums are equal in whatever order they come."""


class Habits:
    """What it costs each letter to take each run of phonemes."""

    def __init__(self, sounds_of: Callable[[str], Mapping[Sound, int]]) -> None:
        self._sounds_of = sounds_of
        self._costs: dict[str, tuple[dict[Sound, int], int]] = {}

    def aligned(self, entry: Entry) -> Entry:
        """The entry with its likeliest alignment, unless it has too many phonemes for one."""
        if entry.alignment is not None or not entry.phonemes:
            return entry
        phonemes = tuple(map(without_stress, entry.phonemes))
        letters = [self._costs_of(letter) for letter in entry.word]
        width = max([2, *(own for _, own in letters)])
        unseen = [_cost(_UNSEEN * PENALTY ** (2 * max(0, n - 1)), n) for n in range(width + 1)]
        # By the phonemes that are left to the letters so far, from the last: a cost and widths.
        best: dict[int, tuple[float, tuple[int, ...]]] = {len(phonemes): (0, ())}
        for before in reversed(range(len(letters))):
            costs, later, best = letters[before][0], best, {}
            for end, (cost, widths) in later.items():
                for start in range(max(0, end - width), min(end, before * width) + 1):
                    total = cost + costs.get(phonemes[start:end], unseen[end - start])
                    known = best.get(start, (inf, ()))
                    # Among equals, earlier letters take more.
                    if total < known[0] or (total == known[0] and end - start > known[1][0]):
                        best[start] = total, (end - start, *widths)
        return entry._replace(alignment=best[0][1]) if 0 in best else entry

    def _costs_of(self, letter: str) -> tuple[dict[Sound, int], int]:
        """A letter's costs, and the most phonemes that it has taken."""
        if letter not in self._costs:
            counts = Counter[Sound]()
            for sound, count in self._sounds_of(letter).items():
                counts[tuple(map(without_stress, sound))] += count
            costs = {sound: _cost(count, len(sound)) for sound, count in counts.items()}
            self._costs[letter] = costs, max(map(len, costs), default=0)
        return self._costs[letter]


def _cost(count: float, width: int) -> int:
    # Every alignment takes each letter once, so the letter's total count would change nothing.
    return round(-_GRAIN * log(count * PENALTY ** max(0, width - 1)))
