"""Rounds a trained network to the bytes that the compiled one reads."""

import numpy as np

from sba.core._lstm import ACTIVATION_STEPS
from sba.methods.analogy.reranking.layers import Floats
from sba.methods.analogy.reranking.network import Half, Network
from sba.methods.analogy.reranking.opinion import SIDES


def quantised(network: Network) -> dict[str, memoryview]:
    """The arrays of a `SecondOpinion`."""
    arrays = {
        "counts": network.allowed.sum(axis=1).astype("<u2").tobytes(),
        "choices": network.allowed.nonzero()[1].astype("<u2").tobytes(),
    }
    for side, half in zip(SIDES, network.halves, strict=True):
        for name, (matrix, steps, biases) in _matrices(half, side == "right").items():
            scales = np.stack(np.broadcast_arrays(steps, biases), axis=1)
            arrays[f"{side}.{name}"] = np.rint(matrix / steps[:, None]).astype("i1").tobytes()
            arrays[f"{side}.{name}.scales"] = scales.astype("<f4").tobytes()
    return {name: memoryview(data) for name, data in arrays.items()}


def _matrices(half: Half, is_right: bool) -> dict[str, tuple[Floats, Floats, Floats]]:
    """Each matrix with a row for each output, what one step of each row is worth, and biases."""
    width, none = half.shape.encoder, np.zeros(1, np.float32)
    own, other, past = np.split(half.decoder.entry.weights.values, [width, 2 * width])
    found = {}
    # An embedding is read like an activation, between -1 and 1. Its scale goes into its reader.
    scales = {}
    for name, layer in (("symbols", half.symbols), ("classes", half.classes)):
        vectors = layer.vectors.values
        scales[name] = np.abs(vectors).max()
        steps = np.full(len(vectors), scales[name] / ACTIVATION_STEPS, np.float32)
        found[name] = vectors, steps, none
    classes = slice(half.shape.classes)
    for name, weights, biases in (
        (
            "entry",
            half.encoder.entry.weights.values * scales["symbols"],
            half.encoder.entry.bias.values,
        ),
        ("encoder", half.encoder.recurrent.values, none),
        ("past", past * scales["classes"], none),
        (
            "context",
            np.concatenate([other, own] if is_right else [own, other]),
            half.decoder.entry.bias.values,
        ),
        ("decoder", half.decoder.recurrent.values, none),
        ("output", half.output.weights.values[:, classes], half.output.bias.values[classes]),
    ):
        found[name] = weights.T, np.maximum(np.abs(weights).max(axis=0), 1e-6) / 127, biases
    return found
