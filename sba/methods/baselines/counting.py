"""Counts of neighbouring syllables, and the Katz back-off model that they give."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple, Self

import numpy as np

from sba.io.model_file import Payload
from sba.methods.baselines.chart import EDGE
from sba.methods.baselines.structure import Syllable
from sba.methods.baselines.tables import (
    Floats,
    Ints,
    get_floats,
    get_ints,
    get_rows,
    put_floats,
    put_ints,
    put_rows,
)

TINY = 1e-9
"""The least count that is kept."""
_SHIFT = 32


class Pairs(NamedTuple):
    """A value for some pairs of numbers."""

    keys: Ints
    """Rising, with the first number in the high half."""
    values: Floats

    @classmethod
    def summed(cls, a: Ints, b: Ints, values: Floats) -> Self:
        keys, places = np.unique(a << _SHIFT | b, return_inverse=True)
        return cls(keys, np.bincount(places, values, len(keys)).astype(np.float64))

    @classmethod
    def merged(cls, parts: Sequence["Pairs"]) -> Self:
        both = Pairs(*map(np.concatenate, zip(*parts, strict=True)))
        return cls.summed(both.firsts, both.seconds, both.values)

    @property
    def firsts(self) -> Ints:
        return self.keys >> _SHIFT

    @property
    def seconds(self) -> Ints:
        return self.keys - (self.firsts << _SHIFT)

    def get(self, a: Ints, b: Ints) -> Floats:
        """The values of the pairs, with 0 for those that have none."""
        keys = a << _SHIFT | b
        if not len(self.keys):
            return np.zeros(len(keys))
        places = np.minimum(self.keys.searchsorted(keys), len(self.keys) - 1)
        return np.where(self.keys[places] == keys, self.values[places], 0.0)

    def dump(self, state: Payload, name: str) -> None:
        put_ints(state, f"{name}.firsts", self.firsts)
        put_ints(state, f"{name}.seconds", self.seconds)
        put_floats(state, name, self.values)

    @classmethod
    def restore(cls, state: Payload, name: str, size: int) -> Self:
        """Counts of pairs of numbers below `size`."""
        firsts = get_ints(state, f"{name}.firsts", 0, size)
        seconds = get_ints(state, f"{name}.seconds", 0, size, len(firsts))
        return cls.summed(firsts, seconds, get_floats(state, name, len(firsts), TINY))


def sums(places: Ints, values: Floats, size: int) -> Floats:
    return np.bincount(places, values, size).astype(np.float64)


class Bigrams:
    """How often each syllable follows another. `EDGE` is number 0; an unknown one is the last."""

    def __init__(self, numbers: dict[Syllable, int], pairs: Pairs) -> None:
        self.numbers, self.pairs = numbers, pairs
        self.size = len(numbers) + 1
        self.unigrams = sums(pairs.seconds, pairs.values, self.size)
        self.contexts = sums(pairs.firsts, pairs.values, self.size)

    @classmethod
    def count(cls, words: Iterable[Sequence[Syllable]]) -> Self:
        numbers = {EDGE: 0}
        text = chain((EDGE,), chain.from_iterable((*syllables, EDGE) for syllables in words))
        row = np.array([numbers.setdefault(s, len(numbers)) for s in text], np.int64)
        return cls(numbers, Pairs.summed(row[:-1], row[1:], np.ones(len(row) - 1)))

    def find(self, syllables: Iterable[Syllable]) -> Ints:
        return np.array([self.numbers.get(s, self.size - 1) for s in syllables], np.int64)

    def dump(self, state: Payload) -> None:
        put_rows(state, "syllables", self.numbers)
        self.pairs.dump(state, "bigrams")

    @classmethod
    def restore(cls, state: Payload) -> Self:
        numbers = get_rows(state, "syllables")
        if numbers.get(EDGE) != 0:
            raise ValueError("the table of syllables does not start with the word's edge")
        return cls(numbers, Pairs.restore(state, "bigrams", len(numbers)))


def good_turing(counts: Floats, reliable: int) -> Floats:
    """The share of each count that Katz's discounting keeps; all of one above `reliable`.

    Where the counts of counts are too few to give a share between 0 and 1, all is kept.
    """
    n = [int(np.count_nonzero(counts == r)) for r in range(reliable + 2)]
    kept = np.ones(len(counts))
    common = (reliable + 1) * n[-1] / n[1] if n[1] else 1.0
    for r in range(1, reliable + 1):
        if n[r] and common < 1:
            share = ((r + 1) * n[r + 1] / (r * n[r]) - common) / (1 - common)
            if 0 < share < 1:
                kept[counts == r] = share
    return kept


class Katz:
    """Bigram probabilities with Good-Turing discounts up to a count of 7, and Katz back-off."""

    def __init__(self, bigrams: Bigrams) -> None:
        pairs, size = bigrams.pairs, bigrams.size
        # An unknown syllable scores as one seen once.
        self.unigrams = np.maximum(bigrams.unigrams, 1) / max(bigrams.unigrams.sum(), 1)
        kept = pairs.values * good_turing(pairs.values, 7)
        mass, totals = sums(pairs.firsts, kept, size), bigrams.contexts
        # A context that no discount touched counts once more, to leave something over.
        totals = np.where(totals - mass < 1e-6, totals + 1, totals)
        self.seen = Pairs(pairs.keys, kept / totals[pairs.firsts])
        unseen = 1 - sums(pairs.firsts, self.unigrams[pairs.seconds], size)
        self.backoff = (1 - mass / totals) / np.where(unseen > TINY, unseen, 1)

    def scores(self, a: Ints, b: Ints) -> Floats:
        """log P(b | a)."""
        seen = self.seen.get(a, b)
        backed = np.maximum(self.backoff[a] * self.unigrams[b], 1e-300)
        return np.log(np.where(seen > 0, seen, backed))
