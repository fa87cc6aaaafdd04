"""The reranker as it is stored: quantised matrices, which the compiled core reads."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from sba.core._lstm import Lstm, matrix_shapes
from sba.core._rerank import Reranker
from sba.io.model_file import Payload
from sba.methods.analogy.corpus import FIRST_FREE
from sba.methods.analogy.labelling import ENDS_SYLLABLE, FIRST_SOUND, Labelling

SIDES = ("left", "right")
_PREFIX = "reranker/"


class Shape(NamedTuple):
    """How many inputs and classes there are, and how many units each layer has."""

    symbols: int
    classes: int
    embedding: int
    encoder: int
    decoder: int


class Say(NamedTuple):
    """When the network is asked, and how the two log probabilities are mixed."""

    sure: float
    """The probability from which the lattice's best answer stands."""
    lattice_share: float
    network_share: float


def classes_of(labelling: Labelling) -> list[int]:
    """For each trained label, the part that an answer shows: its sound, or else its boundary."""
    outputs = [0] * FIRST_FREE + labelling.outputs[: labelling.trained]
    return [own // FIRST_SOUND if labelling.pronounces else own & ENDS_SYLLABLE for own in outputs]


class SecondOpinion:
    """A trained network.

    `arrays` has each side's matrices as signed bytes, with a step and a bias for each row. It also
    has `choices`, the classes that each symbol has taken, and their `counts`.
    """

    def __init__(
        self, shape: Shape, say: Say, arrays: Mapping[str, memoryview], labelling: Labelling
    ) -> None:
        self.shape, self.say, self.arrays = shape, say, arrays
        self.reranker = Reranker(
            self.lstm(), classes_of(labelling), labelling.is_given_breaks, *say
        )

    def lstm(self, portable: bool = False) -> Lstm:
        """The compiled network; if `portable`, without vector instructions."""
        halves = [
            {
                name: (
                    self.arrays[f"{side}.{name}"].cast("b", size),
                    self.arrays[f"{side}.{name}.scales"].cast("f", (size[0], 2)),
                )
                for name, size in matrix_shapes(*self.shape).items()
            }
            for side in SIDES
        ]
        counts, choices = (self.arrays[name].cast("H") for name in ("counts", "choices"))
        return Lstm(halves, counts, choices, portable)

    def dump(self) -> Payload:
        meta = {"reranker": {"shape": list(self.shape), "say": list(self.say)}}
        return Payload(meta, {_PREFIX + name: data for name, data in self.arrays.items()})

    @classmethod
    def restore(cls, state: Payload, labelling: Labelling) -> SecondOpinion:
        own = state.meta["reranker"]
        arrays = {
            name.removeprefix(_PREFIX): data
            for name, data in state.arrays.items()
            if name.startswith(_PREFIX)
        }
        return cls(Shape(*own["shape"]), Say(*own["say"]), arrays, labelling)
