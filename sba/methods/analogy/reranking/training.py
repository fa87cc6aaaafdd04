"""Trains the reranker's network on the text of a learned method's index."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from sba.methods.analogy.corpus import END, FIRST_FREE, Corpus
from sba.methods.analogy.labelling import ENDS_SYLLABLE, Labelling
from sba.methods.analogy.reranking.layers import Integers
from sba.methods.analogy.reranking.network import Batch, Network
from sba.methods.analogy.reranking.opinion import Say, SecondOpinion, Shape, classes_of
from sba.methods.analogy.reranking.optimiser import optimiser_of
from sba.methods.analogy.reranking.quantising import quantised
from sba.progress import track

WARM_UP = 0.08
"""The share of the steps over which the rate rises. It then falls to nothing."""
BUCKET = 16
"""So many batches are drawn at a time and sorted by length, which leaves little padding."""
MOST_HINTS = 64
FEW_WORDS, MANY_WORDS = 8000, 50_000


class Plan(NamedTuple):
    """The settings of one training."""

    widths: tuple[int, int, int]
    """Of the embeddings, the encoders and the decoders."""
    passes: int
    batch: int
    rate: float
    decay: float
    dropout: float
    say: Say


def plan_for(words: int, pronounces: bool) -> Plan:
    """The settings for a lexicon, which were chosen on development data.

    The shares add up to less than 1, because the two opinions are not independent.
    """
    if not pronounces:  # two classes need only a small decoder
        if words < FEW_WORDS:
            return Plan((32, 96, 32), 16, 48, 0.014, 0.1, 0.2, Say(0.99, 0.55, 0.3))
        if words < MANY_WORDS:
            return Plan((32, 128, 32), 10, 128, 0.02, 0.05, 0.1, Say(0.99, 0.55, 0.3))
        return Plan((32, 96, 32), 5, 256, 0.02, 0.03, 0.05, Say(0.9, 0.5, 0.45))
    if words < FEW_WORDS:
        return Plan((32, 96, 96), 18, 48, 0.014, 0.2, 0.35, Say(0.99, 0.3, 0.5))
    if words < MANY_WORDS:
        return Plan((48, 96, 128), 14, 128, 0.02, 0.1, 0.3, Say(0.99, 0.55, 0.38))
    return Plan((48, 160, 96), 8, 256, 0.02, 0.05, 0.12, Say(0.95, 0.45, 0.48))


class Words:
    """The sequences of a text, as the network reads them."""

    def __init__(self, corpus: Corpus, labelling: Labelling) -> None:
        symbols, labels = (np.array(part, np.intp) for part in corpus.trained)
        ends = np.flatnonzero(symbols == END)
        self.starts = np.append(0, ends[:-1] + 1) + 1
        self.lengths = ends - 1 - self.starts
        symbols[ends] = labels[ends] = 0
        self.symbol_count = FIRST_FREE + len(corpus.alphabet.symbols)
        if labelling.is_given_breaks:
            outputs = np.array([0] * FIRST_FREE + labelling.outputs)
            symbols = 2 * symbols + (outputs[labels] & ENDS_SYLLABLE)
            self.symbol_count *= 2
        self.symbols, self.classes = symbols, np.array(classes_of(labelling))[labels]
        hints = _hints(labelling)
        self.hints, self.hint_count = np.array(hints)[labels], max(hints) and max(hints) + 1

    def batch(self, numbers: Integers) -> Batch:
        """Some of the words. Each is padded with its last edge."""
        lengths = self.lengths[numbers]
        places = self.starts[numbers] + np.minimum(np.arange(lengths.max())[:, None], lengths)
        return Batch(self.symbols[places], self.classes[places], self.hints[places], lengths)

    def shuffled(self, size: int, random: np.random.Generator) -> Iterator[Batch]:
        """All the words, in batches."""
        order = random.permutation(len(self.starts))
        batches: list[Integers] = []
        for at in range(0, len(order), BUCKET * size):
            drawn = order[at : at + BUCKET * size]
            drawn = drawn[np.argsort(self.lengths[drawn], kind="stable")]
            batches += np.split(drawn, range(size, len(drawn), size))
        return (self.batch(batches[at]) for at in random.permutation(len(batches)))


def _hints(labelling: Labelling) -> list[int]:
    """For each label, a number for what it holds beside its class."""
    numbers: dict[object, int] = {}
    hidden = [(ends, role) if labelling.pronounces else role for _, ends, role in labelling.tags]
    found = [min(numbers.setdefault(own, len(numbers)), MOST_HINTS - 1) for own in hidden]
    return [0] * FIRST_FREE + found


def train_network(words: Words, plan: Plan, seed: int, progress: bool) -> Network:
    """The network in floating point."""
    random = np.random.default_rng(abs(seed))
    shape = Shape(words.symbol_count, int(words.classes.max()) + 1, *plan.widths)
    allowed = np.zeros(shape[:2], bool)
    allowed[words.symbols, words.classes] = True
    network = Network(shape, allowed, words.hint_count, plan.dropout, random)
    optimisers = list(map(optimiser_of, network.parameters))
    steps = plan.passes * -(-len(words.starts) // plan.batch)
    batches = (batch for _ in range(plan.passes) for batch in words.shuffled(plan.batch, random))
    for step, batch in zip(track(range(steps), "Reranker", progress), batches, strict=True):
        done = (step + 0.5) / steps
        rate = plan.rate * min(done / WARM_UP, (1 - done) / (1 - WARM_UP))
        network.forward(batch)
        network.backward()
        for optimiser in optimisers:
            optimiser.step(rate, plan.decay)
    return network


def train_opinion(corpus: Corpus, labelling: Labelling, seed: int, progress: bool) -> SecondOpinion:
    """A reranker for the words of a corpus."""
    words = Words(corpus, labelling)
    plan = plan_for(len(words.starts), labelling.pronounces)
    network = train_network(words, plan, seed, progress)
    return SecondOpinion(network.shape, plan.say, quantised(network), labelling)
