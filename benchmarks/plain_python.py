"""Table 1 in plain Python with a dictionary index: what the compiled core is timed against."""

from collections import Counter, defaultdict
from itertools import groupby
from math import prod
from operator import eq, mul


def encode(entry):
    """The input, as in `#a*b*b*e*y#`, and the output, as in `#a*b|b*e*y#`."""
    marks = ("|" if at in entry.boundaries else "*" for at in range(1, len(entry.word)))
    output = "".join(letter + mark for letter, mark in zip(entry.word, [*marks, "#"], strict=True))
    return f"#{'*'.join(entry.word)}#", f"#{output}"


def spans(size):
    return ((start, stop) for start in range(size) for stop in range(start + 2, size + 1))


def index_of(entries):
    """How often each substring has each output."""
    index = defaultdict(dict)
    for text, output in map(encode, entries):
        for start, stop in spans(len(text)):
            counts, part = index[text[start:stop]], output[start:stop]
            counts[part] = counts.get(part, 0) + 1
    return index


def lattice(index, text, output):
    """The arcs from each node, with the word's own occurrences subtracted."""
    own = Counter((text[start:stop], output[start:stop]) for start, stop in spans(len(text)))
    arcs = defaultdict(list)
    for start in range(len(text) - 1):
        for stop in range(start + 2, len(text) + 1):
            substring, is_matched = text[start:stop], False
            for part, count in index[substring].items():
                if count := count - own.get((substring, part), 0):
                    arcs[start, part[0]].append(((stop - 1, part[-1]), part[1:], count))
                    is_matched = True
            if not is_matched:
                break
    return arcs


def shortest_paths(arcs, last):
    """Each path as (output, frequencies, lengths), by breadth-first search; none if it is cut."""
    first, end = (0, "#"), (last, "#")
    into = {first: []}
    frontier = [first]
    while frontier and end not in into:
        reached = defaultdict(list)
        for node in frontier:
            for target, part, count in arcs[node]:
                if target not in into:
                    reached[target].append((node, part, count))
        into.update(reached)
        frontier = list(reached)

    def paths_to(node):
        if node == first:
            return [("#", (), ())]
        return [
            (output + part, (*counts, count), (*lengths, len(part)))
            for source, part, count in into.get(node, ())
            for output, counts, lengths in paths_to(source)
        ]

    return paths_to(end)


def points(scores):
    """Twice each path's points, so that tied paths share theirs in whole numbers."""
    earned, below = {}, 0
    for score, group in groupby(sorted(scores)):
        tied = len(list(group))
        earned[score] = 2 * below + tied + 1
        below += tied
    return [earned[score] for score in scores]


def winners(paths):
    """The best output under each of the 31 codes."""
    outputs = [output for output, _, _ in paths]
    same = Counter(outputs)
    columns = [Counter(column) for column in zip(*outputs, strict=True)]
    agreement = {o: sum(column[s] for column, s in zip(columns, o, strict=True)) for o in same}
    strategies = (
        [prod(counts) for _, counts, _ in paths],
        [-sum(map(mul, lengths, lengths)) for _, _, lengths in paths],
        [same[output] for output in outputs],
        [agreement[output] for output in outputs],
        [min(counts) for _, counts, _ in paths],
    )
    fused = [[1] * len(paths)]
    for earned in map(points, reversed(strategies)):
        fused += [list(map(mul, scores, earned)) for scores in fused]
    return [outputs[scores.index(max(scores))] for scores in fused[1:]]


def table_1(index, entries):
    """For each code, how many words and how many junctures are right when each is left out."""
    words, junctures = [0] * 31, [0] * 31
    for text, output in map(encode, entries):
        if paths := shortest_paths(lattice(index, text, output), len(text) - 1):
            chosen = winners(paths)
            right = {w: sum(map(eq, w[2:-1:2], output[2:-1:2])) for w in set(chosen)}
            words = [n + (w == output) for n, w in zip(words, chosen, strict=True)]
            junctures = [n + right[w] for n, w in zip(junctures, chosen, strict=True)]
    return words, junctures
