from collections.abc import Sequence
from typing import TypeAlias

from sba.core._codec import Decoder
from sba.core._labels import Labels
from sba.core._network import Network
from sba.core._training import Row
from sba.core.results import Boundaries, Guess

LONGEST_MATCH: int

Scores: TypeAlias = tuple[
    dict[tuple[int, tuple[int, ...]], tuple[int, float]],
    dict[tuple[int, int], tuple[float, float]],
    list[float],
]

class Engine:
    def __init__(
        self,
        labels: Labels,
        decoder: Decoder,
        network: Network,
        table: memoryview,
        table_step: float,
        context: memoryview,
        context_step: float,
        bits: int,
        stresses: bool,
        trained_size: int,
    ) -> None: ...
    def divide(self, text: memoryview) -> list[Boundaries]: ...
    def predict(
        self,
        text: memoryview,
        n: int,
        wanted: Sequence[int] = (),
        care: int = 0,
        counts: Sequence[int] = (),
        own: Sequence[Row] = (),
    ) -> list[list[Guess]]: ...
    def trace(
        self, text: memoryview, n: int, wanted: Sequence[int] = (), care: int = 0
    ) -> list[tuple[Guess, list[int]]]: ...
    def inspect(self, text: memoryview) -> Scores: ...
