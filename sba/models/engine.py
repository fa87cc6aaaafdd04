"""The inside of a model: training, look-up, added words and its stored state.

An engine's names without an underscore are what the rest of sba may use. Users see none of them.
"""

from __future__ import annotations

import os
import threading
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from itertools import chain
from typing import Any, ClassVar, NamedTuple, Self

from sba.analysis import Analysis
from sba.errors import LexiconError, MissingLanguageError, ModelFileError, UsageError
from sba.io import model_file
from sba.io.model_file import Payload
from sba.languages import DEFAULT_LANGUAGE, find_language
from sba.lexicon.entries import Entry
from sba.methods import METHODS, Example, Job, Method
from sba.models.arguments import LexiconLike, entries_of
from sba.models.bundled import bundle_for
from sba.models.settings import DEFAULT_METHOD, Methods, Settings, dump_methods, restore_methods
from sba.models.table import WordTable

_CLASSES = {"syllabify": "Syllabifier", "pronounce": "Pronouncer"}


class Counts(NamedTuple):
    """What became of a lexicon in training. Entries that are not examples serve look-up."""

    entries: int
    examples: int
    unaligned: int


class Engine(ABC):
    """A table of known words in front of trained methods. Threads may share one."""

    task: ClassVar[str]

    def __init__(self, lexicon: LexiconLike | None, settings: Settings, progress: bool) -> None:
        if lexicon is not None:
            if settings.language is not None:
                raise UsageError("give a lexicon or a language, not both")
            self._train(entries_of(lexicon, settings.job.phonemes), settings.checked(), progress)
            return
        language = find_language(
            DEFAULT_LANGUAGE if settings.language is None else settings.language
        )
        settings = settings._replace(language=language.code)
        bundle = bundle_for(language, settings.job)
        if settings.method == DEFAULT_METHOD and not settings.options and not settings.job.vowels:
            own = settings._replace(options=bundle.settings.options, job=bundle.settings.job)
            self._start(own, bundle.table, bundle.alphabet, bundle.methods)
        else:
            self._train(bundle.entries(), settings.checked(), progress, bundle.table)

    @classmethod
    def for_bundle(cls, rows: list[Entry], examples: list[Entry], settings: Settings) -> Self:
        """An engine that looks up `rows`, but learns from `examples` alone."""
        engine = cls.__new__(cls)
        table = WordTable.of(cls._rows(rows, settings.job))
        engine._train(examples, settings.checked(), True, table)
        return engine

    def _start(
        self,
        settings: Settings,
        table: WordTable,
        alphabet: Iterable[str],
        get: Callable[[], Methods],
    ) -> None:
        self.settings = settings
        self.language = find_language(settings.language)
        self.alphabet = frozenset(alphabet)
        self._lock = threading.RLock()
        self._known, self._get_methods = table, get
        # Added entries wait in these until the table or the methods are next needed.
        self._unlisted: dict[str, list[Entry]] = {}
        self._unlearned: list[Entry] = []
        self.edition = 0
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
        self.counts = Counts(len(entries), len(examples["main"]), unaligned)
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
    def table(self) -> WordTable:
        if self._unlisted:
            with self._lock:
                if self._unlisted:
                    rows = list(chain.from_iterable(self._unlisted.values()))
                    self._known = self._known.updated(rows)
                    self._unlisted = {}
        return self._known

    @property
    def methods(self) -> Methods:
        with self._lock:
            methods = self._get_methods()
            if self._unlearned:
                entries = self._completed(self._unlearned, methods)
                methods = {
                    stage: _extended(methods[stage], entries, job)
                    for stage, (_, job, _) in self.settings.stages().items()
                }
                self._get_methods, self._unlearned = lambda: methods, []
            return methods

    @property
    def method(self) -> Method:
        return self.methods["main"]

    def find(self, key: str) -> list[Entry]:
        """The rows of a folded word, best first; none if look-up is off."""
        return self.table.find(key) if self.settings.lookup else []

    def add(self, entries: Iterable[Entry | str]) -> None:
        """Replace what the engine knows of the entries' words."""
        job = self.settings.job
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
            self.alphabet = self.alphabet.union(*symbols)
            self.edition += 1

    def save(self, path: str | os.PathLike[str], packed: bool = False) -> None:
        """Write a model file. A `packed` one is smaller, and slower to open."""
        from sba.io.writing import atomic_write

        state = self.dump()
        with atomic_write(path) as file:
            model_file.write(file, state, packed)

    def dump(self) -> Payload:
        """Everything that a model file holds."""
        with self._lock:
            meta, arrays = model_file.without_derived(dump_methods(self.methods))
            meta.update(settings=self.settings.to_json(), alphabet=sorted(self.alphabet))
            return Payload(meta, {"words": self.table.rows.data, **arrays})

    @classmethod
    def restore(cls, state: Payload, name: str) -> Self:
        """Undo `dump`. Errors name the state's origin as `name`."""
        engine = cls.__new__(cls)
        try:
            settings = Settings.from_json(state.meta["settings"])
            if settings.job.task != cls.task:
                held = _CLASSES[settings.job.task]
                raise ModelFileError(f"{name} holds a {held}, not a {_CLASSES[cls.task]}")
            if settings.method not in METHODS:
                raise ModelFileError(
                    f"{name} is from a newer sba: it needs the method {settings.method!r}"
                )
            methods = restore_methods(model_file.without_derived(state), settings)
            table, alphabet = WordTable(state.arrays["words"]), map(str, state.meta["alphabet"])
            engine._start(settings.checked(), table, alphabet, lambda: methods)
        except ModelFileError:
            raise
        except MissingLanguageError as error:
            raise ModelFileError(f"{name} cannot be opened, because {error}") from None
        except KeyError as error:
            model_file.damaged(name, f"it lacks {error}")
        except (ValueError, TypeError, AttributeError, IndexError, OverflowError) as error:
            model_file.damaged(name, error)
        return engine

    @abstractmethod
    def analyze_many(self, words: list[Any], n: int, count: int | None) -> list[list[Analysis]]:
        """Up to `n` distinct analyses of each word of one chunk."""


def _answer_name(job: Job) -> str:
    if job.task == "pronounce":
        return "spelling with phonemes, such as 'city\\tS IH1 T IY0'"
    return "divided phonemes" if job.phonemes else "divided spelling, such as 'ab-nor-mal'"


def _extended(method: Method, entries: list[Entry], job: Job) -> Method:
    from sba.methods.examples import example_of

    examples: list[Example] = [found for entry in entries if (found := example_of(entry, job))]
    return method.extended(examples) if examples else method
