"""Training a method on each split and collecting its answers, with look-up off."""

import warnings
from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import chain
from time import process_time
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from sba.core._words import cut
from sba.evaluation.metrics import Prediction, Tally, bearing, tally
from sba.evaluation.protocols import Item, Split
from sba.evaluation.significance import Counts
from sba.evaluation.surveys import Surveyor
from sba.lexicon.entries import Entry
from sba.methods import Guess, Job, Symbols
from sba.models.batches import in_chunks
from sba.models.model import engine_of
from sba.progress import track
from sba.pronouncer import Pronouncer
from sba.syllabifier import Syllabifier

_CHUNK = 512
_TIMED = 2000


class Trial(NamedTuple):
    """One system's answer to every test word. Words and trials may share an answer's row."""

    job: Job
    items: Sequence[Item]
    rows: NDArray[np.intp]
    """For each item, its row in `answers` and `tallies`."""
    answers: Sequence[Prediction]
    tallies: Counts
    """A column for each field of `Tally`."""

    def column(self, name: str) -> Counts:
        """One count for each item."""
        return self.tallies[:, Tally._fields.index(name)].take(self.rows)


class Cost(NamedTuple):
    """Processor time, which other work on the machine disturbs less than the clock."""

    training_seconds: float
    """For one split."""
    words_per_second: float


def marked(job: Job, items: Sequence[Item], answers: Sequence[Prediction]) -> Trial:
    """Score answers from any source."""
    tallies = (tally(item, answer, job) for item, answer in zip(items, answers, strict=True))
    counts = np.fromiter(chain.from_iterable(tallies), np.int32)
    return Trial(job, items, np.arange(len(items)), answers, counts.reshape(len(items), -1))


def train(
    entries: Sequence[Entry], job: Job, method: str, options: Mapping[str, Any], progress: bool
) -> Syllabifier | Pronouncer:
    """The model that a user would get, without its look-up."""
    common = {"lookup": False, "progress": progress, **options}
    if job.task == "pronounce":
        return Pronouncer(entries, method, mode=job.mode, **common)
    return Syllabifier(entries, method, phonemes=job.phonemes, vowels=job.vowels, **common)


def _input(item: Item, job: Job) -> Symbols:
    if job.mode == "perfect":
        return cut(item.references[0].word, item.references[0].boundaries or ())
    return item.symbols


def _answers(model: Syllabifier | Pronouncer, inputs: list[Symbols]) -> list[Prediction]:
    return [
        Prediction(a.boundaries, tuple(a.phonemes or ()), a.probability, a.source == "fallback")
        for a, *_ in in_chunks(lambda chunk: engine_of(model).analyze_many(chunk, 1, None), inputs)
    ]


def _words_per_second(model: Syllabifier | Pronouncer, inputs: list[Symbols]) -> float:
    """The speed of the answers alone, without the analyses that scoring needs."""
    many = model.pronounce_many if isinstance(model, Pronouncer) else model.syllabify_many
    start = process_time()
    with warnings.catch_warnings(action="ignore"):  # they have been given once
        many(inputs)
    return len(inputs) / max(process_time() - start, 1e-6)


def run_method(
    splits: Sequence[Split], job: Job, method: str, options: Mapping[str, Any], progress: bool
) -> tuple[Trial, Cost]:
    """Any method, through the public models."""
    answers: list[Prediction] = []
    training = 0.0
    for split in track(splits, "Folds", progress and len(splits) > 1):
        start = process_time()
        model = train(split.training, job, method, options, progress)
        training += process_time() - start
        inputs = [_input(item, job) for item in split.items]
        for first in track(range(0, len(inputs), _CHUNK), "Testing", progress):
            answers += _answers(model, inputs[first : first + _CHUNK])
    items = [item for split in splits for item in split.items]
    cost = Cost(training / len(splits), _words_per_second(model, inputs[:_TIMED]))
    return marked(job, items, answers), cost


def run_codes(
    splits: Sequence[Split],
    job: Job,
    codes: Sequence[str],
    options: Mapping[str, Any],
    loo: bool,
    progress: bool,
) -> list[Trial]:
    """The classic method, with one trial for each code."""
    # The codes mostly agree, and words share patterns, so each distinct case is scored once.
    cases: defaultdict[object, dict[object, int]] = defaultdict(dict)
    answers: list[Prediction] = []
    owners: list[Item] = []
    winners: list[int] = []
    firsts: list[int] = []
    choices = bytearray()
    for split in track(splits, "Folds", progress and len(splits) > 1):
        surveys = Surveyor(split.training, job, options, loo).stream(split.items, codes, progress)
        for item, survey in zip(split.items, surveys, strict=True):
            firsts.append(len(winners))
            choices += survey.choices
            alike = cases[bearing(item, job)]
            for guess in survey.guesses:
                case = guess.boundaries, guess.sounds, guess.fallback
                if (row := alike.get(case)) is None:
                    row = alike[case] = len(answers)
                    answers.append(_answer_of(guess))
                    owners.append(item)
                winners.append(row)
    scored = marked(job, owners, answers)
    items = [item for split in splits for item in split.items]
    rows, starts = np.array(winners), np.array(firsts)
    by_code = np.frombuffer(choices, np.uint8).reshape(len(items), -1).T
    return [scored._replace(items=items, rows=rows[starts + chosen]) for chosen in by_code]


def _answer_of(guess: Guess) -> Prediction:
    phonemes = None if guess.sounds is None else tuple(chain.from_iterable(guess.sounds))
    return Prediction(guess.boundaries, phonemes, None, guess.fallback is not None)
