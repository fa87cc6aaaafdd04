"""The inside of a model: training, look-up, added words and its stored state.

An engine's names without an underscore are what the rest of sba may use. Users see none of them.
"""

from __future__ import annotations

import os
import warnings
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from itertools import chain
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self

from sba.analysis import Analysis
from sba.core._words import Lookup
from sba.core.locks import Lock
from sba.errors import (
    LexiconError,
    MissingLanguageError,
    ModelFileError,
    OtherKindError,
    SbaWarning,
    UsageError,
)
from sba.io import model_file
from sba.io.model_file import Payload
from sba.languages import DEFAULT_LANGUAGE, find_language
from sba.lexicon.entries import Entry, Guessed, fold
from sba.methods import METHODS, Job, Method
from sba.models.arguments import LexiconLike, entries_of
from sba.models.bundled import Bundle, bundle_for
from sba.models.settings import (
    Methods,
    Settings,
    dump_methods,
    extend_methods,
    restore_methods,
)
from sba.models.table import WordTable

if TYPE_CHECKING:
    from sba.languages.parts import Grammar

FOLLOWER = 0.99
"""The probability of a regular form that follows an added word."""
_CLASSES = {"syllabify": "Syllabifier", "pronounce": "Pronouncer"}


class Counts(NamedTuple):
    """What became of a lexicon in training. Entries that are not examples serve look-up."""

    entries: int
    examples: int
    unaligned: int


class Engine(ABC):
    """A table of known words in front of trained methods. Threads may share one.

    Those that ask take no lock. Methods never change: `add` makes new ones beside the old, which
    share all that is large, and then puts them in their place.
    """

    task: ClassVar[str]
    lookup: Lookup
    """The compiled way into the table, which knows no word if look-up is off."""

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
        if bundle.serves(settings):
            self._start_bundle(settings, bundle)
        else:
            self._train(bundle.entries(), settings.checked(), progress, bundle.table)

    @classmethod
    def for_bundle(cls, rows: list[Entry], examples: list[Entry], settings: Settings) -> Self:
        """An engine that looks up `rows`, but learns from `examples` alone."""
        engine = cls.__new__(cls)
        table = WordTable.of(cls.rows_of(rows, settings.job))
        engine._train(examples, settings.checked(), True, table)
        return engine

    def _start_bundle(self, settings: Settings, bundle: Bundle) -> None:
        options = {**bundle.settings.options, **settings.options}
        own = settings._replace(
            options=options, job=bundle.settings.job, parts=bundle.settings.parts
        )
        self._start(own, bundle.table, bundle.alphabet, bundle)

    def _start(
        self,
        settings: Settings,
        table: WordTable,
        alphabet: Iterable[str],
        source: Methods | Bundle,
    ) -> None:
        self.language = find_language(settings.language)
        self.alphabet = frozenset(alphabet)
        self.table = table.copy()
        self.settings = settings
        self.edition = 0
        """Goes up with every `add`, for those who cache answers."""
        self._lock = Lock()
        self._source = source
        self._methods = None if isinstance(source, Bundle) else source
        self._added: dict[str, list[Entry]] = {}
        """Kept for a bundle, whose methods may not be open yet, and which pickles as these."""

    @property
    def settings(self) -> Settings:
        return self._settings

    @settings.setter
    def settings(self, settings: Settings) -> None:
        self._settings = settings
        self._renew_lookup()

    def _renew_lookup(self) -> None:
        table = self.table if self.settings.lookup else WordTable(b"")
        self.lookup = Lookup(table.rows, table.added, self.alphabet, fold, bool(self.language.code))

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
            table = WordTable.of(self.rows_of(entries, settings.job))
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
        self._start(settings, table, chain(symbols, methods["main"].other_letters()), methods)

    @staticmethod
    @abstractmethod
    def rows_of(entries: Iterable[Entry], job: Job) -> list[Entry]:
        """The entries that can answer a look-up, as the table holds them."""

    @abstractmethod
    def _completed(self, entries: list[Entry], methods: Methods) -> list[Entry]:
        """Added entries with what the methods, as they were at the start, need to learn them."""

    @property
    def methods(self) -> Methods:
        if self._methods is None:
            with self._lock:
                if self._methods is None:
                    self._methods = self._taught(self._untaught(), self._added)
        return self._methods

    def _untaught(self) -> Methods:
        if isinstance(self._source, Bundle):
            return self._source.methods(bool(self.settings.options.get("rerank")))
        return self._source

    def _taught(self, methods: Methods, added: Mapping[str, list[Entry]]) -> Methods:
        if not added:
            return methods
        entries = self._completed(list(chain.from_iterable(added.values())), self._untaught())
        return extend_methods(methods, entries, self.settings)

    @property
    def method(self) -> Method:
        return self.methods["main"]

    def find(self, key: str) -> list[Entry]:
        """The rows of a folded word, best first; none if look-up is off."""
        return self.table.find(key) if self._settings.lookup else []

    @property
    def grammar(self) -> Grammar | None:
        """The rules by which an unknown word follows its parts, if this model lets it."""
        return self.language.grammar() if self._settings.parts and self._settings.lookup else None

    @property
    def own_words(self) -> dict[str, bytes]:
        """The rows of each word that has been added."""
        return self.table.added if self._settings.lookup else {}

    @abstractmethod
    def _inflected(self, word: str, form: str) -> Entry | None:
        """The row that a regular form of a listed word gets from it."""

    def _regular_forms(self, words: Iterable[str]) -> list[tuple[str, str]]:
        """The listed forms that are made of some words by rule, each with its word."""
        grammar = None if self.settings.job.phonemes else self.grammar
        pairs = (
            ((word, form) for word in words for form in grammar.inflections(word))
            if grammar
            else ()
        )
        found = []
        for word, form in pairs:
            rows = self.table.find(form)
            is_own = form in self.table.added and not isinstance(rows[0], Guessed)
            expected = self._inflected(word, form) if rows and not is_own else None
            if expected and _outline(expected) == _outline(rows[0]):
                found.append((word, form))
        return found

    def add(self, entries: Iterable[Entry | str | Iterable[Entry | str]]) -> None:
        """Replace what the engine knows of the entries' words, or else change nothing."""
        with self._lock:
            added, rows = self._checked(entries)
            if self._methods is not None:
                self._methods = self._taught(self._methods, added)
            if isinstance(self._source, Bundle):
                self._added.update(added)
            followers = [pair for pair in self._regular_forms(added) if pair[1] not in added]
            self.table.added.update(rows)
            forms = (self._inflected(*pair) for pair in followers)
            self.table.added.update(WordTable.of(filter(None, forms)).by_word())
            # A language's rules say how to read the letters that its own words lack.
            if not self.language.code:
                keys = (key.split(" ") if self.settings.job.phonemes else key for key in added)
                if new := set(chain.from_iterable(keys)) - self.alphabet:
                    self.alphabet |= new
                    self._renew_lookup()
            self.edition += 1

    def _checked(self, items: Iterable[Any]) -> tuple[dict[str, list[Entry]], dict[str, bytes]]:
        """What `add` was given: as entries and as rows, both by the table's key."""
        from sba.models.additions import flattened, in_notation

        job = self.settings.job
        added: dict[str, list[Entry]] = {}
        rows: list[Entry] = []
        for entry in entries_of(flattened(items), job.phonemes):
            if entry.phonemes and (job.phonemes or job.task == "pronounce"):
                inventory = self.alphabet if job.phonemes else self.table.phonemes()
                entry = in_notation(entry, inventory, self.language)
            if not (found := self.rows_of([entry], job)):
                shown = entry.word or " ".join(entry.phonemes or ())
                raise LexiconError(f"cannot add {shown!r}: it has no {_answer_name(job)}")
            added.setdefault(found[0].word, []).append(entry)
            rows += found
        return added, WordTable.of(rows).by_word()

    def reference(self) -> dict[str, Any] | None:
        """For a language's own model, its name and its added words, in plain values."""
        if not isinstance(self._source, Bundle):
            return None
        with self._lock:
            added = [tuple(entry) for entries in self._added.values() for entry in entries]
        return {"settings": self.settings.to_json(), "file": self._source.checksum, "added": added}

    @classmethod
    def from_reference(cls, reference: Mapping[str, Any]) -> Self:
        """Undo `reference`, with the model that is installed."""
        engine, settings = cls.__new__(cls), Settings.from_json(reference["settings"])
        bundle = bundle_for(find_language(settings.language), settings.job)
        if bundle.checksum != reference["file"]:
            message = (
                f"the model was pickled where another release of the language {settings.language!r}"
                " was installed, so some answers may differ; `save` keeps a model whole"
            )
            warnings.warn(message, SbaWarning, stacklevel=3)
        engine._start_bundle(settings, bundle)
        if reference["added"]:
            engine.add(map(Entry._make, reference["added"]))
        return engine

    def save(self, path: str | os.PathLike[str], packed: bool = False) -> None:
        """Write a model file. A `packed` one is smaller, and slower to open."""
        from sba.io.writing import atomic_write

        state = self.dump()
        with atomic_write(path) as file:
            model_file.write(file, state, packed)

    def dump(self) -> Payload:
        """Everything that a model file holds."""
        with self._lock:
            methods, alphabet, added = self.methods, self.alphabet, self.table.added.copy()
        meta, arrays = model_file.without_derived(dump_methods(methods))
        meta.update(settings=self.settings.to_json(), alphabet=sorted(alphabet))
        meta.update(phonemes=sorted(self.table.phonemes()))
        if added:
            arrays["added_words"] = memoryview(b"".join(added.values()))
        return Payload(meta, {"words": self.table.rows.data, **arrays})

    @classmethod
    def restore(cls, state: Payload, name: str) -> Self:
        """Undo `dump`. Errors name the state's origin as `name`."""
        engine = cls.__new__(cls)
        try:
            settings = Settings.from_json(state.meta["settings"])
            if settings.job.task != cls.task:
                held = _CLASSES[settings.job.task]
                raise OtherKindError(f"{name} holds a {held}, not a {_CLASSES[cls.task]}")
            if settings.method not in METHODS:
                raise ModelFileError(
                    f"{name} is from a newer sba: it needs the method {settings.method!r}"
                )
            methods = restore_methods(model_file.without_derived(state), settings)
            table = WordTable(state.arrays["words"], map(str, state.meta.get("phonemes", ())))
            table.added = WordTable(state.arrays.get("added_words", b"")).by_word()
            engine._start(settings.checked(), table, map(str, state.meta["alphabet"]), methods)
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


def _outline(row: Entry) -> object:
    """A row's answer, less the weak vowel of its ending, on which dictionaries differ."""
    return (row.phonemes[:-2], len(row.phonemes)) if row.phonemes else row.boundaries


def _answer_name(job: Job) -> str:
    if job.task == "pronounce":
        return "spelling with phonemes, such as 'city\\tS IH1 T IY0'"
    return "divided phonemes" if job.phonemes else "divided spelling, such as 'ab-nor-mal'"
