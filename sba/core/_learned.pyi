from collections.abc import Sequence
from typing import TypeAlias

from sba.core._codec import Decoder
from sba.core._rerank import Reranker
from sba.core._scorer import Context
from sba.core._training import Row
from sba.core.results import Boundaries, Guess

LONGEST_MATCH: int

Scores: TypeAlias = tuple[
    dict[tuple[int, tuple[int, ...]], tuple[int, float]],
    dict[tuple[int, int], tuple[float, float, float]],
    list[float],
]

class Engine:
    margin: float
    beam: int
    def __init__(
        self,
        context: Context,
        decoder: Decoder,
        table: memoryview,
        table_step: float,
        stresses: bool,
        trained_size: int,
        margin: float,
        beam: int,
        reranker: Reranker | None,
    ) -> None: ...
    def divide(self, text: memoryview, least: float = 0) -> list[Boundaries]: ...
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
    ) -> list[tuple[Guess, list[int], float]]: ...
    def relatives(self, text: memoryview, path: memoryview) -> dict[tuple[int, int], float]: ...
    def inspect(self, text: memoryview) -> Scores: ...
