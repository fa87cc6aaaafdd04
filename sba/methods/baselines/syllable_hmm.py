"""The hidden Markov model of Sharman (1994): syllable bigrams over a table of substrings."""

from collections.abc import Iterator, Sequence
from typing import ClassVar, Self

import numpy as np

from sba.errors import LexiconError
from sba.io.model_file import Payload
from sba.methods import Example, Job
from sba.methods.baselines import chart as charts
from sba.methods.baselines.counting import TINY, Bigrams, Pairs, sums
from sba.methods.baselines.decoding import ChartMethod, Scored, batches, posteriors
from sba.methods.baselines.options import Options, integer, number, undivided_words
from sba.methods.baselines.structure import Word, syllables_of
from sba.methods.baselines.tables import Floats, Ints
from sba.progress import track

_NO_PAIRS = Pairs(np.zeros(0, np.int64), np.zeros(0))


class SyllableHMM(ChartMethod):
    """P(b | a) is in proportion to the pair's counted and expected uses, plus a prior.

    The prior is Witten and Bell's: for each different syllable that follows `a` in the divided
    words, `smoothing` more uses, shared out as the unigrams are.
    """

    undivided = True
    defaults: ClassVar[Options] = {"smoothing": 1.0, "undivided": None, "iterations": 3}

    def __init__(self, bigrams: Bigrams, expected: Pairs, smoothing: float) -> None:
        self.bigrams, self.expected, self.smoothing = bigrams, expected, smoothing
        self.longest = max(map(len, bigrams.numbers))
        self.pairs = Pairs.merged([bigrams.pairs, expected])
        followers = np.bincount(bigrams.pairs.firsts, minlength=bigrams.size)
        # Without any smoothing, unseen pairs still decide among paths that all need one.
        self.prior = np.maximum(followers, 1) * max(smoothing, 1e-6)
        self.totals = sums(self.pairs.firsts, self.pairs.values, bigrams.size) + self.prior
        self.unigrams = np.maximum(bigrams.unigrams, 1) / max(bigrams.unigrams.sum(), 1)

    @classmethod
    def train(cls, examples: Sequence[Example], job: Job, options: Options, progress: bool) -> Self:
        iterations = integer(options, "iterations", 0, 1000)
        divided = [
            syllables_of(e.symbols, e.boundaries) for e in examples if e.boundaries is not None
        ]
        if not divided:
            raise LexiconError(
                "syllable-hmm takes its syllables from divided words; none is divided"
            )
        model = cls(Bigrams.count(divided), _NO_PAIRS, number(options, "smoothing", 0, 1000))
        if words := undivided_words(examples, options, job):
            steps = model.adaptations(words)
            for _ in track(range(iterations), "Adapting", progress):
                model = next(steps)
        return model

    def adaptations(self, words: Sequence[Word]) -> Iterator[Self]:
        """The model after each round of forward-backward, on the words its syllables can spell."""
        known = self.bigrams.numbers
        tables = []
        for batch in batches(words):
            found = {word: charts.known_spans(word, known, self.longest) for word in batch}
            if spelled := [word for word in batch if found[word]]:
                chart = charts.chart_of(spelled, (found[word] for word in spelled))
                syllables, kinds = charts.syllables_in(chart, spelled)
                tables.append((chart, self.bigrams.find(syllables)[kinds]))
        model = self
        while True:
            parts = [_NO_PAIRS]
            for chart, states in tables:
                a, b = states[chart.left], states[chart.right]
                _, shares = posteriors(chart, model.transitions(a, b))
                kept = shares >= TINY
                parts.append(Pairs.summed(a[kept], b[kept], shares[kept]))
            model = type(self)(self.bigrams, Pairs.merged(parts), self.smoothing)
            yield model

    def transitions(self, a: Ints, b: Ints) -> Floats:
        """log P(b | a)."""
        return np.log((self.pairs.get(a, b) + self.prior[a] * self.unigrams[b]) / self.totals[a])

    def weigh(self, words: Sequence[Word]) -> Scored:
        chart, excuses = charts.table_chart(words, self.bigrams.numbers, self.longest)
        syllables, kinds = charts.syllables_in(chart, words)
        states = self.bigrams.find(syllables)[kinds]
        a, b = states[chart.left], states[chart.right]
        new = np.array([charts.new_syllable_score(syllable) for syllable in syllables])
        is_new = b == self.bigrams.size - 1
        scores = np.where(is_new, new[kinds[chart.right]], self.transitions(a, b))
        return Scored(chart, scores, excuses)

    def dump(self) -> Payload:
        state = Payload({}, {})
        self.bigrams.dump(state)
        self.expected.dump(state, "expected")
        return state

    @classmethod
    def restore(cls, state: Payload, job: Job, options: Options) -> Self:
        bigrams = Bigrams.restore(state)
        expected = Pairs.restore(state, "expected", len(bigrams.numbers))
        return cls(bigrams, expected, number(options, "smoothing", 0, 1000))
