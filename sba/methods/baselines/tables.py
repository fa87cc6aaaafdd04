"""Tables of symbol strings and of numbers, written to a model's state and read back checked."""

from collections.abc import Iterable
from itertools import chain, pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from sba.io.model_file import Payload

Ints = NDArray[np.int64]
Int32s = NDArray[np.int32]
Floats = NDArray[np.float64]
Row = tuple[str, ...]

LARGEST = 1e15
"""No count or weight is larger, so no sum of them overflows."""


def put_ints(state: Payload, name: str, values: ArrayLike) -> None:
    state.arrays[name] = memoryview(np.asarray(values, "<i4").tobytes())


def get_ints(state: Payload, name: str, low: int, stop: int, size: int | None = None) -> Ints:
    """An array whose values must lie in `range(low, stop)`."""
    return _checked(state, name, "<i4", low, stop - 1, size).astype(np.int64)


def put_floats(state: Payload, name: str, values: ArrayLike, dtype: str = "<f8") -> None:
    state.arrays[name] = memoryview(np.asarray(values, dtype).tobytes())


def get_floats(
    state: Payload, name: str, size: int, low: float = -LARGEST, dtype: str = "<f8"
) -> Floats:
    return _checked(state, name, dtype, low, LARGEST, size).astype(np.float64)


def _checked(
    state: Payload, name: str, dtype: str, low: float, high: float, size: int | None
) -> NDArray[Any]:
    values = np.frombuffer(state.arrays[name], dtype)
    if size is not None and len(values) != size:
        raise ValueError(f"the array {name} has {len(values)} values instead of {size}")
    if not np.all((values >= low) & (values <= high)):
        raise ValueError(f"the array {name} has a value out of range")
    return values


def offsets_of(sizes: Iterable[int]) -> Ints:
    """Where each of some runs starts, and then where the last one ends."""
    return np.cumsum(np.fromiter(chain((0,), sizes), np.int64))


def get_offsets(state: Payload, name: str, total: int, runs: int | None = None) -> Ints:
    """The offsets of runs whose saved sizes must add up to `total`."""
    offsets = offsets_of(get_ints(state, name, 0, total + 1, runs).tolist())
    if offsets[-1] != total:
        raise ValueError(f"the sizes in {name} do not add up")
    return offsets


def put_rows(state: Payload, name: str, rows: Iterable[Row]) -> None:
    listed = list(rows)
    symbols = sorted(set(chain.from_iterable(listed)))
    numbers = {symbol: k for k, symbol in enumerate(symbols)}
    state.meta[name] = symbols
    put_ints(state, name, [numbers[symbol] for row in listed for symbol in row])
    put_ints(state, f"{name}.sizes", [len(row) for row in listed])


def get_rows(state: Payload, name: str) -> dict[Row, int]:
    """Distinct rows of symbols, each with its number."""
    symbols = get_texts(state, name)
    text = [symbols[k] for k in get_ints(state, name, 0, len(symbols)).tolist()]
    offsets = get_offsets(state, f"{name}.sizes", len(text)).tolist()
    rows = {tuple(text[a:b]): k for k, (a, b) in enumerate(pairwise(offsets))}
    if len(rows) != len(offsets) - 1:
        raise ValueError(f"the table {name} repeats a row")
    return rows


def get_texts(state: Payload, name: str) -> list[str]:
    values = state.meta[name]
    if not isinstance(values, list) or not all(isinstance(value, str) for value in values):
        raise TypeError(f"{name} is not a list of symbols")
    return values
