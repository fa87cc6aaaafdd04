"""Classic analogy in plain Python, as Marchand and Damper (2007) describe it, to test against.

Nothing is indexed or pruned: the input slides along every entry, and paths are compared in pairs.
"""

from collections import Counter, defaultdict
from fractions import Fraction
from math import prod
from statistics import pvariance
from typing import NamedTuple

EDGE, JUNCTURE, BREAK = "#", "*", "|"


class Arc(NamedTuple):
    start: int
    end: int
    labels: tuple[str, ...]
    frequency: int


def encode(job, symbols, boundaries=None, sounds=None):
    """The input sequence of a word, and its output sequence if the word is labelled."""
    said = [" ".join(sound) or "-" for sound in sounds] if sounds else symbols
    said = said if job.task == "pronounce" else symbols
    pairs = []
    for place, pair in enumerate(zip(symbols, said, strict=True)):
        breaks = place in (boundaries or ())
        if place and (job.task == "syllabify" or job.mode == "parallel"):
            pairs.append((JUNCTURE, BREAK if breaks else JUNCTURE))
        elif breaks and job.mode == "perfect":
            pairs.append((BREAK, BREAK))
        pairs.append(pair)
    return tuple(zip((EDGE, EDGE), *pairs, (EDGE, EDGE), strict=True))


def lattice(sequence, entries, partial=False):
    """Every arc. With `partial`, the shorter of input and entry stays within the longer."""
    counts = Counter()
    for symbols, labels in entries:
        spare = len(symbols) - len(sequence)
        shifts = range(1 - len(sequence), len(symbols))
        for shift in range(min(spare, 0), max(spare, 0) + 1) if partial else shifts:
            run = 0
            for end, symbol in enumerate(sequence):
                meets = 0 <= end + shift < len(symbols) and symbols[end + shift] == symbol
                run = run + 1 if meets else 0
                for start in range(end - run + 1, end):
                    counts[start, end, labels[start + shift : end + shift + 1]] += 1
    return [Arc(*key, count) for key, count in counts.items()]


def shortest_paths(arcs, size):
    """The paths with the fewest arcs from the first position to the last; perhaps none."""
    leaving = defaultdict(list)
    for arc in arcs:
        leaving[arc.start, arc.labels[0]].append(arc)
    reached = {(0, EDGE): [()]}
    seen = set()
    while reached and (size - 1, EDGE) not in reached:
        seen.update(reached)
        further = defaultdict(list)
        for node, paths in reached.items():
            for arc in leaving[node]:
                if (arc.end, arc.labels[-1]) not in seen:
                    further[arc.end, arc.labels[-1]] += [(*path, arc) for path in paths]
        reached = further
    return reached.get((size - 1, EDGE), [])


def output(path):
    return (EDGE, *(label for arc in path for label in arc.labels[1:]))


def product(path):
    return prod(arc.frequency for arc in path)


def points(paths):
    """For each path, its points by PF, SDPS, FSP, NDS and WL."""
    outputs = [output(path) for path in paths]
    merits = [
        (
            product(path),
            -pvariance([Fraction(arc.end - arc.start) for arc in path]),
            outputs.count(own),
            -sum(a != b for other in outputs for a, b in zip(own, other, strict=True)),
            min(arc.frequency for arc in path),
        )
        for path, own in zip(paths, outputs, strict=True)
    ]
    return list(zip(*map(_rank_points, zip(*merits, strict=True)), strict=True))


def _rank_points(merits):
    """Of N, rank R earns N - R + 1, and ties share the mean."""
    earned = defaultdict(list)
    for rank, merit in enumerate(sorted(merits, reverse=True), 1):
        earned[merit].append(len(merits) - rank + 1)
    return [sum(earned[merit]) / len(earned[merit]) for merit in merits]


def fused(earned, code, fusion="product"):
    """Each path's score from its `points`."""
    fuse = prod if fusion == "product" else sum
    return [fuse(p for p, bit in zip(row, code, strict=True) if bit == "1") for row in earned]


def scores(paths, code, scoring="ranks", fusion="product"):
    """Each path's score under the options of the classic method."""
    if scoring == "ranks":
        return fused(points(paths), code, fusion)
    if scoring == "sum":
        return [sum(arc.frequency for arc in path) for path in paths]
    if scoring == "product":
        return [product(path) for path in paths]
    return [sum(product(p) for p in paths if output(p) == output(path)) for path in paths]


def fewest_bridges(arcs, size):
    """How many arcs between neighbouring positions a complete path needs beside the lattice's."""
    costs = [defaultdict(lambda: size) for _ in range(size)]
    costs[0][EDGE] = 0
    bridged = [size] * size
    for position in range(size - 1):
        bridged[position + 1] = min([bridged[position], *costs[position].values()]) + 1
        for arc in arcs:
            if arc.start == position:
                cost = min(costs[position][arc.labels[0]], bridged[position])
                costs[arc.end][arc.labels[-1]] = min(costs[arc.end][arc.labels[-1]], cost)
    return min(costs[-1][EDGE], bridged[-1])
