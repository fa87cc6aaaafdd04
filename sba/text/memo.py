"""Bounded memories of the answers for tokens, which last no longer than their model."""

from __future__ import annotations

import threading
from collections.abc import Callable, Hashable
from typing import TYPE_CHECKING, Any, Generic, TypeVar
from weakref import WeakKeyDictionary

from sba.batches import in_chunks

if TYPE_CHECKING:
    from sba.model import Model

T = TypeVar("T")

MOST_TOKENS = 2**17
MOST_MEMOS = 4
_LONGEST_KEPT = 32

_lock = threading.Lock()
_memos: WeakKeyDictionary[Model, dict[Hashable, Memo[Any]]] = WeakKeyDictionary()


class Memo(Generic[T]):
    """Answers by token. When it is full it starts afresh."""

    def __init__(self) -> None:
        self._known: dict[str, T] = {}

    def __len__(self) -> int:
        return len(self._known)

    def answers(self, tokens: list[str], work: Callable[[list[str]], list[T]]) -> list[T]:
        """The answer for each token. `work` gets the new ones, once each and in order."""
        # Nothing is ever taken out of this dictionary, so threads need no lock to share it.
        known = self._known
        found: list[Any] = list(map(known.get, tokens))
        if None not in found:
            return found
        gaps = [at for at, answer in enumerate(found) if answer is None]
        new = list(dict.fromkeys([tokens[at] for at in gaps]))
        fresh = dict(zip(new, in_chunks(work, new), strict=True))
        for at in gaps:
            found[at] = fresh[tokens[at]]
        if len(known) + len(new) > MOST_TOKENS:
            known = self._known = {}
        known.update({t: fresh[t] for t in new[:MOST_TOKENS] if len(t) <= _LONGEST_KEPT})
        return found


def memo_for(model: Model, *settings: Hashable) -> Memo[Any]:
    """The memory for a model as it is now, used with these settings."""
    key = (model._edition, *settings)
    with _lock:
        own = _memos.setdefault(model, {})
        if key not in own:
            if len(own) == MOST_MEMOS:
                del own[next(iter(own))]
            own[key] = Memo()
        return own[key]


def forget() -> None:
    """Empty every memory."""
    with _lock:
        _memos.clear()
