from collections.abc import Sequence
from typing import TypedDict, type_check_only

from sba.core._labels import Labels
from sba.core._word_list import WordList

@type_check_only
class Row(TypedDict):
    place: int
    first_copy: int
    copies: int

class Trainer:
    negligible: float
    def __init__(
        self, labels: Labels, words: WordList, bits: int, stresses: bool, divided: bool
    ) -> None: ...
    def learn(self, rows: Sequence[Row]) -> float: ...
    def gradient(self, row: Row) -> tuple[float, list[tuple[int, float]]]: ...
    def move(self, weight: int, step: float) -> None: ...
    def restart_average(self) -> None: ...
    def export(self, table_step: float, context_step: float) -> tuple[bytes, bytes]: ...
