"""Which entries a method learns from, and which words it is tested on."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from hashlib import blake2b
from typing import Any, NamedTuple, Self
from zlib import crc32

from sba.errors import UsageError
from sba.lexicon.entries import Entry
from sba.lexicon.lexicon import Lexicon
from sba.methods import Job, Symbols
from sba.models.settings import Settings

MAX_FOLDS = 1000


class Item(NamedTuple):
    """One test word, with every answer that the lexicon lists for it."""

    symbols: Symbols
    references: tuple[Entry, ...]


class Split(NamedTuple):
    """Entries to learn from, and words to test on."""

    training: list[Entry]
    items: list[Item]


def model_settings(job: Job, method: str, options: Mapping[str, Any]) -> Settings:
    """The checked settings of a model for a job, whose mode in this package may be `series`."""
    main = job._replace(mode="perfect") if job.mode == "series" else job
    return Settings(method, dict(options), main, job.mode, lookup=False).checked()


def input_of(entry: Entry, job: Job) -> Symbols:
    """The symbols that a method is given."""
    return (entry.phonemes or ()) if job.phonemes else entry.word


def fold_of(symbols: Symbols, folds: int = 10) -> int:
    """The fold of an input, by a rule that any other tool can follow."""
    return crc32("".join(symbols).encode()) % folds


def is_testable(entry: Entry, job: Job) -> bool:
    """Whether the entry has the job's input and its answer."""
    if not input_of(entry, job):
        return False
    if job.task == "pronounce":
        return bool(entry.phonemes) and (job.mode != "perfect" or entry.boundaries is not None)
    return (entry.phoneme_boundaries if job.phonemes else entry.boundaries) is not None


def items_of(entries: Iterable[Entry], job: Job) -> list[Item]:
    """The test words. Variants of one spelling are one word; homophones are several."""
    groups: dict[object, tuple[Entry, ...]] = {}
    for entry in entries:
        if is_testable(entry, job):
            key = (entry.word, entry.phonemes) if job.phonemes else entry.word
            groups[key] = (*groups[key], entry) if key in groups else (entry,)
    return [Item(input_of(group[0], job), group) for group in groups.values()]


def fold_splits(
    entries: Sequence[Entry], job: Job, folds: int, rounds: Iterable[Sequence[int]]
) -> Iterator[Split]:
    """One split a round, each holding out that round's folds together."""
    places = [(entry, fold_of(input_of(entry, job), folds)) for entry in entries]
    for held in rounds:
        yield Split(
            [entry for entry, fold in places if fold not in held],
            items_of((entry for entry, fold in places if fold in held), job),
        )


def sample(entries: Sequence[Entry], job: Job, size: int) -> list[Entry]:
    """The entries of `size` inputs, in a fixed random order, so that smaller samples nest."""
    inputs = sorted({input_of(entry, job) for entry in entries}, key=_lot)
    chosen = set(inputs[:size])
    return [entry for entry in entries if input_of(entry, job) in chosen]


def _lot(symbols: Symbols) -> bytes:
    return blake2b(" ".join(symbols).encode(), digest_size=8).digest()


class Protocol(NamedTuple):
    """Leave-one-out, a test lexicon, or else folds."""

    loo: bool = False
    test: Lexicon | None = None
    folds: int = 10
    held: tuple[int, ...] = tuple(range(10))
    together: bool = False
    """Whether the held folds are left out all at once, instead of one after another."""

    @classmethod
    def checked(
        cls,
        loo: bool = False,
        test: Lexicon | None = None,
        folds: int | None = None,
        fold: int | Iterable[int] | None = None,
        together: bool = False,
    ) -> Self:
        """The protocol that a user's arguments describe."""
        if loo + (test is not None) + (folds is not None or fold is not None or together) > 1:
            raise UsageError("choose one of leave-one-out, folds and a test file")
        folds = 10 if folds is None else folds
        if not isinstance(folds, int) or not 2 <= folds <= MAX_FOLDS:
            raise UsageError(f"folds must be a number from 2 to {MAX_FOLDS:,}, not {folds!r}")
        held = list(range(folds) if fold is None else [fold] if isinstance(fold, int) else fold)
        if not held or any(number not in range(folds) for number in held):
            raise UsageError(f"a fold is a number from 0 to {folds - 1}, but these are {held}")
        if together and len(set(held)) == folds:
            raise UsageError("holding out every fold together leaves nothing to learn from")
        return cls(loo, test, folds, tuple(sorted(set(held))), together)

    def splits(self, entries: Sequence[Entry], job: Job) -> list[Split]:
        """The splits that have a word to test. Leave-one-out trains on its own test words."""
        if self.loo or self.test is not None:
            tested = entries if self.test is None else self.test
            splits = [Split(list(entries), items_of(tested, job))]
        else:
            rounds = [self.held] if self.together else [[number] for number in self.held]
            splits = list(fold_splits(entries, job, self.folds, rounds))
        return [split for split in splits if split.items]

    def __str__(self) -> str:
        if self.loo:
            return "loo"
        if self.test is not None:
            return f"test={self.test.fingerprint}"
        if len(self.held) == self.folds:
            return f"folds={self.folds}"
        return f"folds={('+' if self.together else ',').join(map(str, self.held))}/{self.folds}"
