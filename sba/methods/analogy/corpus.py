"""The lexicon as the core sees it: one text of symbols and labels, with its index."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import chain
from typing import Generic, TypeVar

from sba.core._codec import Alphabet
from sba.core._index import Index
from sba.errors import LexiconError
from sba.io.model_file import Payload
from sba.limits import MAX_ALPHABET
from sba.methods import Example

MARKERS = ("#", "*", "|")
"""The names of the symbols and labels numbered 0, 1 and 2."""
EDGE, JUNCTURE, BREAK, FIRST_FREE = range(4)
END = 0xFFFF
WITNESSES = 4
"""How many lexicon words an explanation names for a match."""

L = TypeVar("L", bound=Hashable)


class Numbering(dict[L, int], Generic[L]):
    """Gives each new label the next number after the markers'."""

    def __init__(self, labels: Iterable[L] = ()) -> None:
        super().__init__((label, k) for k, label in enumerate(labels, FIRST_FREE))

    def __missing__(self, label: L) -> int:
        if len(self) >= MAX_ALPHABET:
            raise LexiconError(f"the lexicon has over {MAX_ALPHABET:,} different labels")
        self[label] = number = FIRST_FREE + len(self)
        return number


def grow_alphabet(known: Sequence[str], examples: Iterable[Example]) -> Alphabet:
    """The known symbols with their numbers, then the examples' others, commonest first."""
    counts = Counter(chain.from_iterable(example.symbols for example in examples))
    new = sorted(counts.keys() - set(known), key=lambda symbol: (-counts[symbol], symbol))
    return Alphabet([*known, *new])


def label_text(sequences: Iterable[Iterable[int]]) -> memoryview:
    """Label sequences laid out as `Alphabet.encode` lays out their symbols."""
    text = array("H")
    for labels in sequences:
        text.append(EDGE)
        text.extend(labels)
        text.extend((EDGE, END))
    return memoryview(text)


class Corpus:
    """An alphabet and the index of a text in it."""

    def __init__(self, alphabet: Alphabet, index: Index) -> None:
        self.alphabet = alphabet
        self.index = index
        self.names = (*MARKERS, *alphabet.symbols)

    def extended(
        self, alphabet: Alphabet, symbols: memoryview, labels: memoryview, depth: int = 0
    ) -> Corpus:
        """A corpus with more text, in an alphabet that begins with this one."""
        old = self.index.arrays
        symbols, labels = (
            memoryview(b"".join((old[name], new))).cast("H")
            for name, new in (("symbols", symbols), ("labels", labels))
        )
        return Corpus(alphabet, Index(symbols, labels, depth))

    def dump(self) -> Payload:
        arrays = {
            name if name in ("symbols", "labels") else f"~{name}": memoryview(data).cast("B")
            for name, data in self.index.arrays.items()
        }
        return Payload({"alphabet": list(self.alphabet.symbols)}, arrays)

    @classmethod
    def restore(cls, state: Payload, label_count: int, depth: int = 0) -> Corpus:
        """Undo `dump`, for a text whose labels must be below `label_count`."""
        alphabet = Alphabet(strings(state.meta["alphabet"]))
        derived = {name[1:]: data for name, data in state.arrays.items() if name[0] == "~"}
        symbols, labels = (state.arrays[name].cast("H") for name in ("symbols", "labels"))
        corpus = cls(alphabet, Index(symbols, labels, depth, derived))
        symbol, label = corpus.index.highest()
        if symbol >= len(corpus.names) or label >= label_count:
            raise ValueError("the text has a symbol or a label that its tables lack")
        return corpus

    def witnesses(
        self,
        symbols: Sequence[int],
        labels: Sequence[int],
        breaks: Callable[[int], bool],
        phonemes: bool,
    ) -> tuple[str, ...]:
        """A few entries that hold a labelled substring, divided where `breaks` says so."""
        text = self.index.arrays
        found = self.index.holders(array("H", symbols), array("H", labels), WITNESSES)
        words = []
        for start, stop in found:
            parts = []
            for place in range(start + 1, stop - 1):
                if text["symbols"][place] >= FIRST_FREE:
                    parts.append(self.names[text["symbols"][place]])
                if place < stop - 2 and breaks(text["labels"][place]):
                    parts.append("." if phonemes else "-")
            words.append((" " if phonemes else "").join(parts))
        return tuple(dict.fromkeys(words))


def strings(values: Iterable[object]) -> tuple[str, ...]:
    """The values of a list from a model file, which must all be text."""
    found = tuple(values)
    checked = tuple(value for value in found if isinstance(value, str))
    if len(checked) != len(found):
        raise TypeError("a symbol is not text")
    return checked
