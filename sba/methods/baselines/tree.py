"""Transcription by decision trees, with or without syllable marks, as in Sharman (1994)."""

import math
from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import chain, islice, pairwise
from multiprocessing.pool import ThreadPool
from typing import Any, ClassVar, NamedTuple, Self

import numpy as np

from sba.errors import UsageError
from sba.extras import require
from sba.io.model_file import Payload
from sba.lexicon.entries import Boundaries
from sba.methods import Example, Guess, Job, Method, Symbols
from sba.methods.baselines import tables
from sba.methods.baselines.compiled import kernel
from sba.methods.baselines.decoding import batches
from sba.methods.baselines.options import Options, integer, odd_window, refuse_counts
from sba.methods.baselines.tables import Floats, Ints, Row
from sba.progress import track

_OUTSIDE, _UNKNOWN, _FIRST_LETTER = range(3)
_TRIES = 20
"""How many labellings are tried for each guess asked for, since several can sound the same."""


class Forest(NamedTuple):
    """One tree a letter, in one row of nodes. A child comes after its parent."""

    roots: Ints
    columns: Ints
    values: Ints
    """A node asks whether a column of the letter's context has this value."""
    no: Ints
    yes: Ints
    """Its children; 0 at a leaf."""
    offsets: Ints
    """Where a leaf's sounds lie in the next two arrays, likeliest first."""
    sounds: Ints
    shares: Floats


class Tree(Method):
    """Each letter's sound from the letters around it and, if given, the boundaries among them."""

    tasks = ("pronounce",)
    divider = "syllable-hmm"
    defaults: ClassVar[Options] = {"window": 9, "leaf": 1, "seed": 0}

    def __init__(
        self, letters: Sequence[str], sounds: Sequence[Row], forest: Forest, context: "Context"
    ) -> None:
        self.letters, self.sounds, self.forest, self.context = letters, sounds, forest, context

    @classmethod
    def train(cls, examples: Sequence[Example], job: Job, options: Options, progress: bool) -> Self:
        letters = sorted(set(chain.from_iterable(example.symbols for example in examples)))
        context = Context(letters, job, options)
        settings = {
            "criterion": "entropy",
            "min_samples_leaf": integer(options, "leaf", 1, 10**6),
            "random_state": integer(options, "seed", 0, 2**32 - 1),
        }
        sounds: dict[Row, int] = {}
        spoken = chain.from_iterable(example.sounds or () for example in examples)
        labels = np.array([sounds.setdefault(sound, len(sounds)) for sound in spoken])
        rows = context.rows([e.symbols for e in examples], [e.boundaries or () for e in examples])
        trees = []
        # A large tree takes seconds, so it grows in a thread that Ctrl-C need not wait for.
        with ThreadPool(1) as pool:
            for letter in track(range(len(letters)), "Growing trees", progress):
                own = rows[:, context.reach] == _FIRST_LETTER + letter
                trees.append(pool.apply(_grow, (rows[own].astype(np.int64), labels[own], settings)))
        return cls(letters, list(sounds), _joined(trees), context)

    def predict(
        self,
        inputs: Sequence[Symbols],
        n: int = 1,
        *,
        boundaries: Sequence[Boundaries] | None = None,
        counts: Sequence[int | None] | None = None,
    ) -> list[list[Guess]]:
        refuse_counts(counts)
        if self.context.has_marks and boundaries is None:
            raise UsageError("a tree that was grown on divided words needs divided words")
        found: list[list[Guess]] = []
        for words in batches(inputs):
            rows = self.context.rows(
                words, (boundaries or ())[len(found) : len(found) + len(words)]
            )
            leaves = _descend(rows, self.context.reach, *self.forest[:5])
            low, high = (self.forest.offsets[leaves + k].tolist() for k in (0, 1))
            # A letter without a tree has leaf -1, and so an empty range.
            choices = map(range, low, high)
            found += [self._guesses(word, list(islice(choices, len(word))), n) for word in words]
        return found

    def _guesses(self, word: Symbols, choices: list[range], n: int) -> list[Guess]:
        unknown = sorted({letter for letter, own in zip(word, choices, strict=True) if not own})
        excuse = f"the lexicon has no {', '.join(map(repr, unknown))}" if unknown else None
        guesses: dict[Row, Guess] = {}
        for score, picks in islice(self._labellings(choices), min(n, 2**20) * _TRIES):
            sounds = tuple(self.sounds[self.forest.sounds[k]] if k >= 0 else () for k in picks)
            guess = Guess(None, sounds, score, math.exp(score), excuse)
            guesses.setdefault(tuple(chain.from_iterable(sounds)), guess)
            if len(guesses) == n:
                break
        return list(guesses.values())

    def _labellings(self, choices: list[range]) -> Iterator[tuple[float, tuple[int, ...]]]:
        """One of each letter's choices, in falling order of the log of their shares' product."""
        shares = self.forest.shares
        best = tuple(own[0] if own else -1 for own in choices)
        heap = [(-sum(math.log(shares[k]) for k in best if k >= 0), best, 0)]
        while heap:
            cost, picks, changed = heappop(heap)
            yield -cost, picks
            for i, k in enumerate(picks[changed:], changed):
                if k + 1 in choices[i]:
                    more = math.log(shares[k] / shares[k + 1])
                    heappush(heap, (cost + more, (*picks[:i], k + 1, *picks[i + 1 :]), i))

    def dump(self) -> Payload:
        state = Payload({"letters": list(self.letters)}, {})
        tables.put_rows(state, "phonemes", self.sounds)
        for name in ("roots", "columns", "values", "no", "yes", "sounds"):
            tables.put_ints(state, name, getattr(self.forest, name))
        tables.put_ints(state, "sounds.sizes", np.diff(self.forest.offsets))
        tables.put_floats(state, "shares", self.forest.shares)
        return state

    @classmethod
    def restore(cls, state: Payload, job: Job, options: Options) -> Self:
        letters, sounds = tables.get_texts(state, "letters"), tables.get_rows(state, "phonemes")
        context = Context(letters, job, options)
        columns = tables.get_ints(state, "columns", 0, context.width)
        nodes = len(columns)
        no, yes = (tables.get_ints(state, name, 0, nodes, nodes) for name in ("no", "yes"))
        picks = tables.get_ints(state, "sounds", 0, len(sounds))
        forest = Forest(
            tables.get_ints(state, "roots", 0, nodes, len(letters)),
            columns,
            tables.get_ints(state, "values", 0, _FIRST_LETTER + len(letters), nodes),
            no,
            yes,
            tables.get_offsets(state, "sounds.sizes", len(picks), nodes),
            picks,
            tables.get_floats(state, "shares", len(picks), 1e-12),
        )
        is_sound = np.where(no, np.minimum(no, yes) > np.arange(nodes), np.diff(forest.offsets) > 0)
        if not nodes or not is_sound.all() or forest.shares.max() > 1:
            raise ValueError("a tree has a loop, an empty leaf or a share above 1")
        return cls(letters, list(sounds), forest, context)


class Context:
    """What the trees may ask about a letter: its window, then the marks before those letters."""

    def __init__(self, letters: Sequence[str], job: Job, options: Options) -> None:
        if job.mode == "parallel":
            raise UsageError("tree infers no syllables; use the mode plain, perfect or series")
        self.numbers = {letter: k for k, letter in enumerate(letters, _FIRST_LETTER)}
        self.reach = odd_window(options) // 2
        self.has_marks = job.mode != "plain"
        self.width = 4 * self.reach + 1 if self.has_marks else 2 * self.reach + 1

    def rows(self, words: Sequence[Symbols], boundaries: Sequence[Boundaries]) -> tables.Int32s:
        """A row for each letter of each word."""
        margin = [_OUTSIDE] * self.reach
        text, cuts = list(margin), []
        for k, word in enumerate(words):
            if self.has_marks:
                cuts += [len(text) + place for place in boundaries[k]]
            text += [self.numbers.get(letter, _UNKNOWN) for letter in word] + margin
        letters, marks = np.array(text, np.int32), np.zeros(len(text), np.int32)
        marks[cuts] = 1
        places = np.flatnonzero(letters)
        columns = [letters[places + k] for k in range(-self.reach, self.reach + 1)]
        if self.has_marks:
            columns += [marks[places + k] for k in range(1 - self.reach, self.reach + 1)]
        return np.column_stack(columns)


def _grow(rows: Ints, labels: Ints, settings: dict[str, Any]) -> Forest:
    """One letter's tree, on a yes-or-no question for each value that each column takes."""
    span, width = int(rows.max()) + 1, rows.shape[1]
    questions, answers = np.unique(np.arange(width) * span + rows, return_inverse=True)
    cells = (np.ones(rows.size, np.float32), answers.ravel(), np.arange(0, rows.size + 1, width))
    matrix = require("scipy.sparse", "baselines").csr_matrix(cells)
    grown = require("sklearn.tree", "baselines").DecisionTreeClassifier(**settings)
    tree = grown.fit(matrix, labels).tree_
    is_leaf = tree.children_left < 0
    columns, values = np.divmod(questions[np.maximum(tree.feature, 0)], span)
    shares = tree.value[:, 0] * is_leaf[:, None]
    nodes, classes = np.nonzero(shares)
    order = np.lexsort((-shares[nodes, classes], nodes))
    nodes, classes = nodes[order], classes[order]
    return Forest(
        np.zeros(1, np.int64),
        columns,
        values,
        np.maximum(tree.children_left, 0),
        np.maximum(tree.children_right, 0),
        nodes.searchsorted(np.arange(len(is_leaf) + 1)),
        grown.classes_[classes],
        shares[nodes, classes],
    )


def _joined(trees: Sequence[Forest]) -> Forest:
    roots = tables.offsets_of(len(tree.no) for tree in trees)[:-1]
    whole = Forest(*(np.concatenate(arrays) for arrays in zip(*trees, strict=True)))
    shift = np.repeat(roots, [len(tree.no) for tree in trees]) * (whole.no > 0)
    offsets = tables.offsets_of(b - a for tree in trees for a, b in pairwise(tree.offsets.tolist()))
    return whole._replace(roots=roots, no=whole.no + shift, yes=whole.yes + shift, offsets=offsets)


@kernel
def _descend(
    rows: tables.Int32s, focus: int, roots: Ints, columns: Ints, values: Ints, no: Ints, yes: Ints
) -> Ints:
    leaves = np.full(len(rows), -1)
    for i in range(len(rows)):
        if rows[i, focus] >= _FIRST_LETTER:
            node = roots[rows[i, focus] - _FIRST_LETTER]
            while no[node]:
                node = yes[node] if rows[i, columns[node]] == values[node] else no[node]
            leaves[i] = node
    return leaves
