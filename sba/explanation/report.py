"""What an explanation says, whatever the medium."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from sba.analysis import Analysis
    from sba.methods import Guess
    from sba.methods.analogy.evidence import Candidate, Evidence, Match

_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


class Table(NamedTuple):
    """Rows of text under their headings."""

    caption: str
    headings: tuple[str, ...]
    rows: list[tuple[str, ...]]
    numbers: range
    """The columns that are aligned to the right."""


class Report(NamedTuple):
    """An explanation in words and figures."""

    title: str
    notes: list[str]
    evidence: Evidence
    answers: list[str]
    """One for each candidate."""
    matches: Table
    candidates: Table


def printable(text: str) -> str:
    """`text` without the characters that XML forbids or a terminal obeys."""
    return _UNPRINTABLE.sub("\ufffd", text)


def report_of(word: str, evidence: Evidence, method: str, answer: Analysis | None) -> Report:
    """Put a method's evidence into words. `answer` is the model's, which may be a look-up."""
    answers = [_written(evidence, candidate.guess) for candidate in evidence.candidates]
    best = evidence.candidates[0]
    shown, notes = answers[0], [f"By analogy, with the {method} method."]
    if answer is not None and answer.source == "lexicon":
        shown = _looked_up(answer, best.guess, _is_spelled(evidence))
        notes = [f"From the lexicon. By analogy, the {method} method gives {answers[0]}."]
    if relatives := [f"{word} ({weight:+.1f})" for word, weight in best.relatives if weight >= 1]:
        notes.append(f"Whole words that speak for it: {', '.join(relatives[:4])}.")
    if best.scores.get("reranker"):
        notes.append("The lattice was unsure, so the reranker had a say.")
    if best.guess.fallback:
        notes.append(f"This is a fallback: {best.guess.fallback}.")
    return Report(
        f"{word}: {shown}",
        notes,
        evidence,
        answers,
        _matches(evidence, best),
        _candidates(evidence.candidates, answers),
    )


def sources(match: Match) -> str:
    """The lexicon words behind a match."""
    if not match.words:
        return "(no word has this)"
    return ", ".join(match.words)


def _inputs(evidence: Evidence) -> Sequence[str]:
    """The word's own symbols, without the lattice's markers."""
    inner = evidence.symbols[1:-1]
    if len(inner) % 2 and set(inner[1::2]) == {"*"}:
        return inner[::2]
    return inner


def _is_spelled(evidence: Evidence) -> bool:
    return all(len(symbol) == 1 and not symbol.isupper() for symbol in evidence.symbols)


def _divided(symbols: Sequence[str], boundaries: Sequence[int], spelled: bool) -> str:
    within, between = ("", "-") if spelled else (" ", " . ")
    edges = pairwise((0, *boundaries, len(symbols)))
    return between.join(within.join(symbols[start:end]) for start, end in edges)


def _written(evidence: Evidence, guess: Guess) -> str:
    inputs, spelled = _inputs(evidence), _is_spelled(evidence)
    if guess.sounds is None:
        return _divided(inputs, guess.boundaries or (), spelled)
    phonemes = " ".join(phoneme for sound in guess.sounds for phoneme in sound)
    if guess.boundaries is None or "|" in inputs:
        return phonemes
    return f"{phonemes} ({_divided(inputs, guess.boundaries, spelled)})"


def _looked_up(answer: Analysis, guess: Guess, spelled: bool) -> str:
    if guess.sounds is not None:
        return " ".join(answer.phonemes or ())
    return ("-" if spelled else " . ").join(answer.syllables or ())


def _column(values: Sequence[float | None]) -> list[str]:
    """Numbers with the same decimal places, or with none if all are whole."""
    places = 0 if all(value is None or value % 1 == 0 for value in values) else 2
    return ["" if value is None else f"{value:,.{places}f}" for value in values]


def _matches(evidence: Evidence, best: Candidate) -> Table:
    """A row a match, with each label under the symbol that it belongs to."""
    weighed = any(match.weight is not None for match in best.matches)
    size = len(evidence.symbols)
    rows = [
        (
            *[""] * match.start,
            *match.labels,
            *[""] * (size - 1 - match.end),
            f"{match.frequency:,}",
            *[f"{match.weight or 0:+.2f}"] * weighed,
            sources(match),
        )
        for match in best.matches
    ]
    headings = (*evidence.symbols, "count", *["weight"] * weighed, "from")
    return Table("The winning matches", headings, rows, range(size, len(headings) - 1))


def _candidates(candidates: Sequence[Candidate], answers: Sequence[str]) -> Table:
    columns = {"": [str(rank) for rank in range(1, len(answers) + 1)], "answer": list(answers)}
    if candidates[0].guess.probability is not None:
        columns["probability"] = [f"{c.guess.probability or 0:.3f}" for c in candidates]
    columns["score"] = _column([c.guess.score for c in candidates])
    for part in candidates[0].scores:
        columns[part] = _column([c.scores.get(part) for c in candidates])
    caption = "The winner and its runners-up" if len(answers) > 1 else "The only candidate"
    rows = list(zip(*columns.values(), strict=True))
    return Table(caption, tuple(columns), rows, range(2, len(columns)))
