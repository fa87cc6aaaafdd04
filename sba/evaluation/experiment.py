"""A lexicon, a job and a protocol, and `evaluate`, which runs one method on them."""

import json
import warnings
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from sba._version import VERSION
from sba.errors import LexiconError, SbaWarning, UsageError
from sba.evaluation.protocols import Protocol, Split, input_of, is_testable, model_settings, sample
from sba.evaluation.results import Evaluation, evaluation_of
from sba.evaluation.surveys import ALL_CODES
from sba.evaluation.trials import Cost, run_codes, run_method
from sba.lexicon.entries import Entry
from sba.lexicon.lexicon import Lexicon
from sba.methods import METHODS, Job
from sba.methods.analogy.classic import default_code, parse_code
from sba.methods.examples import aligned, letter_boundaries
from sba.models.arguments import LexiconLike, entries_of, parse_vowels
from sba.models.settings import DEFAULT_METHOD, MODES

TASKS = ("syllabify", "pronounce")


def evaluate(
    lexicon: LexiconLike,
    task: str = "syllabify",
    method: str = DEFAULT_METHOD,
    *,
    mode: str = "plain",
    phonemes: bool = False,
    vowels: str | Iterable[str] | None = None,
    loo: bool = False,
    folds: int | None = None,
    fold: int | Iterable[int] | None = None,
    together: bool = False,
    test: LexiconLike | None = None,
    drop_homographs: bool = False,
    progress: bool = False,
    **options: Any,
) -> list[Evaluation]:
    """Test a method on words that it has not seen, with look-up off.

    Parameters
    ----------
    lexicon : Lexicon, path or iterable of str
        The words to learn from and, without `test`, to test on.
    task : str
        `"syllabify"` or `"pronounce"`.
    method, mode, phonemes, vowels, progress, **options
        As for `Syllabifier` and `Pronouncer`.
    loo : bool
        Leave each word out in turn. Only `classic` can.
    folds : int, optional
        Into how many folds the words fall. The default is ten.
    fold : int or iterable of int, optional
        The folds to test on. The default is all.
    together : bool
        Hold those folds out at once, not in turn.
    test : Lexicon, path or iterable of str, optional
        Words to test on, in place of folds.
    drop_homographs : bool
        Leave out words that are listed more than once, as the paper does.

    Returns
    -------
    list of Evaluation
        One result, or 31 for the classic method with `strategies="all"`.

    Raises
    ------
    LexiconError
        If the lexicon has too few words, or none that the task can be tested on.
    UsageError
        If the arguments contradict each other.

    Examples
    --------
    >>> words = ["nor-mal", "for-mal", "for-mat", "dor-mant"]
    >>> sba.evaluate(words, method="classic", loo=True)[0].words
    4
    """
    job = job_of(task, mode, phonemes, vowels)
    tested = None if test is None else _lexicon_of(test, job)
    protocol = Protocol.checked(loo, tested, folds, fold, together)
    settings = settings_of(method, job, protocol, options)
    experiment = Experiment(_lexicon_of(lexicon, job), job, protocol, drop_homographs)
    return experiment.evaluate(method, settings, progress)


def job_of(task: str, mode: str, phonemes: bool, vowels: str | Iterable[str] | None) -> Job:
    """The job that a user's arguments describe. Here its mode may also be `series`."""
    if task not in TASKS:
        raise UsageError(f"unknown task {task!r}; choose from {', '.join(TASKS)}")
    if mode not in MODES:
        raise UsageError(f"unknown mode {mode!r}; choose from {', '.join(MODES)}")
    if task == "syllabify" and mode != "plain":
        raise UsageError(f"the mode {mode} is for the task pronounce")
    if task == "pronounce" and (phonemes or vowels is not None):
        raise UsageError("phonemes and vowels are for the task syllabify")
    return Job(task, phonemes, mode, parse_vowels(vowels, phonemes))


def settings_of(
    method: str, job: Job, protocol: Protocol, options: Mapping[str, Any]
) -> dict[str, Any]:
    """Every option of a method, once it is known to suit the job and the protocol."""
    if protocol.loo and method != "classic" and method in METHODS:
        raise UsageError(
            f"leave-one-out is exact only for classic, whose counts can be subtracted: "
            f"the weights of {method} would have seen the word; use folds or a test file"
        )
    settings = model_settings(job, method, options).options
    if method == "classic":
        if settings["strategies"] is None:
            settings["strategies"] = default_code(job)
        if settings["strategies"] != "all":
            parse_code(settings["strategies"])
    return settings


class Experiment:
    """The splits on which any number of methods can be measured alike."""

    def __init__(
        self, lexicon: Lexicon, job: Job, protocol: Protocol, drop_homographs: bool = False
    ) -> None:
        self.lexicon = lexicon.without_homographs() if drop_homographs else lexicon
        self.job, self.protocol = job, protocol
        self.splits = protocol.splits(_with_divisions(self.lexicon, job), job)
        if not self.splits:
            raise LexiconError(self._why_untestable())
        for split in self.splits:
            inputs = {input_of(entry, job) for entry in split.training} - {"", ()}
            if len(inputs) <= protocol.loo:
                raise LexiconError(
                    "the lexicon has too few words: none is left to learn from "
                    "once the test words are held out"
                )
            if protocol.test is not None:
                _warn_of_overlap(split, inputs)

    def _why_untestable(self) -> str:
        if self.protocol.test is None and any(is_testable(e, self.job) for e in self.lexicon):
            return "no word of the lexicon falls in the chosen folds"
        if self.job.task == "pronounce":
            needed = "a pronunciation" + " and syllables" * (self.job.mode == "perfect")
        else:
            needed = (
                "phonemes divided into syllables" if self.job.phonemes else "a divided spelling"
            )
        source = "lexicon" if self.protocol.test is None else "test file"
        return f"there is nothing to test: no word of the {source} has {needed}"

    def evaluate(
        self, method: str, settings: Mapping[str, Any], progress: bool = False
    ) -> list[Evaluation]:
        """One result for each code of strategies that the settings name, or just one."""
        code = settings.get("strategies")
        if not self.protocol.loo and code != "all":
            return [self.measure(method, settings, progress)[0]]
        codes = ALL_CODES if code == "all" else (str(code),)
        trials = run_codes(self.splits, self.job, codes, settings, self.protocol.loo, progress)
        return [
            evaluation_of(trial, method, c, self.signature(method, {**settings, "strategies": c}))
            for c, trial in zip(codes, trials, strict=True)
        ]

    def measure(
        self,
        method: str,
        settings: Mapping[str, Any],
        progress: bool = False,
        size: int | None = None,
    ) -> tuple[Evaluation, Cost]:
        """One result with its cost, learning from at most `size` words of each split."""
        splits: Sequence[Split] = self.splits
        if size is not None:
            splits = [Split(sample(s.training, self.job, size), s.items) for s in splits]
        trial, cost = run_method(splits, self.job, method, settings, progress)
        signature = self.signature(method, {**settings, "training": size})
        return evaluation_of(trial, method, settings.get("strategies"), signature), cost

    def signature(self, method: str, settings: Mapping[str, Any]) -> str:
        parts = {"method": method, "vowels": self.job.vowels, **settings}
        shown = (f"{name}:{_shown(value)}" for name, value in parts.items() if value is not None)
        return "|".join((self._preamble, *shown))

    @cached_property
    def _preamble(self) -> str:
        job = self.job
        kind = job.mode if job.task == "pronounce" else "phonemes" if job.phonemes else "letters"
        return f"{stamp(self.lexicon, self.protocol)}|{job.task}:{kind}"


def stamp(lexicon: Lexicon, protocol: Protocol) -> str:
    """How every signature starts."""
    return f"sba:{VERSION}|lexicon:{lexicon.fingerprint}|{protocol}"


def _shown(value: object) -> str:
    return (
        value if isinstance(value, str) else json.dumps(value, separators=(",", ":"), default=str)
    )


def _warn_of_overlap(split: Split, inputs: set[Sequence[str]]) -> None:
    if seen := sum(item.symbols in inputs for item in split.items):
        message = (
            f"{seen:,} of the {len(split.items):,} test words are also in the lexicon, "
            "so the scores overstate the accuracy on unknown words"
        )
        warnings.warn(message, SbaWarning, stacklevel=4)


def _lexicon_of(words: LexiconLike, job: Job) -> Lexicon:
    return words if isinstance(words, Lexicon) else Lexicon(entries_of(words, job.phonemes))


def _with_divisions(lexicon: Lexicon, job: Job) -> Sequence[Entry]:
    """For the perfect mode, carry to the letters the syllables that only the phonemes have."""
    if job.mode != "perfect" or not any(e.phoneme_boundaries and not e.boundaries for e in lexicon):
        return lexicon
    pairs = zip(lexicon, aligned(lexicon, job), strict=True)
    return [entry._replace(boundaries=letter_boundaries(found)) for entry, found in pairs]
