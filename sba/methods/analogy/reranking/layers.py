"""The layers of the reranker as it is trained. Each keeps what its `backward` needs.

Arrays are indexed by position, then word, then unit.
"""

from __future__ import annotations

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from sba.core._lstm_training import step_back, step_forward

Floats: TypeAlias = NDArray[np.float32]
Integers: TypeAlias = NDArray[np.intp]


class Parameter:
    """Trained values, with the gradient of the last batch's loss."""

    def __init__(self, values: NDArray[np.floating], is_hidden_matrix: bool = False) -> None:
        self.values: Floats = values.astype(np.float32)
        self.gradient: Floats = np.zeros_like(self.values)
        self.is_hidden_matrix = is_hidden_matrix


def _rows(array: Floats) -> Floats:
    return array.reshape(-1, array.shape[-1])


class Embedding:
    """A vector for each of `count` numbers."""

    def __init__(self, count: int, width: int, random: np.random.Generator) -> None:
        self.vectors = Parameter(random.normal(0, 1, (count, width)))
        self.parameters = [self.vectors]

    def forward(self, numbers: Integers) -> Floats:
        self.numbers = numbers
        return self.vectors.values[numbers]

    def backward(self, gradient: Floats) -> None:
        chosen = np.arange(len(self.vectors.values))[:, None] == self.numbers.ravel()
        self.vectors.gradient = chosen.astype(np.float32) @ _rows(gradient)


class Linear:
    """A matrix and a bias."""

    def __init__(
        self, inputs: int, outputs: int, random: np.random.Generator, is_hidden: bool = False
    ) -> None:
        self.weights = Parameter(random.normal(0, inputs**-0.5, (inputs, outputs)), is_hidden)
        self.bias = Parameter(np.zeros(outputs))
        self.parameters = [self.weights, self.bias]

    def forward(self, inputs: Floats) -> Floats:
        self.inputs = inputs
        outputs = _rows(inputs) @ self.weights.values
        outputs += self.bias.values
        return outputs.reshape(*inputs.shape[:-1], -1)

    def backward(self, gradient: Floats) -> Floats:
        self.weights.gradient = _rows(self.inputs).T @ _rows(gradient)
        self.bias.gradient = _rows(gradient).sum(axis=0)
        return (_rows(gradient) @ self.weights.values.T).reshape(self.inputs.shape)


class Lstm:
    """A long short-term memory that reads from the first position to the last."""

    def __init__(self, inputs: int, width: int, random: np.random.Generator) -> None:
        self.width = width
        self.entry = Linear(inputs, 4 * width, random, is_hidden=True)
        self.recurrent = Parameter(random.normal(0, 0.6 * width**-0.5, (width, 4 * width)), True)
        self.parameters = [*self.entry.parameters, self.recurrent]

    def forward(self, inputs: Floats) -> Floats:
        length, words, _ = inputs.shape
        self.gates = gates = self.entry.forward(inputs)
        self.memory = memory = np.zeros((length + 1, words, self.width), np.float32)
        self.outputs = outputs = np.empty((length, words, self.width), np.float32)
        recurrent = np.zeros_like(gates[0])
        for at in range(length):
            if at:
                np.matmul(outputs[at - 1], self.recurrent.values, out=recurrent)
            step_forward(gates[at], recurrent, memory[at], memory[at + 1], outputs[at])
        return outputs

    def backward(self, gradient: Floats) -> Floats:
        """The inputs' gradient. That of the outputs is overwritten."""
        gates, memory = self.gates, self.memory
        carried = np.zeros_like(memory[0])
        transposed = self.recurrent.values.T
        for at in reversed(range(len(gates))):
            step_back(gates[at], memory[at], memory[at + 1], gradient[at], carried)
            if at:
                gradient[at - 1] += gates[at] @ transposed
        self.recurrent.gradient = _rows(self.outputs[:-1]).T @ _rows(gates[1:])
        return self.entry.backward(gates)


class Dropout:
    """Silences a share of the units, chosen anew for each position of each word."""

    def __init__(self, share: float, random: np.random.Generator) -> None:
        self.threshold, self.random = round(256 * share), random

    def forward(self, inputs: Floats) -> Floats:
        draws = np.frombuffer(self.random.bytes(inputs.size), np.uint8).reshape(inputs.shape)
        self.mask = (draws >= self.threshold) * np.float32(256 / (256 - self.threshold))
        return inputs * self.mask

    def backward(self, gradient: Floats) -> Floats:
        return gradient * self.mask


def cross_entropy(scores: Floats, targets: Integers, weights: Floats) -> Floats:
    """The log probability of each target. `scores` become the weighted loss's gradient."""
    scores -= scores.max(axis=-1, keepdims=True)
    place = (*np.indices(targets.shape, sparse=True), targets)
    chosen = scores[place]
    # The floor keeps out subnormal numbers, which are slow.
    np.exp(np.maximum(scores, -30, out=scores), out=scores)
    totals = scores.sum(axis=-1)
    scores *= (weights / totals)[..., None]
    scores[place] -= weights
    found: Floats = chosen - np.log(totals)
    return found
