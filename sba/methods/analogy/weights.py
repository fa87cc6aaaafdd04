"""The learned method's trained numbers."""

from __future__ import annotations

from collections.abc import Collection
from typing import NamedTuple

from sba.core._learned import Engine
from sba.core._network import Network
from sba.core._rerank import Reranker
from sba.core._scorer import Context
from sba.io.model_file import Payload
from sba.methods.analogy.corpus import Corpus
from sba.methods.analogy.labelling import Labelling

ARRAYS = ("table", "context", "network_inputs", "network_outputs")


class Weights(NamedTuple):
    """Four arrays of small integers, with what one step of each adds to a path's score."""

    table: memoryview
    context: memoryview
    network_inputs: memoryview
    network_outputs: memoryview
    table_step: float
    context_step: float
    network_step: float
    context_bits: int
    network_shape: tuple[int, int, int]
    """Hidden units, symbols with rows of their own, and the bits of a hashed row's number."""
    text_size: int
    """How much of the index's text they were trained on."""
    relatives: bool
    """Whether they weigh whole words. Those of a version 1 file do not."""
    margin: float
    """A label that its surroundings put this far below the best is pruned; with 0, none is."""
    beam: int = 0
    """How many beginnings the search for a single answer keeps; with 0, as many as it needs."""

    def scaled(self, scale: float) -> Weights:
        """The same weights, with surer probabilities if `scale` is above 1."""
        return self._replace(
            table_step=self.table_step * scale,
            context_step=self.context_step * scale,
            network_step=self.network_step * scale,
        )

    def engine(
        self,
        corpus: Corpus,
        labelling: Labelling,
        vowels: Collection[str],
        reranker: Reranker | None,
    ) -> Engine:
        network = Network(
            self.network_shape,
            self.network_inputs,
            self.network_outputs.cast("b"),
            labelling.factor_count,
            self.network_step,
        )
        context = Context(
            labelling.table(corpus, vowels),
            network,
            corpus.words() if self.relatives else None,
            self.context,
            self.context_step,
            self.context_bits,
        )
        return Engine(
            context,
            labelling.decoder(),
            self.table.cast("h"),
            self.table_step,
            labelling.stresses,
            self.text_size,
            self.margin,
            self.beam,
            reranker,
        )

    def dump(self) -> Payload:
        meta = self._asdict()
        return Payload(meta, {name: meta.pop(name) for name in ARRAYS})

    @classmethod
    def restore(cls, state: Payload) -> Weights:
        found = {"relatives": False, "margin": 0, "beam": 0, **state.meta, **state.arrays}
        weights = cls(*(found[name] for name in cls._fields))
        steps = (weights.table_step, weights.context_step, weights.network_step)
        sizes = (weights.context_bits, weights.text_size, *weights.network_shape)
        if not all(0 < step < 1 for step in steps) or weights.table_step > 1 / 256:
            raise ValueError("a step of the weights is out of range")
        if not (0 <= weights.margin < 100 and weights.beam in range(1000)):
            raise ValueError("a limit of the search is out of range")
        if len(sizes) != 5 or not all(type(size) is int and 0 < size < 2**31 for size in sizes):
            raise ValueError("a size of the weights is out of range")
        return weights
