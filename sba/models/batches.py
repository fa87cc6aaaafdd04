"""Long lists of words, in chunks short enough for Ctrl-C and on several threads."""

import threading
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from operator import length_hint
from time import perf_counter
from typing import Any, TypeVar

from sba.errors import SbaError
from sba.models.arguments import check_positive, listed

T = TypeVar("T")
R = TypeVar("R")

_FIRST_CHUNK = 16
_LARGEST_CHUNK = 1024
_MOST_SYMBOLS = 16 * _LARGEST_CHUNK
"""A chunk with more has run into long words, and is taken in small steps."""
_SECONDS = 0.05
"""A chunk that takes longer than this is halved."""


def for_words(
    work: Callable[[list[Any]], list[R]], words: Iterable[Any], threads: int = 1
) -> list[R]:
    """The answers for a user's batch. A word that is refused is named by its place in it."""
    items = listed(words)
    check_positive("threads", threads)

    def placed(start: int, chunk: list[Any]) -> list[R]:
        try:
            return work(chunk)
        except (TypeError, SbaError) as error:
            if len(chunk) == 1:
                error.args = (f"item {start} of the batch, counting from 0: {error}",)
                raise
            whole = error
        for place, word in enumerate(chunk, start):
            placed(place, [word])
        raise whole

    return _spread(placed, items, threads)


def in_chunks(work: Callable[[list[T]], list[R]], items: list[T], threads: int = 1) -> list[R]:
    """`work(items)`, a chunk at a time. Of several errors, the earliest item's is raised."""
    check_positive("threads", threads)
    return _spread(lambda _, chunk: work(chunk), items, threads)


def _spread(work: Callable[[int, list[T]], list[R]], items: list[T], threads: int) -> list[R]:
    """`work` gets where each chunk starts, and the chunk."""
    if len(items) <= _FIRST_CHUNK:
        return work(0, items)
    lock = threading.Lock()
    taken = 0
    done: dict[int, list[R]] = {}
    errors: dict[int, Exception] = {}

    def chunks() -> Iterator[tuple[int, list[T]]]:
        nonlocal taken
        size = _FIRST_CHUNK
        while not errors:
            with lock:
                if threads > 1:  # chunks shrink at the end, so that threads finish together
                    size = min(size, max(_FIRST_CHUNK, (len(items) - taken) // (2 * threads)))
                start, taken = taken, taken + size
            if start >= len(items):
                return
            began = perf_counter()
            chunk = items[start : start + size]
            step = _FIRST_CHUNK if sum(map(length_hint, chunk)) > _MOST_SYMBOLS else size
            for at in range(0, len(chunk), step):
                yield start + at, chunk[at : at + step]
            slow = perf_counter() - began > _SECONDS
            size = max(1, size // 2) if slow else min(2 * size, _LARGEST_CHUNK)

    def run() -> None:
        for start, chunk in chunks():
            try:
                done[start] = work(start, chunk)
            except Exception as error:
                errors[start] = error

    helpers = []
    try:
        for _ in range(min(threads, len(items) // _FIRST_CHUNK, 256) - 1):
            helper = threading.Thread(target=run)
            helper.start()
            helpers.append(helper)
        run()
    finally:
        with lock:
            taken = len(items)
        for helper in helpers:
            helper.join()
    if errors:
        raise errors[min(errors)]
    return list(chain.from_iterable(done[start] for start in sorted(done)))
