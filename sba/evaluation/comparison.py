"""Several methods on the same splits, each tested against the best."""

import warnings
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from sba.errors import SbaError, UsageError
from sba.evaluation.experiment import Experiment, settings_of
from sba.evaluation.protocols import Protocol, Split, input_of, sample
from sba.evaluation.results import Evaluation
from sba.evaluation.significance import paired_test
from sba.evaluation.trials import Cost, run_method
from sba.methods import Job, find_method

_WARM_UP = 50


class Standing(NamedTuple):
    """One method's result, beside the others that learned from as many words."""

    training_words: int
    """The mean over the splits."""
    evaluation: Evaluation
    cost: Cost
    p_value: float | None
    """Of the paired test against the best; `None` for the best itself."""


Contenders = dict[str, dict[str, Any]]
"""The settings of each method."""


def contenders_of(
    methods: Sequence[str], job: Job, protocol: Protocol, options: Mapping[str, Any]
) -> Contenders:
    """Give each method those of the options that it has."""
    if options.get("strategies") == "all":
        raise UsageError("compare takes one code of strategies; `sba evaluate` takes all")
    if protocol.loo:
        raise UsageError("leave-one-out is for classic alone; compare takes folds or a test file")
    known = {method: find_method(method).defaults for method in methods}
    for name in options:
        if not any(name in defaults for defaults in known.values()):
            raise UsageError(f"none of {', '.join(known)} has an option {name!r}")
    return {
        m: settings_of(m, job, protocol, {k: v for k, v in options.items() if k in defaults})
        for m, defaults in known.items()
    }


def compare(
    experiment: Experiment, contenders: Contenders, sizes: Sequence[int], progress: bool
) -> list[Standing]:
    """The standings for each of the `sizes` of training and then for all words, best first."""
    job, splits = experiment.job, experiment.splits
    available = [len({input_of(entry, job) for entry in split.training}) for split in splits]
    for method, settings in contenders.items():
        _warm_up(splits[0], job, method, settings)
    standings = []
    for size in [*sorted({size for size in sizes if size < min(available)}), None]:
        results = [experiment.measure(*pair, progress, size) for pair in contenders.items()]
        results.sort(key=lambda pair: -pair[0].word_accuracy)
        best = results[0][0]
        words = size or round(sum(available) / len(available))
        standings += [
            Standing(words, result, cost, None if result is best else p_value(result, best))
            for result, cost in results
        ]
    return standings


def p_value(first: Evaluation, second: Evaluation) -> float:
    """The paired test of two results on the same words."""
    return paired_test(*(result._trial.column("is_right").tolist() for result in (first, second)))


def _warm_up(split: Split, job: Job, method: str, settings: Mapping[str, Any]) -> None:
    """Keep imports and compilation out of the timing. Any fault recurs in the real run."""
    few = Split(sample(split.training, job, _WARM_UP), split.items[:_WARM_UP])
    with warnings.catch_warnings(action="ignore"), suppress(SbaError):
        run_method([few], job, method, settings, False)
