from collections.abc import Callable, Sequence
from typing import Any, Generic, TypeVar

_T = TypeVar("_T")
_R = TypeVar("_R")

class Assembler(Generic[_T, _R]):
    def __init__(
        self,
        token: type[_T],
        reading: type[_R],
        listed: Callable[..., list[_R] | None],
        is_homograph: Callable[[str], bool],
    ) -> None: ...
    def listed_tokens(self, text: str, spans: list[Any], with_parts: bool) -> list[_T | None]: ...
    def assemble(
        self,
        written: str,
        start: int,
        end: int,
        words: Sequence[list[_R]],
        source: str,
        probability: float | None,
    ) -> _T: ...
