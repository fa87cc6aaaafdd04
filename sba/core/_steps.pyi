from typing import Any

from sba.core.results import Boundaries

class Step:
    rule: Any
    at: int
    head: str
    rest: str
    inner: Step | None
    probability: float
    def boundaries(self) -> Boundaries: ...
