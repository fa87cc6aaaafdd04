"""Fits the learned method's weights to the text of its own index."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import groupby
from math import log, sqrt
from random import Random
from typing import TYPE_CHECKING, NamedTuple

from sba.core._network_training import NetworkTrainer
from sba.core._training import Trainer
from sba.methods.analogy.weights import Weights
from sba.progress import track

if TYPE_CHECKING:
    from sba.core._labels import Labels
    from sba.core._training import Row
    from sba.methods import Example
    from sba.methods.analogy.labelling import Labelling

PASSES, FEWER_PASSES, MANY_WORDS = 4, 2, 50_000
NETWORK_PASSES = 3
"""For each pass of the lattice's weights."""
LATTICE_SHARE, NETWORK_SHARE = 0.6, 0.27
"""The two are trained apart, so that neither leans on the other, and then added."""
TABLE_STEP, CONTEXT_STEP = 1 / 1024, 1 / 48
HELD_OUT_SHARE, MOST_HELD_OUT = 0.1, 2000
LAST_PASS_SCALE = 0.97
"""Makes up for the sureness that the weights gain after they have been calibrated."""
CHUNK_SYMBOLS = 2000
"""Between two looks for Ctrl-C."""


class Word(NamedTuple):
    """The examples of one input, and where they lie in the index's text."""

    examples: list[Example]
    rows: list[Row]


Judge = Callable[[Weights, Sequence[Word]], float]
"""How many more of the words some weights expect to get right than they do."""


class Training:
    """One run. `examples` are those of the index, in its order, with equal inputs together."""

    def __init__(
        self, examples: Sequence[Example], labelling: Labelling, labels: Labels, seed: int
    ) -> None:
        self.random = Random(seed)
        self.words = list(_words(examples))
        self.random.shuffle(self.words)
        size = sum(len(example.symbols) for example in examples)
        self.text_size = size + 3 * len(examples)
        self.chunk = max(1, CHUNK_SYMBOLS * len(examples) // size)
        self.bits = min((size * 16).bit_length(), 22)
        self.shape = (
            128 if labelling.detail.sounds else 64,
            min(labels.symbol_count, 1024),
            min((size // 8 + 64).bit_length(), 15),
        )
        self.lattice = Trainer(labels, self.bits, labelling.stresses, labelling.is_given_breaks)
        self.network = NetworkTrainer(labels, self.shape, self.random.getrandbits(64))

    def fit(self, passes: int | None, judge: Judge, progress: bool) -> Weights:
        """Train. Some words sit out until the last pass, to show how sure the weights may be."""
        passes = passes or (PASSES if len(self.words) < MANY_WORDS else FEWER_PASSES)
        count = min(int(len(self.words) * HELD_OUT_SHARE), MOST_HELD_OUT) if passes > 1 else 0
        held_out = self.words[:count]
        early, late = (
            [row for word in words for row in word.rows] for words in (self.words[count:], held_out)
        )
        scale = 1.0

        def calibrate() -> None:
            nonlocal scale
            scale = _honest_scale(lambda weights: judge(weights, held_out), self.weights())
            scale *= LAST_PASS_SCALE

        steps: list[Callable[[], None]] = []
        for _ in range(1, passes):
            steps += self._pass(early, [])
        if held_out:
            steps.append(calibrate)
        steps += self._pass(early, late)
        for step in track(steps, "Training", progress):
            step()
        return self.weights().scaled(scale)

    def _pass(self, rows: list[Row], late: list[Row]) -> list[Callable[[], None]]:
        """The steps of one pass, over which the weights are averaged.

        Rows that come late are seen twice, and first.
        """
        steps = [self.lattice.restart_average, self.network.restart_average]
        for turn in range(1 + NETWORK_PASSES):
            learn = self.network.learn if turn else self.lattice.learn
            order = self.random.sample(rows, len(rows))
            head = order[: 2 * len(late)] + 2 * late
            order[: 2 * len(late)] = self.random.sample(head, len(head))
            for at in range(0, len(order), self.chunk):
                steps.append(partial(learn, order[at : at + self.chunk]))
            if turn:
                steps.append(self.network.snapshot)
        return steps

    def weights(self) -> Weights:
        """The averages so far, quantised."""
        table, context = self.lattice.export(TABLE_STEP, CONTEXT_STEP)
        inputs, outputs, network_step = self.network.export()
        return Weights(
            memoryview(table),
            memoryview(context),
            memoryview(inputs),
            memoryview(outputs),
            TABLE_STEP * LATTICE_SHARE,
            CONTEXT_STEP * LATTICE_SHARE,
            network_step * NETWORK_SHARE,
            self.bits,
            self.shape,
            self.text_size,
        )


def _words(examples: Sequence[Example]) -> Iterator[Word]:
    place = 0
    for symbols, group in groupby(examples, key=lambda example: example.symbols):
        copies = list(group)
        stride = len(symbols) + 3
        starts = range(place, place + stride * len(copies), stride)
        yield Word(
            copies, [{"place": at, "first_copy": place, "copies": len(copies)} for at in starts]
        )
        place = starts.stop


def _honest_scale(excess: Callable[[Weights], float], weights: Weights) -> float:
    """The scale under which best guesses are as often right as they claim to be."""
    low, high = 0.4, 2.5
    for _ in range(7):
        scale = sqrt(low * high)
        # The second term keeps the scale near 1 when there are too few words to go by.
        if excess(weights.scaled(scale)) + 20 * log(scale) > 0:
            high = scale
        else:
            low = scale
    return sqrt(low * high)
