from collections.abc import Sequence
from typing import TypeAlias

from sba._codec import Decoder
from sba._labels import Labels
from sba._network import Network
from sba._training import Row
from sba.lexicon.entries import Boundaries
from sba.methods import Guess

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
