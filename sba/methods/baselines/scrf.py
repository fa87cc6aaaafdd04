"""The segmental conditional random field of Rogova and others (2013)."""

import math
from collections.abc import Sequence
from itertools import pairwise
from random import Random
from typing import ClassVar, NamedTuple, Self, TypeVar

import numpy as np

from sba.extras import require
from sba.io.model_file import Payload
from sba.lexicon.entries import Boundaries
from sba.methods import Example, Guess, Job, Symbols
from sba.methods.baselines.chart import Chart
from sba.methods.baselines.decoding import ChartMethod, Scored, batches, posteriors
from sba.methods.baselines.options import Options, choice, flag, integer, number, undivided_words
from sba.methods.baselines.scrf_features import FEATURES, Features
from sba.methods.baselines.structure import Inventory, Word, syllables_of
from sba.methods.baselines.tables import Floats, get_floats, put_floats
from sba.progress import track

T = TypeVar("T")
Divided = tuple[Word, Boundaries]

GROUPS = {
    **{name: (name,) for name in FEATURES},
    "sonority": FEATURES[1:3],
    "legality": FEATURES[3:5],
    "all": FEATURES,
}
MAX_WEIGHT = 30.0
_BOOTSTRAP = np.array([0.01, 1, 1, 1, 1, 1, 0.01, 0.01])
"""With no divided word the principles lead: counts from monosyllables would favour codas."""


class Settings(NamedTuple):
    used: Floats
    """1 for each of `FEATURES` that is in use, else 0."""
    is_supervised: bool
    validation: float
    iterations: int
    variants: float | None
    seed: int

    @classmethod
    def of(cls, options: Options) -> Self:
        given = options["features"]
        names = given.replace(",", " ").split() if isinstance(given, str) else given
        if not names or not isinstance(names, list | tuple):
            names = [given]
        used = {f for name in names for f in GROUPS[choice(name, "feature", list(GROUPS))]}
        return cls(
            np.array([float(name in used) for name in FEATURES]),
            flag(options, "supervised"),
            number(options, "validation", 0, 1),
            integer(options, "iterations", 0, 1000),
            None if options["variants"] is None else number(options, "variants", 0, 1),
            integer(options, "seed", 0, 2**32 - 1),
        )


class SegmentalCRF(ChartMethod):
    """Features counted on most of the words, and weighted to predict the rest."""

    undivided = True
    defaults: ClassVar[Options] = {
        "features": "all",
        "supervised": True,
        "undivided": None,
        "validation": 1 / 6,
        "iterations": 3,
        "variants": None,
        "sonority": None,
        "seed": 0,
    }

    def __init__(self, features: Features, weights: Floats, margin: float | None = None) -> None:
        self.features, self.weights = features, weights
        self.margin = margin
        """If set, only a second guess is offered, and only if it scores within this of the best."""

    @classmethod
    def train(cls, examples: Sequence[Example], job: Job, options: Options, progress: bool) -> Self:
        settings = Settings.of(options)
        if not settings.is_supervised:
            examples = [Example(example.symbols) for example in examples]
        divided = [(tuple(e.symbols), e.boundaries) for e in examples if e.boundaries is not None]
        undivided = undivided_words(examples, options, job)
        words = [*(word for word, _ in divided), *undivided]
        inventory = Inventory.of(words, job, options["sonority"], any(settings.used[1:3]))
        random = Random(settings.seed)
        development, validation = _split(divided, settings.validation, random)

        # The first model also learns from the undivided words that can only be one syllable.
        short: list[Divided] = [(w, ()) for w in undivided if len(inventory.nuclei(w)) == 1]
        legal = Features.count(
            inventory, (syllables_of(*d) for d in development + short), undivided
        )
        prior = settings.used if divided else settings.used * _BOOTSTRAP
        model = cls(legal, fit_weights(legal, validation, prior))
        for _ in track(range(settings.iterations if undivided else 0), "Re-dividing", progress):
            guessed = list(zip(undivided, model.divide(undivided), strict=True))
            if not divided:
                guessed, validation = _split(guessed, settings.validation, random)
            features = legal.recounted(syllables_of(*d) for d in development + guessed)
            model = cls(features, fit_weights(features, validation, prior))
        if settings.variants is None:
            return model
        sample = [word for word, _ in validation] or words
        return cls(model.features, model.weights, model._margin_for(settings.variants, sample))

    def _margin_for(self, share: float, words: Sequence[Word]) -> float:
        """The margin within which that share of the words has its second guess."""
        if share in (0, 1):
            return 1e12 if share else -1.0
        gaps = sorted(_gap(guesses) for guesses in self.predict(words, 2))
        return min(gaps[math.ceil(share * len(gaps)) - 1], 1e12)

    def weigh(self, words: Sequence[Word]) -> Scored:
        chart, values = self.features.chart(words)
        excuses = [self.features.inventory.excuse(word) for word in words]
        return Scored(chart, (values * self.weights).sum(axis=1), excuses)

    def predict(
        self,
        inputs: Sequence[Symbols],
        n: int = 1,
        *,
        boundaries: Sequence[Boundaries] | None = None,
        counts: Sequence[int | None] | None = None,
    ) -> list[list[Guess]]:
        if self.margin is None:
            return super().predict(inputs, n, counts=counts)
        found = super().predict(inputs, min(n, 2), counts=counts)
        return [guesses if _gap(guesses) <= self.margin else guesses[:1] for guesses in found]

    def dump(self) -> Payload:
        state = Payload({}, {})
        self.features.dump(state)
        put_floats(state, "weights", self.weights)
        if self.margin is not None:
            put_floats(state, "margin", [self.margin])
        return state

    @classmethod
    def restore(cls, state: Payload, job: Job, options: Options) -> Self:
        features = Features.restore(state, Inventory.restore(state, job, options["sonority"]))
        margin = float(get_floats(state, "margin", 1)[0]) if "margin" in state.arrays else None
        return cls(features, get_floats(state, "weights", len(FEATURES)), margin)


def _gap(guesses: Sequence[Guess]) -> float:
    """The log of the ratio of the best two probabilities."""
    return (guesses[0].score or 0) - (guesses[1].score or 0) if len(guesses) > 1 else math.inf


def _split(items: Sequence[T], share: float, random: Random) -> tuple[list[T], list[T]]:
    """Development items, and that share of validation items."""
    shuffled = random.sample(items, len(items))
    held = int(share * len(items) + 1e-9)
    return shuffled[held:], shuffled[:held]


class Likelihood:
    """The conditional log likelihood of those divisions that have one nucleus in each syllable."""

    def __init__(self, features: Features, divided: Sequence[Divided]) -> None:
        nuclei = features.inventory.nuclei
        usable = [d for d in divided if all(len(nuclei(s)) == 1 for s in syllables_of(*d))]
        answers = iter(usable)
        self.charts: list[tuple[Chart, Floats]] = []
        self.observed = np.zeros(len(FEATURES))
        for words in batches([word for word, _ in usable]):
            chart, values = features.chart(words)
            is_right = np.ones(len(chart.start), bool)
            start, end = chart.start.tolist(), chart.end.tolist()
            for a, b in pairwise(chart.first.tolist()):
                word, boundaries = next(answers)
                cuts = {0, *boundaries, len(word)}
                nodes = range(a + 1, b - 1)
                is_right[a + 1 : b - 1] = [start[k] in cuts and end[k] in cuts for k in nodes]
            self.observed += values[is_right[chart.left] & is_right[chart.right]].sum(axis=0)
            self.charts.append((chart, values))

    def __call__(self, weights: Floats) -> tuple[float, Floats]:
        """The value at some weights, and its gradient."""
        value, gradient = float(self.observed @ weights), self.observed.copy()
        for chart, values in self.charts:
            totals, shares = posteriors(chart, values @ weights)
            value -= totals.sum()
            gradient -= shares @ values
        return value, gradient


def fit_weights(features: Features, validation: Sequence[Divided], prior: Floats) -> Floats:
    """The most likely weights, under a unit Gaussian around `prior`. A 0 there stays 0."""
    likelihood = Likelihood(features, validation)

    def loss(weights: Floats) -> tuple[float, Floats]:
        value, gradient = likelihood(weights)
        return float(((weights - prior) ** 2).sum()) / 2 - value, weights - prior - gradient

    bounds = [(-MAX_WEIGHT, MAX_WEIGHT) if mean else (0, 0) for mean in prior]
    minimize = require("scipy.optimize", "baselines").minimize
    return np.array(minimize(loss, prior, jac=True, method="L-BFGS-B", bounds=bounds).x)
