"""The chart of a batch of words: the syllables that each could have, linked where they meet."""

from collections.abc import Container, Iterable, Sequence
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from sba.methods.baselines.compiled import kernel
from sba.methods.baselines.structure import Inventory, Span, Syllable, Word
from sba.methods.baselines.tables import Ints, offsets_of

LONGEST = 12
"""The most symbols in a syllable that neither a vowel nor the lexicon vouches for."""
EDGE: Syllable = ()
"""What stands before a word's first syllable and after its last."""
NO_PATH = "no sequence of the lexicon's syllables spells it"


class Chart(NamedTuple):
    """Nodes are spans of symbols. A path from a word's first node to its last is a division."""

    first: Ints
    """Word `w` has the nodes `first[w]` to `first[w + 1] - 1`; those two are its edges."""
    start: Ints
    end: Ints
    left: Ints
    right: Ints
    """The nodes of each link, with `left < right`, in rising order of `right`."""


def chart_of(words: Sequence[Word], spans: Iterable[list[Span]]) -> Chart:
    """The chart of each word's spans, given in rising order of their starts."""
    rows = [
        [(-1, 0), *row, (len(word), len(word) + 1)] for word, row in zip(words, spans, strict=True)
    ]
    flat = np.fromiter(chain.from_iterable(chain.from_iterable(rows)), np.int64)
    first, start, end = offsets_of(map(len, rows)), flat[::2].copy(), flat[1::2].copy()
    return Chart(first, start, end, *_link(first, start, end))


def syllables_in(chart: Chart, words: Sequence[Word]) -> tuple[list[Syllable], Ints]:
    """The chart's distinct syllables, `EDGE` first, and which of them each node is."""
    numbers = {EDGE: 0}
    start, end = chart.start.tolist(), chart.end.tolist()
    kinds = [
        numbers.setdefault(word[start[node] : end[node]], len(numbers))
        for word, (a, b) in zip(words, pairwise(chart.first.tolist()), strict=True)
        for node in range(a, b)
    ]
    return list(numbers), np.array(kinds, np.int64)


def all_spans(size: int, longest: int = LONGEST) -> list[Span]:
    return [(a, b) for a in range(size) for b in range(a + 1, min(a + longest, size) + 1)]


def nucleus_spans(word: Word, inventory: Inventory) -> list[Span]:
    """The spans with exactly one nucleus; for a word without any, the word."""
    nuclei = inventory.nuclei(word)
    gaps = [range(a, b + 1) for (_, a), (b, _) in pairwise(nuclei)]
    cuts = [range(1), *gaps, range(len(word), len(word) + 1)]
    return [(a, b) for starts, ends in pairwise(cuts) for a in starts for b in ends]


def known_spans(word: Word, known: Container[Syllable], longest: int) -> list[Span]:
    """The substring table: the spans that are known syllables, or none if they cannot join up."""
    reached, spans = {0}, []
    for a in range(len(word)):
        if a in reached:
            for b in range(a + 1, min(a + longest, len(word)) + 1):
                if word[a:b] in known:
                    reached.add(b)
                    spans.append((a, b))
    return spans if len(word) in reached else []


def table_chart(
    words: Sequence[Word], known: Container[Syllable], longest: int
) -> tuple[Chart, list[str | None]]:
    """A chart of known syllables. A word that they cannot spell gets all spans, and an excuse."""
    tables = [known_spans(word, known, longest) for word in words]
    spans = (table or all_spans(len(word)) for word, table in zip(words, tables, strict=True))
    return chart_of(words, spans), [None if table else NO_PATH for table in tables]


def new_syllable_score(syllable: Syllable) -> float:
    """A stand-in log probability for a fallback: a rare syllable, spelled out symbol by symbol."""
    return -8.0 - 3.0 * len(syllable)


@kernel
def _link(first: Ints, start: Ints, end: Ints) -> tuple[Ints, Ints]:
    # The nodes of a word that end at one place form a list: `head` by place, then `after`.
    head = np.empty(end.max() + 1, np.int64)
    after = np.empty(len(end), np.int64)
    left, right = np.empty(0, np.int64), np.empty(0, np.int64)
    for is_filling in (False, True):
        links = 0
        for word in range(len(first) - 1):
            head[:] = -1
            for node in range(first[word + 1] - 1, first[word] - 1, -1):
                after[node] = head[end[node]]
                head[end[node]] = node
            for node in range(first[word] + 1, first[word + 1]):
                before = head[start[node]]
                while before >= 0:
                    if is_filling:
                        left[links], right[links] = before, node
                    links += 1
                    before = after[before]
        if not is_filling:
            left, right = np.empty(links, np.int64), np.empty(links, np.int64)
    return left, right


def by_count(chart: Chart) -> tuple[Chart, Ints, Ints]:
    """The same paths, with a copy of each node for each number of syllables that can lead to it.

    Also each new link's original, and its path's number of syllables if it ends one, else 0.
    """
    offsets, left, right, origin, counts = _unroll(chart.first, chart.left, chart.right)
    start, end = (np.repeat(places, np.diff(offsets)) for places in (chart.start, chart.end))
    return Chart(offsets[chart.first], start, end, left, right), origin, counts


@kernel
def _unroll(first: Ints, left: Ints, right: Ints) -> tuple[Ints, Ints, Ints, Ints, Ints]:
    nodes = first[-1]
    fewest, most = np.full(nodes, nodes), np.full(nodes, -1)
    is_last = np.zeros(nodes, np.bool_)
    for word in range(len(first) - 1):
        fewest[first[word]] = most[first[word]] = 0
        is_last[first[word + 1] - 1] = True
    links = 0
    for link in range(len(left)):
        a, b = left[link], right[link]
        fewest[b], most[b] = min(fewest[b], fewest[a] + 1), max(most[b], most[a] + 1)
        links += most[a] - fewest[a] + 1
    offsets = np.zeros(nodes + 1, np.int64)
    for node in range(nodes):
        offsets[node + 1] = offsets[node] + (1 if is_last[node] else most[node] - fewest[node] + 1)
    new = np.zeros((4, links), np.int64)
    made = low = 0
    while low < len(left):
        b, high = right[low], low
        while high < len(left) and right[high] == b:
            high += 1
        for count in range(fewest[b] - 1, most[b]):
            for link in range(low, high):
                a = left[link]
                if fewest[a] <= count <= most[a]:
                    new[0, made] = offsets[a] + count - fewest[a]
                    new[1, made] = offsets[b] + (0 if is_last[b] else count + 1 - fewest[b])
                    new[2, made] = link
                    new[3, made] = count if is_last[b] else 0
                    made += 1
        low = high
    return offsets, new[0], new[1], new[2], new[3]
