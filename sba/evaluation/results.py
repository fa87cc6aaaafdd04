"""The scores of one trial."""

from dataclasses import dataclass, field, fields
from itertools import pairwise
from typing import Any

import numpy as np

from sba.evaluation.metrics import boundaries_of
from sba.evaluation.significance import clustered_interval, wilson_interval
from sba.evaluation.trials import Trial
from sba.lexicon.entries import Boundaries
from sba.methods import Symbols


@dataclass(frozen=True)
class Evaluation:
    """How one method did on the test words, as `evaluate` returns it.

    Scores are in per cent, and `None` where there is nothing to count.

    Attributes
    ----------
    method : str
        The name of the method.
    strategies : str or None
        The classic method's code, such as `"10101"`.
    words : int
        How many words were tested.
    word_accuracy, word_interval
        The words that were wholly right, and the 95% interval of that score.
    symbol_accuracy, symbol_interval
        The junctures that were right or, when pronouncing, 100 less the phoneme error rate.
    boundary_precision, boundary_recall
        The share of the boundaries found that are listed, and of those listed that were found.
    fallbacks : int
        How many words the method could not answer in its ordinary way.
    signature : str
        Everything that the scores depend on.

    Examples
    --------
    >>> words = ["bat-ter", "but-ter", "let-ter", "mat-ter"]
    >>> (scores,) = sba.evaluate(sba.Lexicon(words), method="classic", loo=True)
    >>> scores.words
    4
    """

    method: str
    strategies: str | None
    words: int
    word_accuracy: float
    word_interval: tuple[float, float]
    symbol_accuracy: float | None
    symbol_interval: tuple[float, float] | None
    boundary_precision: float | None
    boundary_recall: float | None
    fallbacks: int
    signature: str
    _trial: Trial = field(repr=False, compare=False)

    @property
    def errors(self) -> list[tuple[str, str, tuple[str, ...]]]:
        """Each word that was wrong, with the answer and the listed variants."""
        job, items, rows, answers, _ = self._trial
        found = []
        for at in (self._trial.column("is_right") == 0).nonzero()[0]:
            item, answer = items[at], answers[rows[at]]
            if job.task == "pronounce":
                given = " ".join(answer.phonemes or ())
                listed = [" ".join(entry.phonemes or ()) for entry in item.references]
            else:
                given = divided(item.symbols, answer.boundaries)
                listed = [divided(item.symbols, boundaries_of(e, job)) for e in item.references]
            found.append((divided(item.symbols, None), given, tuple(dict.fromkeys(listed))))
        return found


def divided(symbols: Symbols, boundaries: Boundaries | None) -> str:
    within, between = ("", "-") if isinstance(symbols, str) else (" ", " . ")
    spans = pairwise((0, *(boundaries or ()), len(symbols)))
    return between.join(within.join(symbols[start:end]) for start, end in spans)


def evaluation_of(
    trial: Trial, method: str, strategies: str | None = None, signature: str = ""
) -> Evaluation:
    sums = (np.bincount(trial.rows, minlength=len(trial.tallies)) @ trial.tallies).tolist()
    right, symbols_right, symbols, hits, found, listed, fallbacks = sums
    words = len(trial.items)
    counts = trial.column("symbols_right"), trial.column("symbols")
    return Evaluation(
        method=method,
        strategies=strategies,
        words=words,
        word_accuracy=100 * right / words,
        word_interval=wilson_interval(right, words),
        symbol_accuracy=100 * symbols_right / symbols if symbols else None,
        symbol_interval=clustered_interval(*counts) if symbols else None,
        boundary_precision=100 * hits / found if found else None,
        boundary_recall=100 * hits / listed if listed else None,
        fallbacks=fallbacks,
        signature=signature,
        _trial=trial,
    )


def as_json(evaluation: Evaluation) -> dict[str, Any]:
    """The public fields."""
    return {f.name: getattr(evaluation, f.name) for f in fields(evaluation) if f.repr}
