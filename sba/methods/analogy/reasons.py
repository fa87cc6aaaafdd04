"""Reads the evidence for the learned method's guesses off its lattice."""

from __future__ import annotations

from array import array
from collections.abc import Sequence
from math import log
from typing import TYPE_CHECKING

from sba.methods import Guess, Symbols
from sba.methods.analogy.corpus import FIRST_FREE, Text
from sba.methods.analogy.evidence import Candidate, Evidence, Match
from sba.methods.analogy.labelling import STRESSED

if TYPE_CHECKING:
    from sba.core._learned import Scores
    from sba.methods.analogy.learned import Learned


def gather(
    method: Learned,
    symbols: Symbols,
    text: memoryview,
    paths: Sequence[tuple[Guess, list[int], float]],
) -> Evidence:
    """For each guess, the longest matches on one likely path, and the parts of its score."""
    corpus, labelling, job = method.corpus, method.labelling, method.job
    _, surroundings, stresses = scores = method.engine.inspect(text)
    shown = ("#", *symbols, "#")

    def breaks(label: int) -> bool:
        return label >= FIRST_FREE and labelling.tags[label - FIRST_FREE][1]

    def name(symbol: str, label: int) -> str:
        if label >= FIRST_FREE and labelling.pronounces:
            symbol = " ".join(labelling.tags[label - FIRST_FREE][0]) or "-"
        return symbol + "|" * breaks(label)

    candidates = []
    for guess, labels, unranked in paths:
        names = tuple(map(name, shown, labels))
        found = []
        for start, stop, count, weight in _longest(labels, scores):
            span = slice(start, stop)
            words = corpus.witnesses(text[span], labels[span], breaks, job.phonemes)
            found.append(Match(start, stop - 1, names[span], count, weight, words))
        around = [surroundings[place] for place in enumerate(labels)]
        parts = {
            "matches": sum(match.weight or 0 for match in found),
            "context": sum(own[0] for own in around),
            "network": sum(own[1] for own in around),
        }
        if method.weights.relatives:
            parts["relatives"] = sum(own[2] for own in around)
        votes = method.engine.relatives(text, memoryview(array("H", labels)))
        relatives = [
            (corpus.written(Text(*(p[a:b] for p in corpus.trained)), breaks, job.phonemes), weight)
            for (a, b), weight in sorted(votes.items(), key=lambda vote: -vote[1])
        ]
        if labelling.stresses:
            outputs = (labelling.outputs[k - FIRST_FREE] for k in labels if k >= FIRST_FREE)
            parts["stress"] = stresses[min(sum(bool(o & STRESSED) for o in outputs), 2)]
        if method.opinion:
            parts["reranker"] = log((guess.probability or 1e-300) / max(unranked, 1e-300))
        candidates.append(Candidate(guess, tuple(found), parts, tuple(relatives)))
    return Evidence(shown, tuple(candidates))


def _longest(labels: Sequence[int], scores: Scores) -> list[tuple[int, int, int, float]]:
    """The start, stop, count and weight of each match that no other on the path contains.

    Its weight includes the shorter matches within it that no earlier one has claimed.
    """
    matches = scores[0]
    longest: list[tuple[int, int, int, float]] = []
    for stop in range(1, len(labels) + 1):
        start, count, weight = stop, 0, 0.0
        while start and (match := matches.get((start - 1, tuple(labels[start - 1 : stop])))):
            start, count, weight = start - 1, match[0], weight + match[1]
        if longest and longest[-1][0] == start:
            weight += longest.pop()[3]
        longest.append((start, stop, count, weight))
    return longest
