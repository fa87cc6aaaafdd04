"""The reranker's network in floating point, as it is trained. `core/_lstm.pyx` answers with it.

It has two halves of one shape: one reads from the left, and the other from the right. In each,
an encoder reads the symbols. A decoder then reads both encoders' outputs and the classes so far,
and predicts the next class.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from sba.methods.analogy.reranking.layers import (
    Dropout,
    Embedding,
    Floats,
    Integers,
    Linear,
    Lstm,
    cross_entropy,
)
from sba.methods.analogy.reranking.opinion import Shape

HINT_WEIGHT = 0.5


class Batch(NamedTuple):
    """Words by position and then word, padded at their ends."""

    symbols: Integers
    classes: Integers
    hints: Integers
    """What the lexicon tells of a symbol beside its class. Predicting it only helps training."""
    lengths: Integers


class Half:
    """The layers that read in one direction."""

    def __init__(
        self, shape: Shape, hints: int, dropout: float, random: np.random.Generator
    ) -> None:
        self.shape = shape
        self.symbols = Embedding(shape.symbols, shape.embedding, random)
        self.encoder = Lstm(shape.embedding, shape.encoder, random)
        self.classes = Embedding(shape.classes + 1, shape.embedding, random)
        self.decoder = Lstm(2 * shape.encoder + shape.embedding, shape.decoder, random)
        self.output = Linear(shape.decoder, shape.classes + hints, random)
        self.dropouts = [Dropout(share, random) for share in (dropout / 2, dropout, dropout)]
        layers = (self.symbols, self.encoder, self.classes, self.decoder, self.output)
        self.parameters = [parameter for layer in layers for parameter in layer.parameters]

    def encode(self, symbols: Integers) -> Floats:
        return self.encoder.forward(self.dropouts[0].forward(self.symbols.forward(symbols)))

    def decode(self, own: Floats, other: Floats, classes: Integers) -> Floats:
        """The scores of the classes, and then of the hints."""
        previous = np.roll(classes, 1, axis=0)
        previous[0] = self.shape.classes
        inputs = np.concatenate([own, other, self.classes.forward(previous)], axis=-1)
        outputs = self.decoder.forward(self.dropouts[1].forward(inputs))
        return self.output.forward(self.dropouts[2].forward(outputs))

    def decode_back(self, gradient: Floats) -> tuple[Floats, Floats]:
        gradient = self.dropouts[2].backward(self.output.backward(gradient))
        gradient = self.dropouts[1].backward(self.decoder.backward(gradient))
        width = self.shape.encoder
        self.classes.backward(gradient[..., 2 * width :])
        return gradient[..., :width], gradient[..., width : 2 * width]

    def encode_back(self, gradient: Floats) -> None:
        self.symbols.backward(self.dropouts[0].backward(self.encoder.backward(gradient)))


class Network:
    """Both halves. `allowed` tells, by symbol and class, whether the one has taken the other."""

    def __init__(
        self,
        shape: Shape,
        allowed: NDArray[np.bool_],
        hints: int,
        dropout: float,
        random: np.random.Generator,
    ) -> None:
        self.shape, self.allowed = shape, allowed
        self.barred = np.where(allowed, 0, -1000).astype(np.float32)
        self.halves = [Half(shape, hints, dropout, random) for _ in range(2)]
        self.parameters = [parameter for half in self.halves for parameter in half.parameters]

    def forward(self, batch: Batch) -> Floats:
        """The log probability of each word's classes, by half and then word."""
        positions = np.arange(len(batch.symbols))[:, None]
        inside = positions < batch.lengths
        weights = inside.astype(np.float32)
        # Indexing with this reverses each word, and leaves its padding behind it.
        self.mirror = mirror = (
            np.where(inside, batch.lengths - 1 - positions, positions),
            np.arange(len(batch.lengths)),
        )
        mirrored = Batch(
            batch.symbols[mirror], batch.classes[mirror], batch.hints[mirror], batch.lengths
        )
        sides = list(zip(self.halves, (batch, mirrored), strict=True))
        encoded = [half.encode(words.symbols) for half, words in sides]
        self.gradients, found, classes = [], [], self.shape.classes
        for side, (half, words) in enumerate(sides):
            scores = half.decode(encoded[side], encoded[1 - side][mirror], words.classes)
            scores[..., :classes] += self.barred[words.symbols]
            found.append(weights * cross_entropy(scores[..., :classes], words.classes, weights))
            if scores.shape[-1] > classes:
                cross_entropy(scores[..., classes:], words.hints, HINT_WEIGHT * weights)
            self.gradients.append(scores)
        totals: Floats = np.sum(found, axis=1)
        return totals

    def backward(self) -> None:
        """Give each parameter the gradient of the loss of the last batch."""
        found = [half.decode_back(self.gradients[side]) for side, half in enumerate(self.halves)]
        for side, half in enumerate(self.halves):
            half.encode_back(np.ascontiguousarray(found[side][0] + found[1 - side][1][self.mirror]))
