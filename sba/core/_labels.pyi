from collections.abc import Iterable, Sequence

from sba.core._index import Index

class Labels:
    def __init__(
        self,
        index: Index,
        rows: Iterable[tuple[Sequence[int], int, int, Sequence[int]]],
        factor_count: int,
        vowels: Sequence[bool],
    ) -> None: ...
    @property
    def symbol_count(self) -> int: ...
