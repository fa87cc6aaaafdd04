"""States that are slow to derive, kept between runs. Nothing fails if they cannot be kept."""

import os
import stat
import time
import warnings
from collections.abc import Callable
from contextlib import suppress

from sba.errors import ModelFileError, SbaWarning
from sba.io import model_file
from sba.io.model_file import Payload

MOST_BYTES = 2**30
"""Beyond this, the entries that have gone unused the longest are removed."""
_VERSIONS_KEPT = 2
"""Two installations can share a folder without rebuilding each other's entries."""
_ABANDONED_SECONDS = 3600
_BUNDLED_KINDS = ("-words.", "-methods.", "-index.")

_unwritable: set[str] = set()
"""The folders that this process has warned of."""


def folder() -> str:
    """`SBA_CACHE`, or the user's cache folder."""
    if chosen := os.environ.get("SBA_CACHE"):
        return chosen
    from platformdirs import user_cache_dir

    return user_cache_dir("sba", appauthor=False)


def fetch(name: str, version: str, build: Callable[[], Payload]) -> Payload:
    """The kept state, checked and mapped; or a newly built one, which is kept if possible.

    Processes that start at once each build it, and each replaces the entry in one step.
    """
    path = _path(name, version)
    if kept := _mapped(path):
        return kept
    state = build()
    try:
        _write(path, state)
    except OSError as error:
        # Windows does not replace an entry that another process has just written and mapped.
        if kept := _mapped(path):
            return kept
        _warn(error)
        return state
    del state  # the mapped copy is shared with other processes, and need not stay in memory
    return _mapped(path) or build()


def keep(name: str, version: str, state: Payload) -> None:
    """Put a state where `fetch` will find it, if that is possible and it is not there yet."""
    path = _path(name, version)
    if not os.path.exists(path):
        with suppress(OSError):
            _write(path, state)


def _path(name: str, version: str) -> str:
    return os.path.join(folder(), f"{name}.{version}.cache")


def _mapped(path: str) -> Payload | None:
    with suppress(OSError, ModelFileError):
        # An entry is trusted, so another user's is not taken.
        if not hasattr(os, "getuid") or os.stat(path).st_uid in (0, os.getuid()):
            return model_file.mapped(path)
    return None


def _write(path: str, state: Payload) -> None:
    from sba.io.writing import atomic_write

    os.makedirs(folder(), exist_ok=True)
    with atomic_write(path) as file:
        model_file.write(file, state)
    with suppress(OSError):
        # Writing into a mapped file would kill its readers. Windows forbids that by itself,
        # and there a read-only file could not be removed.
        if os.name == "posix":
            os.chmod(path, stat.S_IMODE(os.stat(path).st_mode) & ~0o222)
        _prune(path)


def _warn(error: OSError) -> None:
    if folder() not in _unwritable:
        _unwritable.add(folder())
        message = (
            f"cannot write the cache in {folder()} ({error.strerror or error}), so every run "
            "takes a second or two longer to start; set SBA_CACHE to a folder that can be written"
        )
        warnings.warn(message, SbaWarning, stacklevel=2)


def _prune(newest: str) -> None:
    """Remove an entry's older versions, entries beyond the limit, and abandoned drafts."""
    name = os.path.basename(newest).partition(".")[0]
    entries, useless = [], []
    for file in list(os.scandir(folder())):
        status = file.stat()
        if file.path != newest and _is_entry(file):
            entries.append((max(status.st_atime, status.st_mtime), status.st_size, file))
        elif file.name.startswith(".sba-") and time.time() - status.st_mtime > _ABANDONED_SECONDS:
            useless.append(file.path)
    size, versions = os.path.getsize(newest), 1
    for _, own_size, file in sorted(entries, key=lambda entry: -entry[0]):
        is_version = file.name.startswith(f"{name}.")
        versions += is_version
        if size + own_size > MOST_BYTES or (is_version and versions > _VERSIONS_KEPT):
            useless.append(file.path)
        else:
            size += own_size
    for path in useless:
        with suppress(OSError):  # Windows keeps a file for as long as it is mapped
            os.unlink(path)


def _is_entry(file: os.DirEntry[str]) -> bool:
    """Whether a file is sba's, since the user may have chosen a folder that others use too."""
    if not file.name.endswith(".cache") or not file.is_file():
        return False
    return file.name.startswith("text-") or any(kind in file.name for kind in _BUNDLED_KINDS)
