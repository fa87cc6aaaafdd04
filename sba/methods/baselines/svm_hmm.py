"""The SVM-HMM of Bartlett, Kondrak and Cherry (2009): numbered tags from n-grams in a window."""

from collections.abc import Callable, Iterable, Sequence
from itertools import chain, pairwise
from typing import ClassVar, NamedTuple, Self

import numpy as np

from sba.io.model_file import Payload
from sba.methods import Example, Job
from sba.methods.baselines import tables
from sba.methods.baselines.chart import all_spans, chart_of
from sba.methods.baselines.compiled import kernel
from sba.methods.baselines.decoding import ChartMethod, Scored
from sba.methods.baselines.options import Options, choice, integer, number, odd_window
from sba.methods.baselines.structure import Inventory, Word
from sba.methods.baselines.svm_solver import TAGS, Solver, Tags, Text
from sba.methods.baselines.tables import Floats, Ints, Row
from sba.progress import track

ONC_TAGS = tuple(f"{part}{k}" for part in "ONC" for k in (1, 2, 3, 4))
BREAK_TAGS = (*(f"N{k}" for k in range(1, TAGS)), "B")
_CHUNK = 1000
_NEGLIGIBLE = 1e-4


class Shape(NamedTuple):
    """The options that say what the features and the tags are."""

    window: int
    order: int
    is_onc: bool

    @classmethod
    def of(cls, options: Options, job: Job) -> Self:
        window = odd_window(options)
        tags = ("onc" if job.phonemes else "break") if options["tags"] is None else options["tags"]
        order = min(integer(options, "order", 1, 6), window)
        return cls(window, order, choice(tags, "tags", ("onc", "break")) == "onc")

    def text(self, words: Sequence[Word], find: Callable[[Row], int]) -> Text:
        margin = ("",) * (self.window // 2)
        padded = (margin + word + margin for word in words)
        sizes = range(1, self.order + 1)
        grams = (find(word[p : p + k]) for word in padded for p in range(len(word)) for k in sizes)
        offsets = tables.offsets_of(len(word) + self.window - 1 for word in words)
        return Text(offsets, np.fromiter(grams, np.int64).reshape(-1, self.order))


class Emissions(NamedTuple):
    """The weights that are not zero. Those of n-gram `g` lie at `offsets[g]:offsets[g + 1]`."""

    offsets: Ints
    slots: Ints
    """The n-gram's place in the window times `TAGS`, plus the tag."""
    values: Floats


class SvmHmm(ChartMethod):
    """Of the taggings that spell out a division, the one with the highest score."""

    is_probabilistic = False
    defaults: ClassVar[Options] = {
        "tags": None,
        "window": 9,
        "order": 4,
        "cost": 0.1,
        "passes": 20,
        "seed": 0,
    }

    def __init__(
        self,
        shape: Shape,
        inventory: Inventory | None,
        grams: dict[Row, int],
        emissions: Emissions,
        transitions: Floats,
    ) -> None:
        self.shape, self.inventory, self.grams = shape, inventory, grams
        self.emissions, self.transitions = emissions, transitions

    @classmethod
    def train(cls, examples: Sequence[Example], job: Job, options: Options, progress: bool) -> Self:
        shape = Shape.of(options, job)
        cost, passes = number(options, "cost", 1e-6, 1e6), integer(options, "passes", 1, 10_000)
        random = np.random.default_rng(integer(options, "seed", 0, 2**32 - 1))
        words = [tuple(example.symbols) for example in examples]
        inventory = Inventory.of(words, job) if shape.is_onc else None
        grams: dict[Row, int] = {}
        text = shape.text(words, lambda gram: grams.setdefault(gram, len(grams)))
        tags = np.zeros(len(text.grams), np.int8)
        for example, offset in zip(examples, text.offsets.tolist(), strict=False):
            found = tags_of(example, inventory)
            tags[offset : offset + len(found)] = found
        solver = Solver(text, tags, len(grams), shape.window, cost)
        for _ in track(range(passes), "Training", progress):
            order = random.permutation(len(words))
            if not sum(solver.visit(order[k : k + _CHUNK]) for k in range(0, len(order), _CHUNK)):
                break
        weights = solver.emissions.reshape(len(grams), -1)
        rows, slots = np.nonzero((weights > _NEGLIGIBLE) | (weights < -_NEGLIGIBLE))
        used, sizes = np.unique(rows, return_counts=True)
        values = weights[rows, slots].astype(np.float64)
        names = list(grams)
        kept = {names[gram]: k for k, gram in enumerate(used.tolist())}
        emissions = Emissions(tables.offsets_of(sizes.tolist()), slots.copy(), values)
        return cls(shape, inventory, kept, emissions, solver.transitions)

    def weigh(self, words: Sequence[Word]) -> Scored:
        chart = chart_of(words, (all_spans(len(word)) for word in words))
        text = self.shape.text(words, lambda gram: self.grams.get(gram, -1))
        offsets, slots, values = self.emissions
        scores = _symbol_scores(*text, offsets, slots, values, self.shape.window)
        vowels = _vowel_flags(words, self.inventory)
        links = _link_scores(*chart, vowels, self.shape.is_onc, scores, self.transitions)
        inventory = self.inventory
        excuses = [inventory.excuse(w, needs_vowel=False) if inventory else None for w in words]
        return Scored(chart, links, excuses)

    def dump(self) -> Payload:
        state = Payload({}, {})
        if self.inventory:
            self.inventory.dump(state)
        tables.put_rows(state, "grams", self.grams)
        tables.put_ints(state, "emissions.sizes", np.diff(self.emissions.offsets))
        tables.put_ints(state, "emissions.slots", self.emissions.slots)
        tables.put_floats(state, "emissions", self.emissions.values, "<f4")
        tables.put_floats(state, "transitions", self.transitions)
        return state

    @classmethod
    def restore(cls, state: Payload, job: Job, options: Options) -> Self:
        shape = Shape.of(options, job)
        grams = tables.get_rows(state, "grams")
        slots = tables.get_ints(state, "emissions.slots", 0, shape.window * TAGS)
        emissions = Emissions(
            tables.get_offsets(state, "emissions.sizes", len(slots), len(grams)),
            slots,
            tables.get_floats(state, "emissions", len(slots), dtype="<f4"),
        )
        transitions = tables.get_floats(state, "transitions", TAGS * TAGS).reshape(TAGS, TAGS)
        inventory = Inventory.restore(state, job) if shape.is_onc else None
        return cls(shape, inventory, grams, emissions, transitions)


def tags_of(example: Example, inventory: Inventory | None) -> Tags:
    """A division as numbers of `ONC_TAGS`, or without an inventory of `BREAK_TAGS`."""
    vowels = _vowel_flags([tuple(example.symbols)], inventory)
    tags = np.empty(len(vowels), np.int8)
    for a, b in pairwise((0, *(example.boundaries or ()), len(tags))):
        _tag_syllable(vowels, a, b, inventory is not None, tags)
    return tags


def _vowel_flags(words: Iterable[Word], inventory: Inventory | None) -> Tags:
    symbols = list(chain.from_iterable(words))
    flags = np.zeros(len(symbols), np.int8)
    if inventory:
        flags[inventory.vowel_places(symbols)] = 1
    return flags


@kernel
def _tag_syllable(vowels: Tags, a: int, b: int, is_onc: bool, tags: Tags) -> None:
    if not is_onc:
        for i in range(a, b):
            tags[i] = TAGS - 1 if i == b - 1 and b < len(vowels) else min(i - a, TAGS - 2)
        return
    # Without a vowel the last symbol is the nucleus, or its tags would run on into the next's.
    nucleus, coda = b - 1, b
    for i in range(a, b):
        if vowels[i]:
            nucleus, coda = min(nucleus, i), i + 1
    for i in range(a, b):
        part, first = (0, a) if i < nucleus else (1, nucleus) if i < coda else (2, coda)
        tags[i] = 4 * part + min(i - first, 3)


@kernel
def _symbol_scores(
    words: Ints, grams: Ints, offsets: Ints, slots: Ints, values: Floats, window: int
) -> Floats:
    """A row for each symbol of each word, with its score under each tag."""
    scores = np.zeros((len(grams) - (len(words) - 1) * (window - 1), TAGS))
    row = 0
    for word in range(len(words) - 1):
        size = words[word + 1] - words[word] - window + 1
        for place in range(size + window - 1):
            for k in range(min(grams.shape[1], size + window - 1 - place)):
                gram = grams[words[word] + place, k]
                if gram >= 0:
                    for weight in range(offsets[gram], offsets[gram + 1]):
                        i = place - slots[weight] // TAGS
                        if 0 <= i < size:
                            scores[row + i, slots[weight] % TAGS] += values[weight]
        row += size
    return scores


@kernel
def _link_scores(
    first: Ints,
    start: Ints,
    end: Ints,
    left: Ints,
    right: Ints,
    vowels: Tags,
    is_onc: bool,
    scores: Floats,
    transitions: Floats,
) -> Floats:
    """For each link, the score of its right syllable's tags and of the step into them."""
    inner = np.zeros(len(start))
    opening, closing = np.full(len(start), -1), np.full(len(start), -1)
    tags = np.empty(end.max(), np.int8)
    row = 0
    for word in range(len(first) - 1):
        size = start[first[word + 1] - 1]
        for node in range(first[word] + 1, first[word + 1] - 1):
            a, b = start[node], end[node]
            _tag_syllable(vowels[row : row + size], a, b, is_onc, tags)
            opening[node], closing[node] = tags[a], tags[b - 1]
            for i in range(a, b):
                inner[node] += scores[row + i, tags[i]]
                if i > a:
                    inner[node] += transitions[tags[i - 1], tags[i]]
        row += size
    links = np.empty(len(left))
    for link in range(len(left)):
        x, y = closing[left[link]], opening[right[link]]
        links[link] = inner[right[link]] + (transitions[x, y] if x >= 0 and y >= 0 else 0.0)
    return links
