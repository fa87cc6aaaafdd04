from collections.abc import Callable, Iterable
from typing import Literal, overload

from sba.core.results import Boundaries

_Divide = Callable[[list[str]], list[Boundaries]]

class Rows:
    data: memoryview
    count: int
    def __init__(self, data: memoryview) -> None: ...
    def span(self, key: bytes) -> tuple[int, int]: ...

class Divider:
    def __init__(
        self, rows: Rows | None, alphabet: Iterable[str], fold: Callable[[str], str]
    ) -> None: ...
    @overload
    def divide(
        self, words: list[str], by_analogy: _Divide, by_parts: _Divide, pieces: Literal[True]
    ) -> list[list[str]]: ...
    @overload
    def divide(
        self, words: list[str], by_analogy: _Divide, by_parts: _Divide, pieces: Literal[False]
    ) -> list[Boundaries]: ...

def cut(word: str, boundaries: Boundaries) -> list[str]: ...
