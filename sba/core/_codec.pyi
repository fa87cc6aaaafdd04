from collections.abc import Iterable, Sequence

from sba.core.results import Boundaries
from sba.methods import Symbols

class Alphabet:
    @property
    def symbols(self) -> tuple[str, ...]: ...
    def __init__(self, symbols: Iterable[str]) -> None: ...
    def encode(
        self,
        inputs: Iterable[Symbols],
        junctures: bool = False,
        boundaries: Sequence[Boundaries] | None = None,
    ) -> memoryview: ...

class Decoder:
    def __init__(
        self, rows: Sequence[tuple[bool, bool, tuple[str, ...]]], divides: bool, pronounces: bool
    ) -> None: ...
