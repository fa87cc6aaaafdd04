"""Bounded memories of the answers for tokens, which last no longer than their model."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from typing import TYPE_CHECKING, Any, Generic, TypeVar
from weakref import WeakKeyDictionary

from sba.core.locks import Lock
from sba.models.batches import in_chunks

if TYPE_CHECKING:
    from sba.models.engine import Engine

K = TypeVar("K", bound=Sequence[Any])
T = TypeVar("T")

MOST_TOKENS = 2**16
MOST_MEMOS = 4
_LONGEST_KEPT = 32

_lock = Lock()
_memos: WeakKeyDictionary[Engine, dict[Hashable, Memo[Any, Any]]] = WeakKeyDictionary()


def _is_short(token: Sequence[Any]) -> bool:
    """Whether a token, or the first field of one, is short enough to be remembered."""
    return len(token if isinstance(token, str) else token[0]) <= _LONGEST_KEPT


class Memo(Generic[K, T]):
    """Answers by token. When it is full it starts afresh."""

    def __init__(self) -> None:
        self.known: dict[K, T] = {}
        """Nothing is ever taken out of it, so threads need no lock to share it."""

    def answers(self, tokens: list[K], work: Callable[[list[K]], list[T]]) -> list[T]:
        """The answer for each token."""
        found: list[Any] = list(map(self.known.get, tokens))
        if None in found:
            gaps = [at for at, answer in enumerate(found) if answer is None]
            self.fill(found, gaps, [tokens[at] for at in gaps], work)
        return found

    def fill(
        self, found: list[T], gaps: list[int], tokens: list[K], work: Callable[[list[K]], list[T]]
    ) -> None:
        """Put the answers for unknown tokens into their gaps. `work` gets each token once."""
        new = list(dict.fromkeys(tokens))
        fresh = dict(zip(new, in_chunks(work, new), strict=True)) if new else {}
        for at, token in zip(gaps, tokens, strict=True):
            found[at] = fresh[token]
        if len(self.known) + len(new) > MOST_TOKENS:
            self.known = {}
        self.known.update({t: fresh[t] for t in new[:MOST_TOKENS] if _is_short(t)})


def memo_for(engine: Engine, *settings: Hashable) -> Memo[Any, Any]:
    """The memory for an engine as it is now, used with these settings."""
    key = (engine.edition, *settings)
    if found := _memos.get(engine, {}).get(key):
        return found
    with _lock:
        own = _memos.setdefault(engine, {})
        if key not in own:
            if len(own) == MOST_MEMOS:
                del own[next(iter(own))]
            own[key] = Memo()
        return own[key]


def forget() -> None:
    """Empty every memory."""
    with _lock:
        _memos.clear()
