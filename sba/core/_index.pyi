from collections.abc import Mapping, Sequence

class Index:
    @property
    def arrays(self) -> dict[str, memoryview]: ...
    def __init__(
        self,
        symbols: memoryview,
        labels: memoryview,
        depth: int = 0,
        derived: Mapping[str, memoryview] | None = None,
    ) -> None: ...
    def highest(self) -> tuple[int, int]: ...
    def holders(
        self, symbols: Sequence[int], labels: Sequence[int], most: int
    ) -> list[tuple[int, int]]: ...
