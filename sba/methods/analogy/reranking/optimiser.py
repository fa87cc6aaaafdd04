"""Steps down the gradient: one-sided Shampoo for the layers' matrices, and Adam for the rest.

Shampoo (Gupta, Koren and Singer 2018) evens out the directions of a matrix's gradient, which
saves more passes than it costs.
"""

from __future__ import annotations

import numpy as np

from sba.methods.analogy.reranking.layers import Floats, Parameter

MOMENTUM, SQUARES_MOMENTUM = 0.9, 0.97
REFRESH = 10
"""The steps between two eigendecompositions."""
MATRIX_STEP = 0.2
"""The root mean square of a matrix's step, which is about that of Adam's steps."""


class Adam:
    """The running means of one parameter's gradient and of its square."""

    def __init__(self, parameter: Parameter) -> None:
        self.parameter, self.steps = parameter, 0
        self.mean, self.square = (np.zeros_like(parameter.values) for _ in range(2))

    def step(self, rate: float, decay: float) -> None:
        """Move the values, and shrink them by `rate * decay`."""
        self.steps += 1
        self.mean *= MOMENTUM
        self.mean += self.parameter.gradient
        self.parameter.values *= 1 - rate * decay
        self.parameter.values -= self._change(self.parameter.gradient, rate)

    def _change(self, gradient: Floats, rate: float) -> Floats:
        self.square *= SQUARES_MOMENTUM
        self.square += (1 - SQUARES_MOMENTUM) * gradient * gradient
        rate *= (1 - SQUARES_MOMENTUM**self.steps) ** 0.5 / (1 - MOMENTUM**self.steps)
        change: Floats = self.mean * (rate * (1 - MOMENTUM)) / (np.sqrt(self.square) + 1e-6)
        return change


class Shampoo(Adam):
    """Here the square is the gradient times its transpose."""

    def __init__(self, parameter: Parameter) -> None:
        super().__init__(parameter)
        self.square = np.zeros((len(self.mean), len(self.mean)), np.float32)

    def _change(self, gradient: Floats, rate: float) -> Floats:
        self.square *= SQUARES_MOMENTUM
        self.square += gradient @ gradient.T
        if self.steps < REFRESH or self.steps % REFRESH == 0:
            values, vectors = np.linalg.eigh(self.square)
            values = np.maximum(values, 0) + 1e-3 * float(values.mean()) + 1e-12
            self.inverse_root = (vectors / np.sqrt(values)) @ vectors.T
        change: Floats = self.inverse_root @ (gradient + MOMENTUM * self.mean)
        change *= rate * MATRIX_STEP * change.size**0.5 / (float(np.linalg.norm(change)) + 1e-12)
        return change


def optimiser_of(parameter: Parameter) -> Adam:
    """What moves a parameter."""
    return Shampoo(parameter) if parameter.is_hidden_matrix else Adam(parameter)
