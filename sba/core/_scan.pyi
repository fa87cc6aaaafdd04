from collections.abc import Callable, Container, Iterator
from typing import TypeVar

_P = TypeVar("_P")
_W = TypeVar("_W")

def scan(
    text: str,
    at: int,
    stop: int,
    special: Container[str],
    reads_case: bool,
    rule: Callable[[str, int, int, _W], tuple[int, list[_P]] | None],
    words: _W,
) -> Iterator[tuple[int, int, list[_P] | None]]: ...
def before(text: str, at: int, count: int = 1) -> list[str]: ...
def after(text: str, at: int, count: int = 1) -> list[str]: ...
