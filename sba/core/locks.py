"""A lock that a fork cannot leave held by a thread that the child does not have."""

import os
from threading import RLock
from time import monotonic
from weakref import ref

_PATIENCE_SECONDS = 3

_locks: set["ref[Lock]"] = set()


class Lock:
    """A reentrant lock. What it guards must be whole at every moment, as a child may find it."""

    def __init__(self) -> None:
        self._lock = RLock()
        _locks.add(ref(self, _locks.discard))

    def __enter__(self) -> None:
        self._lock.acquire()

    def __exit__(self, *_: object) -> None:
        self._lock.release()

    def _is_free(self, seconds: float) -> bool:
        if taken := self._lock.acquire(timeout=max(0, seconds)):
            self._lock.release()
        return taken


def _living() -> list[Lock]:
    return [lock for known in _locks.copy() if (lock := known())]


def _wait_for_holders() -> None:
    """A holder may be importing a module, which a child could then never import."""
    deadline = monotonic() + _PATIENCE_SECONDS
    for lock in _living():
        lock._is_free(deadline - monotonic())


def _renew_held() -> None:
    for lock in _living():
        if not lock._is_free(0):
            lock._lock = RLock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_wait_for_holders, after_in_child=_renew_held)
