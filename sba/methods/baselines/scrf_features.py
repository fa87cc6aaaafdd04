"""The eight features that Rogova and others (2013) give a syllable and the one before it."""

import math
from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise
from typing import Self

import numpy as np

from sba.io.model_file import Payload
from sba.methods.baselines import chart as charts
from sba.methods.baselines.counting import Bigrams, Katz, Pairs, sums
from sba.methods.baselines.structure import Inventory, Syllable, Word
from sba.methods.baselines.tables import Floats, Ints, get_rows, put_rows

FEATURES = (
    "bigram",
    "onset-sonority",
    "coda-sonority",
    "onset-legality",
    "coda-legality",
    "maxonset",
    "cluster",
    "syllable",
)
_FLOOR = 1e-7
"""A probability of zero, as in the paper's example, whose log is -16.118."""


class Features:
    """The statistics of some divided words, and the onsets and codas that are known as legal."""

    def __init__(
        self,
        inventory: Inventory,
        bigrams: Bigrams,
        onsets: Collection[Syllable],
        codas: Collection[Syllable],
    ) -> None:
        self.inventory, self.bigrams, self.onsets, self.codas = inventory, bigrams, onsets, codas
        self.katz = Katz(bigrams)
        self.clusters: dict[Syllable, int] = {}
        parts = [inventory.parts(syllable) for syllable in bigrams.numbers]
        onset, coda = (
            np.array([self.clusters.setdefault(p[k], len(self.clusters)) for p in parts], np.int64)
            for k in (0, 2)
        )
        size, pairs = len(self.clusters) + 1, bigrams.pairs
        inner = (pairs.firsts > 0) & (pairs.seconds > 0)
        self.splits = Pairs.summed(
            coda[pairs.firsts[inner]], onset[pairs.seconds[inner]], pairs.values[inner]
        )
        self.coda_counts = sums(self.splits.firsts, self.splits.values, size)
        self.onset_counts = sums(onset[1:], bigrams.unigrams[1:-1], size)

    @classmethod
    def count(
        cls, inventory: Inventory, divided: Iterable[Sequence[Syllable]], undivided: Iterable[Word]
    ) -> Self:
        """From divided words; of the undivided, only their first and last clusters count."""
        bigrams = Bigrams.count(divided)
        parts = [p for p in map(inventory.parts, (*bigrams.numbers, *undivided)) if p[1]]
        return cls(inventory, bigrams, {(), *(p[0] for p in parts)}, {(), *(p[2] for p in parts)})

    def recounted(self, divided: Iterable[Sequence[Syllable]]) -> Self:
        """The statistics of other words, whose divisions are too unsure to say what is legal."""
        return type(self)(self.inventory, Bigrams.count(divided), self.onsets, self.codas)

    def dump(self, state: Payload) -> None:
        self.inventory.dump(state)
        self.bigrams.dump(state)
        put_rows(state, "onsets", sorted(self.onsets))
        put_rows(state, "codas", sorted(self.codas))

    @classmethod
    def restore(cls, state: Payload, inventory: Inventory) -> Self:
        onsets, codas = get_rows(state, "onsets"), get_rows(state, "codas")
        return cls(inventory, Bigrams.restore(state), onsets, codas)

    def chart(self, words: Sequence[Word]) -> tuple[charts.Chart, Floats]:
        """The words' chart, with a row of `FEATURES` for each link."""
        chart = charts.chart_of(words, (charts.nucleus_spans(w, self.inventory) for w in words))
        syllables, kinds = charts.syllables_in(chart, words)
        return chart, self.values(syllables, kinds[chart.left], kinds[chart.right])

    def values(self, syllables: Sequence[Syllable], a: Ints, b: Ints) -> Floats:
        """The features of `syllables[b]` after `syllables[a]`. The first syllable is the edge."""
        onsets, _, codas = zip(*map(self.inventory.parts, syllables), strict=True)
        states = self.bigrams.find(syllables)
        onset, onset_size, onset_sonority, onset_legality = self._margins(onsets, self.onsets, 1)
        coda, coda_size, coda_sonority, coda_legality = self._margins(codas, self.codas, -1)
        is_inner = (a > 0) & (b > 0)
        between = np.maximum(coda_size[a] + onset_size[b], 1)
        split = _log_share(
            self.splits.get(coda[a], onset[b]), self.coda_counts[coda[a]], len(self.splits.keys)
        )
        syllable = _log_share(
            self.bigrams.unigrams[states], self.onset_counts[onset], self.bigrams.size - 2
        )
        columns = (
            self.katz.scores(states[a], states[b]),
            onset_sonority[b],
            coda_sonority[b],
            onset_legality[b],
            coda_legality[b],
            np.where(is_inner, -coda_size[a] / between, 0),
            np.where(is_inner, split, 0),
            np.where(b > 0, syllable[b], 0),
        )
        return np.column_stack(columns)

    def _margins(
        self, clusters: Sequence[Syllable], legal: Collection[Syllable], direction: int
    ) -> Ints:
        """Rows of each onset's or coda's number, length, sonority feature and legality feature."""
        found = {}
        for cluster in set(clusters):
            levels = [self.inventory.phone(symbol).sonority for symbol in cluster[::direction]]
            found[cluster] = (
                self.clusters.get(cluster, len(self.clusters)),
                len(cluster),
                -any(a >= b for a, b in pairwise(levels)),
                -(cluster not in legal),
            )
        return np.array([found[cluster] for cluster in clusters], np.int64).T


def _log_share(counts: Floats, totals: Floats, kinds: int) -> Floats:
    """The log of each count's share of its total; without a total, of one in `kinds`."""
    shares = np.log(np.maximum(counts / np.maximum(totals, 1), _FLOOR))
    return np.where(totals > 0, shares, -math.log(max(kinds, 1)))
