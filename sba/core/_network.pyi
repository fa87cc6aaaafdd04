class Network:
    def __init__(
        self,
        layout: tuple[int, int, int],
        rows: memoryview,
        outputs: memoryview,
        factor_count: int,
        scale: float,
    ) -> None: ...
