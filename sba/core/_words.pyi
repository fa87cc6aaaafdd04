from collections.abc import Callable, Iterable
from typing import Literal, overload

from sba.core._rows import Rows
from sba.core.results import Boundaries

_Divide = Callable[[list[str]], list[Boundaries]]

class Lookup:
    def __init__(
        self,
        rows: Rows,
        added: dict[str, bytes],
        alphabet: Iterable[str],
        fold: Callable[[str], str],
        reads_case: bool,
    ) -> None: ...
    def only_boundaries(self, written: object, least: float = 2) -> Boundaries | None: ...
    def pieces(self, written: object) -> list[str] | None: ...
    @overload
    def divide(
        self, words: list[str], by_analogy: _Divide, by_parts: _Divide, pieces: Literal[True]
    ) -> list[list[str]]: ...
    @overload
    def divide(
        self, words: list[str], by_analogy: _Divide, by_parts: _Divide, pieces: Literal[False]
    ) -> list[Boundaries]: ...

def cut(word: str, boundaries: Boundaries) -> list[str]: ...
