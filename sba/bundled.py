"""The English models that come with sba, unpacked into the cache on first use."""

import os
import threading
import zlib
from functools import cache
from importlib.machinery import EXTENSION_SUFFIXES

from sba import storage
from sba._version import VERSION
from sba.cache import fetch
from sba.errors import ModelFileError
from sba.lexicon.entries import Entry
from sba.methods import Job, State
from sba.settings import Methods, Settings, dump_methods, restore_methods
from sba.table import Table

PACKAGE = os.path.dirname(__file__)
FOLDER = os.path.join(PACKAGE, "english")
GUESSED = 0.25
"""The weight of a row that analogy divided. Only heavier rows come from a dictionary."""

_lock = threading.RLock()


class Bundle:
    """One bundled file. Its methods are not touched until a word needs analogy."""

    def __init__(self, path: str) -> None:
        try:
            with open(path, "rb") as file:
                header = file.read(storage.HEADER_SIZE)
        except FileNotFoundError:
            raise ModelFileError(f"{path} is missing; reinstall sba") from None
        self._path, self._name = path, os.path.basename(path).removesuffix(".sba")
        self._version = f"{zlib.crc32(header[:-4] + VERSION.encode()):08x}"
        self._methods: Methods | None = None
        state = fetch(f"{self._name}-words", self._version, self._unpack_words)
        self.settings = Settings.from_json(state.meta["settings"])
        self.alphabet = frozenset[str](state.meta["alphabet"])
        self.table = Table(state.arrays["words"])

    def methods(self) -> Methods:
        with _lock:
            if self._methods is None:
                version = f"{self._version}-{_layout():08x}"
                state = fetch(f"{self._name}-index", version, self._build_index)
                self._methods = restore_methods(state, self.settings)
            return self._methods

    def entries(self) -> list[Entry]:
        """The entries that another method may learn from."""
        rows = self.table.entries()
        if self.settings.job.phonemes:
            return [Entry("", None, tuple(row.word.split(" ")), row.boundaries) for row in rows]
        return [row for row in rows if row.weight > GUESSED and self.alphabet.issuperset(row.word)]

    def _unpack_words(self) -> State:
        meta, arrays = storage.read(self._path)
        kept = {key: meta[key] for key in ("settings", "alphabet")}
        return State(kept, {"words": memoryview(bytes(arrays["words"]))})

    def _build_index(self) -> State:
        state = storage.without_derived(storage.read(self._path))
        return dump_methods(restore_methods(state, self.settings))


def bundle_for(job: Job) -> Bundle:
    """The bundled English for a job, opened once in a process."""
    spoken = "phonemes" if job.phonemes else "syllables"
    name = "pronunciations" if job.task == "pronounce" else spoken
    with _lock:
        return _open(os.path.join(FOLDER, f"{name}.sba"))


@cache
def _open(path: str) -> Bundle:
    return Bundle(path)


def _layout() -> int:
    """A number that changes with the compiled code that lays out derived arrays."""
    checksum = 0
    for name in sorted(os.listdir(PACKAGE)):
        if name.startswith(("_index", "_learn")) and name.endswith(tuple(EXTENSION_SUFFIXES)):
            with open(os.path.join(PACKAGE, name), "rb") as file:
                checksum = zlib.crc32(file.read(), checksum)
    return checksum
