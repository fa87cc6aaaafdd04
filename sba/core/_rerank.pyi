from collections.abc import Sequence

from sba.core._lstm import Lstm

class Reranker:
    def __init__(
        self,
        lstm: Lstm,
        classes: Sequence[int],
        reads_breaks: bool,
        sure: float,
        lattice_share: float,
        network_share: float,
    ) -> None: ...
