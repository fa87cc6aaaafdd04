from sba.core._labels import Labels
from sba.core._network import Network
from sba.core._word_list import WordList

class Context:
    def __init__(
        self,
        labels: Labels,
        network: Network,
        words: WordList | None,
        weights: memoryview,
        step: float,
        bits: int,
    ) -> None: ...
