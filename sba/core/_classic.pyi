from collections.abc import Sequence

from sba.core._codec import Decoder
from sba.core._index import Index
from sba.core.results import Boundaries, Guess, Survey

class Engine:
    def __init__(
        self,
        index: Index,
        decoder: Decoder,
        symbol_keys: Sequence[int],
        label_keys: Sequence[int],
        scoring: int,
        partial: bool,
    ) -> None: ...
    def divide(self, text: memoryview, code: int) -> list[Boundaries]: ...
    def predict(self, text: memoryview, code: int, n: int) -> list[list[Guess]]: ...
    def survey(
        self,
        text: memoryview,
        codes: Sequence[int],
        own_symbols: memoryview,
        own_labels: memoryview,
        own_counts: Sequence[int],
        outputs: bool,
    ) -> list[Survey]: ...
    def explain(
        self, text: memoryview, code: int, n: int
    ) -> list[tuple[Guess, list[int], list[tuple[int, int, int, bool]], list[float]]]: ...
    def run_stages(self, text: memoryview, code: int, stages: int) -> None: ...
