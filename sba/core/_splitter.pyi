from collections.abc import Iterable, Sequence

from sba.core._rows import Rows
from sba.core._steps import Step

ZERO: int
UNIT: float

class Splitter:
    def __init__(
        self,
        rules: Iterable[object],
        vowels: str,
        listed: Rows,
        unlisted: Sequence[Sequence[float]],
    ) -> None: ...
    def split(
        self, words: list[str], rows: Rows, added: dict[str, bytes], least: float
    ) -> list[Step | None]: ...
    def single_steps(self, word: str, rows: Rows, added: dict[str, bytes]) -> list[Step]: ...
