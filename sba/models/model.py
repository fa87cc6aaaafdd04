"""What `Syllabifier` and `Pronouncer` share: training, look-up, added words and files."""

from __future__ import annotations

import io
import os
import threading
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self

from sba.analysis import Analysis, within_mass
from sba.errors import LexiconError, ModelFileError, SbaWarning
from sba.io import model_file
from sba.io.model_file import Payload
from sba.lexicon.entries import Entry
from sba.methods import METHODS, Example, Job, Method
from sba.models.arguments import Words, answers_wanted, check_positive, entries_of
from sba.models.bundled import bundle_for
from sba.models.settings import DEFAULT_METHOD, Methods, Settings, dump_methods, restore_methods
from sba.models.table import WordTable

if TYPE_CHECKING:
    from sba.io.text import Path


_CLASSES = {"syllabify": "Syllabifier", "pronounce": "Pronouncer"}


class Counts(NamedTuple):
    """What became of a lexicon in training. Entries that are not examples serve look-up."""

    entries: int
    examples: int
    unaligned: int


class Model(ABC):
    """A table of known words in front of trained methods. Threads may share one."""

    _task: ClassVar[str]

    def __init__(self, lexicon: Words | None, settings: Settings, progress: bool) -> None:
        if lexicon is not None:
            self._train(entries_of(lexicon, settings.job.phonemes), settings.checked(), progress)
            return
        bundle = bundle_for(settings.job)
        if settings.method == DEFAULT_METHOD and not settings.options and not settings.job.vowels:
            own = bundle.settings._replace(mode=settings.mode, lookup=settings.lookup, english=True)
            self._start(own, bundle.table, bundle.alphabet, bundle.methods)
            return
        settings = settings._replace(english=True).checked()
        self._train(bundle.entries(), settings, progress, bundle.table)

    def _start(
        self,
        settings: Settings,
        table: WordTable,
        alphabet: Iterable[str],
        get: Callable[[], Methods],
    ) -> None:
        self._settings = settings
        self._alphabet = frozenset(alphabet)
        self._lock = threading.RLock()
        self._known, self._get_methods = table, get
        # Added entries wait in these until the table or the methods are next needed.
        self._unlisted: dict[str, list[Entry]] = {}
        self._unlearned: list[Entry] = []
        self._edition = 0
        """Goes up with every `add`, for those who cache answers."""

    def _train(
        self,
        entries: list[Entry],
        settings: Settings,
        progress: bool,
        table: WordTable | None = None,
    ) -> None:
        from sba.methods.examples import aligned, examples_of

        entries = aligned(entries, settings.job, progress)
        if table is None:
            table = WordTable.of(self._rows(entries, settings.job))
        stages = settings.stages()
        examples = {
            stage: examples_of(entries, job, undivided=method.undivided)
            for stage, (method, job, _) in stages.items()
        }
        unaligned = sum(1 for e in entries if e.word and e.phonemes and e.alignment is None)
        self._counted = Counts(len(entries), len(examples["main"]), unaligned)
        del entries  # training needs the memory
        methods = {
            stage: method.train(examples[stage], job, options, progress)
            for stage, (method, job, options) in stages.items()
        }
        symbols = chain.from_iterable(example.symbols for example in examples["main"])
        self._start(settings, table, symbols, lambda: methods)

    @staticmethod
    @abstractmethod
    def _rows(entries: Iterable[Entry], job: Job) -> list[Entry]:
        """The entries that can answer a look-up, as the table holds them."""

    @abstractmethod
    def _completed(self, entries: list[Entry], methods: Methods) -> list[Entry]:
        """Added entries with what the methods need to learn from them."""

    @property
    def _table(self) -> WordTable:
        if self._unlisted:
            with self._lock:
                if self._unlisted:
                    rows = list(chain.from_iterable(self._unlisted.values()))
                    self._known = self._known.updated(rows)
                    self._unlisted = {}
        return self._known

    @property
    def _methods(self) -> Methods:
        with self._lock:
            methods = self._get_methods()
            if self._unlearned:
                entries = self._completed(self._unlearned, methods)
                methods = {
                    stage: _extended(methods[stage], entries, job)
                    for stage, (_, job, _) in self._settings.stages().items()
                }
                self._get_methods, self._unlearned = lambda: methods, []
            return methods

    @property
    def _method(self) -> Method:
        return self._methods["main"]

    def _find(self, key: str) -> list[Entry]:
        """The rows of a folded word, best first; none if look-up is off."""
        return self._table.find(key) if self._settings.lookup else []

    def add(self, *entries: Entry | str) -> None:
        """Add entries such as `"da-ta-set"` or `"dataset\\tD EY1 T AH0 S EH2 T"`.

        They replace what the model knew of their words, and bear on similar words at once.
        """
        job = self._settings.job
        added = entries_of(entries, job.phonemes)
        rows: dict[str, list[Entry]] = {}
        for entry in added:
            if not (found := self._rows([entry], job)):
                shown = entry.word or " ".join(entry.phonemes or ())
                raise LexiconError(f"cannot add {shown!r}: it has no {_answer_name(job)}")
            rows.setdefault(found[0].word, []).extend(found)
        WordTable.of(chain.from_iterable(rows.values()))  # refuses a malformed entry now, not later
        symbols = [(entry.phonemes or ()) if job.phonemes else entry.word for entry in added]
        with self._lock:
            self._unlisted.update(rows)
            self._unlearned += added
            self._alphabet = self._alphabet.union(*symbols)
            self._edition += 1

    def save(self, path: Path) -> None:
        """Write the model, added words included, to one file: whole or not at all."""
        self._save(path, packed=False)

    def _save(self, path: Path, packed: bool) -> None:
        from sba.io.writing import atomic_write

        state = self._dump()
        with atomic_write(path) as file:
            model_file.write(file, state, packed)

    def _dump(self) -> Payload:
        with self._lock:
            meta, arrays = model_file.without_derived(dump_methods(self._methods))
            meta.update(settings=self._settings.to_json(), alphabet=sorted(self._alphabet))
            return Payload(meta, {"words": self._table.rows.data, **arrays})

    @classmethod
    def load(cls, path: Path) -> Self:
        """Read a file that `save` or `sba train` wrote."""
        model = cls.__new__(cls)
        model._restore(model_file.read(path), os.fspath(path))
        return model

    def _restore(self, state: Payload, name: str) -> None:
        try:
            settings = Settings.from_json(state.meta["settings"])
            if settings.job.task != self._task:
                held = _CLASSES[settings.job.task]
                raise ModelFileError(f"{name} holds a {held}, not a {_CLASSES[self._task]}")
            if settings.method not in METHODS:
                raise ModelFileError(
                    f"{name} is from a newer sba: it needs the method {settings.method!r}"
                )
            methods = restore_methods(model_file.without_derived(state), settings)
            table, alphabet = WordTable(state.arrays["words"]), map(str, state.meta["alphabet"])
            self._start(settings.checked(), table, alphabet, lambda: methods)
        except ModelFileError:
            raise
        except KeyError as error:
            model_file.damaged(name, f"it lacks {error}")
        except (ValueError, TypeError, AttributeError, IndexError, OverflowError) as error:
            model_file.damaged(name, error)

    def __getstate__(self) -> bytes:
        file = io.BytesIO()
        model_file.write(file, self._dump())
        return file.getvalue()

    def __setstate__(self, data: bytes) -> None:
        self._restore(model_file.parse(data, "the pickled model"), "the pickled model")

    def __repr__(self) -> str:
        return f"<{type(self).__name__}: {self._settings.method}, {len(self._table):,} entries>"

    @abstractmethod
    def _analyze_many(self, words: list[Any], n: int, count: int | None) -> list[list[Analysis]]:
        """Up to `n` distinct analyses of each word of one chunk."""

    def analyze(
        self,
        word: str | Sequence[str],
        n: int | None = None,
        *,
        pmass: float | None = None,
        count: int | None = None,
    ) -> list[Analysis]:
        """The best `n` distinct answers, best first; one, unless `n` or `pmass` is given.

        With `pmass`, only as many as it takes for their probabilities to add up to it.
        With `count`, only answers of that many syllables.
        """
        if count is not None:
            check_positive("count", count)
        analyses = self._analyze_many([word], answers_wanted(n, pmass), count)[0]
        best = analyses[0]
        found = best.boundaries if best.phoneme_boundaries is None else best.phoneme_boundaries
        if count is not None and found is not None and len(found) + 1 != count:
            message = f"{best.word!r} cannot be held to a count of {count}"
            warnings.warn(message, SbaWarning, stacklevel=2)
        return within_mass(analyses, pmass)


def _answer_name(job: Job) -> str:
    if job.task == "pronounce":
        return "spelling with phonemes, such as 'city\\tS IH1 T IY0'"
    return "divided phonemes" if job.phonemes else "divided spelling, such as 'ab-nor-mal'"


def _extended(method: Method, entries: list[Entry], job: Job) -> Method:
    from sba.methods.examples import example_of

    examples: list[Example] = [found for entry in entries if (found := example_of(entry, job))]
    return method.extended(examples) if examples else method
