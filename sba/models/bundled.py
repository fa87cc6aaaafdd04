"""The models that come with a language, unpacked into the cache on first use."""

import os
import zlib
from functools import cache

from sba._version import VERSION
from sba.core.locks import Lock
from sba.errors import ModelFileError, UsageError
from sba.io import model_file
from sba.io.cache import fetch
from sba.io.model_file import Payload
from sba.languages.language import Language
from sba.lexicon.entries import Entry, Guessed
from sba.methods import Job
from sba.models.settings import DEFAULT_METHOD, Methods, Settings, dump_methods, restore_methods
from sba.models.table import WordTable

_OLD_GUESS = 0.25
"""In English that release 0.1.0 stored, the weight of a row that analogy divided."""

_LAYOUT = f"{VERSION} {model_file.VERSION}".encode()

_lock = Lock()


class Bundle:
    """One bundled file. Its methods are not touched until a word needs analogy."""

    def __init__(self, path: str, code: str | None) -> None:
        try:
            with open(path, "rb") as file:
                header = file.read(model_file.HEADER_SIZE)
        except FileNotFoundError:
            raise ModelFileError(f"{path} is missing; install its package again") from None
        self._path = path
        self._name = f"{code}-{os.path.basename(path).removesuffix('.sba')}"
        self.checksum = zlib.crc32(header[:-4])
        """Tells this file from that of another release."""
        self._version = f"{zlib.crc32(_LAYOUT, self.checksum):08x}"
        self._methods: dict[bool, Methods] = {}
        state = fetch(f"{self._name}-words", self._version, self._unpack_words)
        self.settings = Settings.from_json(state.meta["settings"])
        self.alphabet = frozenset[str](state.meta["alphabet"])
        self.table = WordTable(state.arrays["words"], state.meta["phonemes"])

    def serves(self, settings: Settings) -> bool:
        """Whether a model with these settings needs no training. The reranker can be left off."""
        usual = [{}, {"rerank": False}, {"rerank": self.settings.options.get("rerank")}]
        is_default = settings.method == DEFAULT_METHOD and not settings.job.vowels
        return is_default and settings.options in usual

    def methods(self, rerank: bool) -> Methods:
        with _lock:
            if rerank not in self._methods:
                state = fetch(f"{self._name}-methods", self._version, self._unpack_methods)
                options = {**self.settings.options, "rerank": True}
                if not rerank:
                    del options["rerank"]
                settings = self.settings._replace(options=options)
                self._methods[rerank] = restore_methods(state, settings)
            return self._methods[rerank]

    def entries(self) -> list[Entry]:
        """The entries that another method may learn from."""
        rows = self.table.entries()
        if self.settings.job.phonemes:
            return [Entry("", None, tuple(row.word.split(" ")), row.boundaries) for row in rows]
        attested = (row for row in rows if not isinstance(row, Guessed))
        # A pack whose rows are all derived has nothing better to offer.
        return [row for row in list(attested) or rows if self.alphabet.issuperset(row.word)]

    def _unpack_words(self) -> Payload:
        meta, arrays = model_file.read(self._path)
        kept = {key: meta[key] for key in ("settings", "alphabet")}
        kept["phonemes"] = sorted(WordTable(arrays["words"], meta.get("phonemes", ())).phonemes())
        return Payload(kept, {"words": memoryview(bytes(arrays["words"]))})

    def _unpack_methods(self) -> Payload:
        state = model_file.without_derived(model_file.read(self._path))
        return dump_methods(restore_methods(state, self.settings))


def is_old_guess(rows: list[Entry], language: Language) -> bool:
    """Whether a word's rows are a guess that release 0.1.0 stored, without its probability."""
    return bool(language.code) and type(rows[0]) is Entry and rows[0].weight == _OLD_GUESS


def bundle_for(language: Language, job: Job) -> Bundle:
    """A language's model for a job, opened once in a process."""
    spoken = "phonemes" if job.phonemes else "syllables"
    name = "pronunciations" if job.task == "pronounce" else spoken
    if language.has_model("syllables") and not language.has_model(name):
        raise UsageError(f"{language.name} was installed without {name}; it divides spellings only")
    with _lock:
        return _open(os.path.join(language.folder, f"{name}.sba"), language.code)


@cache
def _open(path: str, code: str | None) -> Bundle:
    return Bundle(path, code)
