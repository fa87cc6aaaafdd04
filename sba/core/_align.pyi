from array import array
from collections.abc import Iterable

class Aligner:
    """Word `w` is `letters[letter_starts[w] : letter_starts[w + 1]]`, and its phonemes alike.

    The caller sees to it that letters are below `alphabet`, and that each word has at least one
    letter and at most `width` phonemes a letter. A path's weight is multiplied by `penalty` for
    each phoneme that a letter takes beyond its first.
    """

    def __init__(
        self,
        letters: array[int],
        letter_starts: array[int],
        phonemes: array[int],
        phoneme_starts: array[int],
        alphabet: int,
        width: int,
        penalty: float,
    ) -> None: ...
    def observe(self, letter: int, run: Iterable[int], count: float) -> None: ...
    def step(self) -> float: ...
    def decode(self) -> bytes: ...
