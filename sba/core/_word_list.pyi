class WordList:
    order: bytes | memoryview
    def __init__(
        self, symbols: memoryview, labels: memoryview, order: bytes | memoryview | None = None
    ) -> None: ...
