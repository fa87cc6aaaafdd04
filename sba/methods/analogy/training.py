"""Fits the learned method's weights to the text of its own index."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain, groupby
from math import log, sqrt
from random import Random
from typing import TYPE_CHECKING, NamedTuple

from sba.core._index import Index
from sba.core._learned import LONGEST_MATCH
from sba.core._network_training import NetworkTrainer
from sba.core._training import Trainer
from sba.methods import Example, Guess, Job
from sba.methods.analogy.corpus import Corpus, Numbering, grow_alphabet, label_text
from sba.methods.analogy.labelling import Detail, Labelling, commonest_first
from sba.methods.analogy.vowels import vowels_of
from sba.methods.analogy.weights import Weights
from sba.progress import track

if TYPE_CHECKING:
    from sba.core._training import Row

PASSES, FEWER_PASSES, MANY_WORDS = 4, 2, 50_000
NETWORK_PASSES = 3
"""For each pass of the lattice's weights."""
LATTICE_SHARE, NETWORK_SHARE = 0.6, 0.27
"""The two are trained apart, so that neither leans on the other, and then added."""
TABLE_STEP, CONTEXT_STEP = 1 / 1024, 1 / 48
PRUNING_MARGIN = 4.0
HELD_OUT_SHARE, MOST_HELD_OUT = 0.1, 2000
LAST_PASS_SCALE = 0.97
"""Makes up for the sureness that the weights gain after they have been calibrated."""
CHUNK_SYMBOLS = 2000
"""Between two looks for Ctrl-C."""


class Word(NamedTuple):
    """The examples of one input, and where they lie in the index's text."""

    examples: list[Example]
    rows: list[Row]


class Material(NamedTuple):
    """Examples as the trainers read them."""

    examples: Sequence[Example]
    """In the order of the corpus, with equal inputs together."""
    corpus: Corpus
    labelling: Labelling
    vowels: frozenset[str]

    @classmethod
    def of(cls, examples: Sequence[Example], job: Job) -> Material:
        detail = Detail.of(examples, job)
        vowels = vowels_of(examples, job)
        # Sorted, so that the lexicon's order changes nothing.
        pairs = [(detail.tags(example, vowels), example) for example in examples]
        pairs.sort(key=lambda pair: (pair[1].symbols, pair[0]))
        examples = [example for _, example in pairs]
        numbers = Numbering(commonest_first(tags for tags, _ in pairs))
        alphabet = grow_alphabet((), examples)
        symbols = alphabet.encode([example.symbols for example in examples])
        labels = label_text(map(numbers.__getitem__, tags) for tags, _ in pairs)
        del pairs
        corpus = Corpus(alphabet, Index(symbols, labels, LONGEST_MATCH))
        return cls(examples, corpus, Labelling(job, detail, list(numbers), len(numbers)), vowels)


def expected_right(examples: Sequence[Example], job: Job) -> float:
    """How many examples one quick pass expects to get right, each before it has seen it."""
    training = Training(Material.of(examples, job), 0)
    return training.lattice.learn([row for word in training.words for row in word.rows])


class Training:
    """One run."""

    def __init__(self, material: Material, seed: int) -> None:
        examples, corpus, labelling, vowels = self.material = material
        labels, words = labelling.table(corpus, vowels), corpus.words()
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
        self.lattice = Trainer(
            labels, words, self.bits, labelling.stresses, labelling.is_given_breaks
        )
        self.network = NetworkTrainer(labels, words, self.shape, self.random.getrandbits(64))

    def fit(self, passes: int | None, progress: bool) -> Weights:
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
            scale = _honest_scale(partial(self._excess, held_out), self.weights())
            scale *= LAST_PASS_SCALE

        steps: list[Callable[[], object]] = []
        for _ in range(1, passes):
            steps += self._pass(early, [])
        if held_out:
            steps.append(calibrate)
        steps += self._pass(early, late)
        for step in track(steps, "Training", progress):
            step()
        return self.weights().scaled(scale)

    def _excess(self, words: Sequence[Word], weights: Weights) -> float:
        """Expected minus actual number of correct words, with each word left out of the index."""
        _, corpus, labelling, vowels = self.material
        firsts = [word.examples[0] for word in words]
        inputs = [example.symbols for example in firsts]
        divisions = [example.boundaries or () for example in firsts]
        found = weights.engine(corpus, labelling, vowels, None).predict(
            corpus.alphabet.encode(inputs),
            1,
            *labelling.given(inputs, divisions if labelling.is_given_breaks else None),
            own=[word.rows[0] for word in words],
        )

        def answer(labelled: Guess | Example) -> object:
            if labelling.pronounces:
                return tuple(chain.from_iterable(labelled.sounds or ()))
            return labelled.boundaries

        return sum(
            (guess.probability or 0) - (answer(guess) in map(answer, word.examples))
            for (guess,), word in zip(found, words, strict=True)
        )

    def _pass(self, rows: list[Row], late: list[Row]) -> list[Callable[[], object]]:
        """The steps of one pass, over which the weights are averaged.

        Rows that come late are seen twice, and first.
        """
        steps: list[Callable[[], object]] = [
            self.lattice.restart_average,
            self.network.restart_average,
        ]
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
            relatives=True,
            margin=PRUNING_MARGIN,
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
