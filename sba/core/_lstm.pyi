from collections.abc import Mapping, Sequence

ACTIVATION_STEPS: int

class Lstm:
    def __init__(
        self,
        halves: Sequence[Mapping[str, tuple[memoryview, memoryview[float]]]],
        counts: memoryview,
        choices: memoryview,
        portable: bool = False,
    ) -> None: ...
    @property
    def instructions(self) -> str: ...
    def log_probabilities(
        self, symbols: Sequence[int], candidates: Sequence[Sequence[int]]
    ) -> list[float]: ...

def matrix_shapes(
    symbols: int, classes: int, embedding: int, encoder: int, decoder: int
) -> dict[str, tuple[int, int]]: ...
