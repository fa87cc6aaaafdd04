"""A structured support vector machine for tag sequences, trained by cutting planes.

It minimises half the squared norm of the weights plus `cost` times each word's slack: the most
by which a tagging's score and Hamming loss exceed the right tagging's score. Each word keeps a
working set of taggings, which Viterbi's algorithm adds to, and the dual is solved over those,
one pair of taggings at a time.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sba.methods.baselines.compiled import kernel
from sba.methods.baselines.tables import Floats, Ints

TAGS = 12
TOLERANCE = 0.02
"""A constraint counts as met if it fails by less than this much of one tag's loss."""
_SLOTS = 10
_STEPS = 3

Weights = NDArray[np.float32]
Tags = NDArray[np.int8]


class Text(NamedTuple):
    """Words in a row, each followed by `window - 1` places so that its last window is whole."""

    offsets: Ints
    grams: Ints
    """`grams[p, k]` is the n-gram of `k + 1` symbols from place `p`, or -1 if it has no number.

    The window of a word's symbol `i` starts at the word's place `i`.
    """


class Solver:
    """The weights, and the working sets whose dual variables add up to them."""

    def __init__(self, text: Text, tags: Tags, grams: int, window: int, cost: float) -> None:
        self.text = text
        self.emissions: Weights = np.zeros((grams, window, TAGS), np.float32)
        """By n-gram, its place in the window, and tag."""
        self.transitions: Floats = np.zeros((TAGS, TAGS))
        self.taggings: Tags = np.zeros((_SLOTS, len(tags)), np.int8)
        self.taggings[0] = tags
        self.duals: Floats = np.zeros((len(text.offsets) - 1, _SLOTS))
        self.duals[:, 0] = cost

    def visit(self, words: Ints) -> int:
        """Improve the weights on each of these words; return how many violated a constraint."""
        return _visit(
            words, *self.text, self.taggings, self.duals, self.emissions, self.transitions
        )


@kernel
def _visit(
    words: Ints,
    offsets: Ints,
    grams: Ints,
    taggings: Tags,
    duals: Floats,
    emissions: Weights,
    transitions: Floats,
) -> int:
    violated = 0
    for word in words:
        a, b = offsets[word], offsets[word + 1]
        size, own, dual = b - a - emissions.shape[1] + 1, grams[a:b], duals[word]
        held = taggings[:, a : a + size]
        for step in range(_STEPS):
            scores = _with_loss(own, emissions, held[0])
            values = np.empty(_SLOTS)
            free, low, high = -1, -1, 0
            for slot in range(_SLOTS):
                if slot and dual[slot] <= 0.0:
                    free = slot
                    continue
                values[slot] = _score(held[slot], scores, transitions)
                if dual[slot] > 0.0 and (low < 0 or values[slot] < values[low]):
                    low = slot
                if values[slot] > values[high]:
                    high = slot
            if free >= 0:
                values[free] = best_tagging(scores, transitions, held[free])
                if values[free] > values[high] + 1e-9:
                    high = free
            gap = values[high] - values[low]
            if gap < TOLERANCE:
                break
            violated += step == 0
            norm = _squared_distance(own, held[high], held[low], emissions.shape[1])
            moved = dual[low] if gap >= dual[low] * norm else gap / norm
            dual[low] -= moved
            dual[high] += moved
            _add(own, held[low], held[high], moved, emissions, transitions)
    return violated


@kernel
def _with_loss(grams: Ints, emissions: Weights, right: Tags) -> Floats:
    """Each symbol's score under each tag, plus 1 where the tag is wrong."""
    scores = np.ones((len(right), TAGS))
    for i in range(len(right)):
        scores[i, right[i]] = 0.0
        for k in range(grams.shape[1]):
            for place in range(emissions.shape[1] - k):
                gram = grams[i + place, k]
                for tag in range(TAGS):
                    scores[i, tag] += emissions[gram, place, tag]
    return scores


@kernel
def _score(tags: Tags, scores: Floats, transitions: Floats) -> float:
    total: float = scores[0, tags[0]]
    for i in range(1, len(tags)):
        total += transitions[tags[i - 1], tags[i]] + scores[i, tags[i]]
    return total


@kernel
def best_tagging(scores: Floats, transitions: Floats, tags: Tags) -> float:
    """Viterbi's algorithm: write the best tagging to `tags`, and return its score."""
    best, back = scores.copy(), np.zeros(scores.shape, np.int8)
    for i in range(1, len(scores)):
        for tag in range(scores.shape[1]):
            top = -np.inf
            for before in range(scores.shape[1]):
                score = best[i - 1, before] + transitions[before, tag]
                if score > top:
                    top, back[i, tag] = score, before
            best[i, tag] += top
    last = 0
    for tag in range(scores.shape[1]):
        if best[-1, tag] > best[-1, last]:
            last = tag
    tags[-1] = last
    for i in range(len(scores) - 1, 0, -1):
        tags[i - 1] = back[i, tags[i]]
    return float(best[-1, last])


@kernel
def _squared_distance(grams: Ints, x: Tags, y: Tags, window: int) -> float:
    """Between the feature vectors of two taggings."""
    total = 0
    for i in range(len(x)):
        for j in range(len(x)):
            sign = int(x[i] == x[j]) + int(y[i] == y[j]) - int(x[i] == y[j]) - int(y[i] == x[j])
            if sign:
                for k in range(grams.shape[1]):
                    for place in range(window - k):
                        if grams[i + place, k] == grams[j + place, k]:
                            total += sign
    pairs = np.zeros((TAGS, TAGS), np.int64)
    for i in range(1, len(x)):
        pairs[x[i - 1], x[i]] += 1
        pairs[y[i - 1], y[i]] -= 1
    for i in range(1, len(x)):
        total += pairs[x[i - 1], x[i]] - pairs[y[i - 1], y[i]]
    return float(total)


@kernel
def _add(
    grams: Ints, up: Tags, down: Tags, amount: float, emissions: Weights, transitions: Floats
) -> None:
    """Move the weights towards one tagging's features and away from another's."""
    for i in range(len(up)):
        if i:
            transitions[up[i - 1], up[i]] += amount
            transitions[down[i - 1], down[i]] -= amount
        if up[i] != down[i]:
            for k in range(grams.shape[1]):
                for place in range(emissions.shape[1] - k):
                    emissions[grams[i + place, k], place, up[i]] += amount
                    emissions[grams[i + place, k], place, down[i]] -= amount
