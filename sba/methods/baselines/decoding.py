"""Best paths and path sums over a chart with scored links, and the methods that answer so."""

import math
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import count, islice
from typing import ClassVar, NamedTuple

import numpy as np

from sba.lexicon.entries import Boundaries
from sba.methods import Guess, Method, Symbols
from sba.methods.baselines.chart import Chart, by_count
from sba.methods.baselines.compiled import kernel
from sba.methods.baselines.options import refuse_counts
from sba.methods.baselines.structure import Word
from sba.methods.baselines.tables import Floats, Ints

IMPOSSIBLE = -1e6
"""The log of a probability of zero: finite, so that a word still has a least bad path."""
NO_PARSE = "every division of it needs a rule that the lexicon never used"
_BATCH = 2_000_000
"""The sum of cubed word lengths in one chart, which bounds its memory and the wait for Ctrl-C."""


class Scored(NamedTuple):
    """A chart, the score of each link, and for each word why its answer is a fallback."""

    chart: Chart
    scores: Floats
    excuses: Sequence[str | None]


class ChartMethod(Method):
    """A method whose answer is the best path through a chart."""

    is_probabilistic: ClassVar[bool] = True
    count_scores: Floats | None = None
    """What a path gains by its number of syllables; the first value is 0."""

    @abstractmethod
    def weigh(self, words: Sequence[Word]) -> Scored:
        """The scored chart of one or more words."""

    def predict(
        self,
        inputs: Sequence[Symbols],
        n: int = 1,
        *,
        boundaries: Sequence[Boundaries] | None = None,
        counts: Sequence[int | None] | None = None,
    ) -> list[list[Guess]]:
        refuse_counts(counts)
        return [guesses for words in batches(inputs) for guesses in self._guesses(words, n)]

    def divide(self, inputs: Sequence[Symbols]) -> list[Boundaries]:
        divided = []
        for words in batches(inputs):
            chart, scores, _ = self._scored(words)
            divided += best_paths(chart, scores)[0]
        return divided

    def _scored(self, words: Sequence[Word]) -> Scored:
        scored = self.weigh(words)
        if self.count_scores is None:
            return scored
        chart, origin, counts = by_count(scored.chart)
        return Scored(chart, scored.scores[origin] + self.count_scores[counts], scored.excuses)

    def _guesses(self, words: Sequence[Word], n: int) -> Iterator[list[Guess]]:
        chart, scores, excuses = self._scored(words)
        paths, best = best_paths(chart, scores)
        last = chart.first[1:] - 1
        totals = _forward(chart.first, chart.left, chart.right, scores)[last].tolist()
        for word, top in enumerate(best[last].tolist()):
            found = [(paths[word], top)]
            if n > 1:
                found = list(islice(_ranked_paths(chart, scores, best, word), min(n, 2**30)))
            excuse = excuses[word] or (NO_PARSE if top < IMPOSSIBLE / 2 else None)
            yield [
                Guess(
                    path,
                    score=score,
                    probability=math.exp(min(score - totals[word], 0))
                    if self.is_probabilistic
                    else None,
                    fallback=excuse,
                )
                for path, score in found
            ]


def batches(inputs: Sequence[Symbols]) -> Iterator[list[Word]]:
    """The inputs in order, in batches that each make a chart of modest size."""
    batch: list[Word] = []
    load = 0
    for symbols in inputs:
        batch.append(tuple(symbols))
        load += max(len(symbols), 8) ** 3
        if load >= _BATCH:
            yield batch
            batch, load = [], 0
    if batch:
        yield batch


def best_paths(chart: Chart, scores: Floats) -> tuple[list[Boundaries], Floats]:
    """Each word's best division, and the best score of a path to each node.

    Of equal paths, the one whose later syllables are longer wins.
    """
    best, cuts, sizes = _viterbi(chart.first, chart.start, chart.left, chart.right, scores)
    flat = iter(cuts.tolist())
    return [tuple(islice(flat, size))[::-1] for size in sizes.tolist()], best


def _ranked_paths(
    chart: Chart, scores: Floats, best: Floats, word: int
) -> Iterator[tuple[Boundaries, float]]:
    """A word's divisions, best first, grown leftwards in order of what they lose to the best."""
    first, last = int(chart.first[word]), int(chart.first[word + 1]) - 1
    # Among equal losses the newest goes first, so that ties cannot multiply unfinished paths.
    age = count(0, -1)
    heap: list[tuple[float, int, int, Boundaries]] = [(0.0, next(age), last, ())]
    while heap:
        loss, _, node, cuts = heappop(heap)
        if node == first:
            yield cuts[1:-1], float(best[last]) - loss
            continue
        cuts = (int(chart.start[node]), *cuts)
        links = slice(*chart.right.searchsorted((node, node + 1)))
        lefts = chart.left[links][::-1]
        losses = loss + (best[node] - (best[lefts] + scores[links][::-1]))
        for left, lost in zip(lefts.tolist(), losses.tolist(), strict=True):
            if lost < -IMPOSSIBLE / 2:
                heappush(heap, (lost, next(age), left, cuts))


def posteriors(chart: Chart, scores: Floats) -> tuple[Floats, Floats]:
    """Forward-backward: the log of each word's sum over paths, and each link's share of it."""
    forward = _forward(chart.first, chart.left, chart.right, scores)
    shares = _backward(chart.first, chart.left, chart.right, scores, forward)
    return forward[chart.first[1:] - 1], shares


@kernel
def _viterbi(
    first: Ints, start: Ints, left: Ints, right: Ints, scores: Floats
) -> tuple[Floats, Ints, Ints]:
    best, back = np.full(first[-1], -np.inf), np.full(first[-1], -1)
    for word in range(len(first) - 1):
        best[first[word]] = 0.0
    for link in range(len(left)):
        score = best[left[link]] + scores[link]
        if score > best[right[link]]:
            best[right[link]], back[right[link]] = score, left[link]
    cuts, sizes = np.empty(first[-1], np.int64), np.zeros(len(first) - 1, np.int64)
    made = 0
    for word in range(len(sizes)):
        node = back[first[word + 1] - 1]
        while node >= 0 and start[node] > 0:
            cuts[made] = start[node]
            made += 1
            sizes[word] += 1
            node = back[node]
    return best, cuts[:made], sizes


@kernel
def _forward(first: Ints, left: Ints, right: Ints, scores: Floats) -> Floats:
    total = np.full(first[-1], -np.inf)
    for word in range(len(first) - 1):
        total[first[word]] = 0.0
    for link in range(len(left)):
        total[right[link]] = np.logaddexp(total[right[link]], total[left[link]] + scores[link])
    return total


@kernel
def _backward(first: Ints, left: Ints, right: Ints, scores: Floats, forward: Floats) -> Floats:
    # A node's share of its word passes to its incoming links as they share its forward sum.
    through, shares = np.zeros(first[-1]), np.zeros(len(left))
    for word in range(len(first) - 1):
        through[first[word + 1] - 1] = 1.0
    for link in range(len(left) - 1, -1, -1):
        a, b = left[link], right[link]
        if through[b] > 0.0:
            shares[link] = through[b] * np.exp(forward[a] + scores[link] - forward[b])
            through[a] += shares[link]
    return shares
