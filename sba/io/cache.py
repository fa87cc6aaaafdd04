"""States that are slow to derive, kept between runs. Nothing fails if they cannot be kept."""

import os
import time
from collections.abc import Callable
from contextlib import suppress

from sba.errors import ModelFileError
from sba.io import model_file
from sba.io.model_file import Payload

_VERSIONS_KEPT = 2
"""Two installations can share a folder without rebuilding each other's entries."""
_ABANDONED_SECONDS = 3600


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
    path = os.path.join(folder(), f"{name}.{version}.cache")
    with suppress(OSError, ModelFileError):
        # Derived arrays are trusted, so another user's are not taken.
        if not hasattr(os, "getuid") or os.stat(path).st_uid in (0, os.getuid()):
            return model_file.read(path)
    from sba.io.writing import atomic_write

    state = build()
    try:
        os.makedirs(folder(), exist_ok=True)
        with atomic_write(path) as file:
            model_file.write(file, state)
    except OSError:
        return state
    del state  # the mapped copy is shared with other processes, and need not stay in memory
    with suppress(OSError):
        _prune(name)
    with suppress(OSError, ModelFileError):
        return model_file.read(path)
    return build()


def _prune(name: str) -> None:
    """Remove an entry's older versions, and the drafts of processes that were killed."""
    versions = []
    for file in list(os.scandir(folder())):
        age = time.time() - file.stat().st_mtime
        if file.name.startswith(f"{name}.") and file.name.endswith(".cache"):
            versions.append((age, file.path))
        elif file.name.startswith(".sba-") and age > _ABANDONED_SECONDS:
            os.unlink(file.path)
    for _, path in sorted(versions)[_VERSIONS_KEPT:]:
        os.unlink(path)
