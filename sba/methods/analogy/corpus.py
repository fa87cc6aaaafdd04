"""The lexicon as the core sees it: a text of symbols and labels, its index, and later changes."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from itertools import chain
from typing import Generic, NamedTuple, TypeVar

from sba.core._changes import Changes
from sba.core._codec import Alphabet
from sba.core._index import Index, check_text, find_holder
from sba.core._word_list import WordList
from sba.errors import LexiconError
from sba.io.model_file import Payload
from sba.limits import MAX_ALPHABET
from sba.methods import Example
from sba.methods.analogy.indexing import Shelf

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
        super().__init__(zip(labels, range(FIRST_FREE, END), strict=False))

    def __missing__(self, label: L) -> int:
        if len(self) >= MAX_ALPHABET:
            raise LexiconError(f"the lexicon has over {MAX_ALPHABET:,} different labels")
        self[label] = number = FIRST_FREE + len(self)
        return number


def grow_alphabet(known: Sequence[str], examples: Iterable[Example]) -> Alphabet:
    """The known symbols, then the examples' others: commonest first, or as they come if added."""
    counts = Counter(chain.from_iterable(example.symbols for example in examples))
    if known:
        return Alphabet(dict.fromkeys([*known, *counts]))
    return Alphabet(sorted(counts, key=lambda symbol: (-counts[symbol], symbol)))


def label_text(sequences: Iterable[Iterable[int]]) -> memoryview:
    """Label sequences laid out as `Alphabet.encode` lays out their symbols."""
    text = array("H")
    for labels in sequences:
        text.append(EDGE)
        text.extend(labels)
        text.extend((EDGE, END))
    return memoryview(text)


class Text(NamedTuple):
    """Labelled sequences, each between two edges and followed by `END`."""

    symbols: memoryview
    labels: memoryview

    @classmethod
    def of(cls, sequences: Iterable[tuple[memoryview, memoryview]]) -> Text:
        """The text of sequences that are given as their symbols and their labels."""
        pairs = list(sequences)
        return cls(_joined(pair[0] for pair in pairs), _joined(pair[1] for pair in pairs))

    def sequences(self) -> Iterator[tuple[memoryview, memoryview]]:
        """Undo `of`."""
        return ((self.symbols[span], self.labels[span]) for span in _spans(self.symbols))


def _joined(sequences: Iterable[memoryview | array[int]]) -> memoryview:
    return memoryview(END.to_bytes(2, "little").join([*sequences, b""])).cast("H")


def _spans(text: memoryview) -> Iterator[slice]:
    symbols, start = array("H", text.tobytes()), 0
    while start < len(symbols):
        stop = symbols.index(END, start)
        yield slice(start, stop)
        start = stop + 1


class Corpus:
    """An alphabet, the index of the text that a method was trained on, and the changes since."""

    def __init__(self, alphabet: Alphabet, index: Index, shelf: Shelf | None = None) -> None:
        self.alphabet = alphabet
        self.index = index
        self.names = (*MARKERS, *alphabet.symbols)
        self.trained = Text(index.arrays["symbols"], index.arrays["labels"])
        self.changes = index.changes or Changes(index.depth)
        self._shelf = shelf or Shelf(*self.trained)

    @property
    def added(self) -> Text:
        """The text of the added words."""
        changed = self.changes.sequences()
        return Text.of((s, labels) for s, labels, added, _ in changed for _ in range(added))

    def extended(self, alphabet: Alphabet, added: Text, replaced: memoryview) -> Corpus:
        """A corpus that has lost every sequence of some words, and then gained others.

        `replaced` is the words' text, without breaks. The alphabet must begin with this one.
        """
        changes = self.changes.copy()
        for span in _spans(replaced):
            earlier = changes.sequences(replaced[span])
            for symbols, labels, times, _ in earlier:
                changes.count(symbols, labels, -times, 0)
            if not any(withdrawn for *_, withdrawn in earlier):
                for start, stop in self.index.copies(replaced[span]):
                    symbols, labels = (part[start:stop] for part in self.trained)
                    changes.count(symbols, labels, 0, 1)
        for symbols, labels in added.sequences():
            changes.count(symbols, labels, 1, 0)
        return Corpus(alphabet, self.index.changed(changes), self._shelf)

    def sounds_of(self, letter: str, sounds: Sequence[L]) -> Counter[L]:
        """How often the trained text gives a letter each sound, given the sound of each label."""
        found = Counter[L]()
        for label, count in self.index.label_counts(self.alphabet.encode([letter])[1]).items():
            if label >= FIRST_FREE:
                found[sounds[label - FIRST_FREE]] += count
        return found

    def words(self) -> WordList:
        """The words of the trained text, sorted."""
        return self._shelf.words()

    def merged(self) -> Corpus:
        """The same words in one index without changes, which takes as long as indexing them."""
        if not self.changes:
            return self
        kept = [pair for pair in self.trained.sequences() if not self._is_withdrawn(pair[0])]
        text = Text.of([*kept, *self.added.sequences()])
        return Corpus(self.alphabet, Index(*text, self.index.depth))

    def _is_withdrawn(self, symbols: memoryview) -> bool:
        return any(times for *_, times in self.changes.sequences(memoryview(_unbroken(symbols))))

    def dump(self) -> Payload:
        """The texts. A large index is left in the cache, where `restore` looks for it."""
        self._shelf.keep(self.index)
        texts = self.trained._asdict()
        if self.changes:
            withdrawn = (symbols for symbols, _, _, times in self.changes.sequences() if times)
            texts["added_symbols"], texts["added_labels"] = self.added
            texts["withdrawn"] = _joined(map(_unbroken, withdrawn))
        arrays = {name: text.cast("B") for name, text in texts.items() if text}
        arrays["~digest"] = memoryview(self._shelf.digest.encode())
        return Payload({"alphabet": list(self.alphabet.symbols)}, arrays)

    @classmethod
    def restore(
        cls, state: Payload, label_count: int, depth: int = 0, trained_size: int | None = None
    ) -> Corpus:
        """Undo `dump`, for a text whose labels must be below `label_count`.

        A file of version 1 has its added words in the same text, after `trained_size` places.
        """
        alphabet = Alphabet(strings(state.meta["alphabet"]))

        def read(name: str) -> memoryview:
            return state.arrays[name].cast("H") if name in state.arrays else _joined([])

        trained = Text(state.arrays["symbols"].cast("H"), state.arrays["labels"].cast("H"))
        added, withdrawn = Text(read("added_symbols"), read("added_labels")), read("withdrawn")
        if trained_size is not None and trained_size < len(trained.symbols):
            added = Text(*(part[trained_size:] for part in trained))
            trained = Text(*(part[:trained_size] for part in trained))
        symbol_count = FIRST_FREE + len(alphabet.symbols)
        digest = bytes(state.arrays.get("~digest", b"")).decode()
        if not digest:
            check_text(*trained, symbol_count, label_count)
        if added.symbols or added.labels:
            check_text(*added, symbol_count, label_count)
        if withdrawn:
            check_text(withdrawn, withdrawn)
        shelf = Shelf(*trained, digest, is_stored=True)
        return cls(alphabet, shelf.index(depth), shelf).extended(alphabet, added, withdrawn)

    def witnesses(
        self,
        symbols: Sequence[int],
        labels: Sequence[int],
        breaks: Callable[[int], bool],
        phonemes: bool,
    ) -> tuple[str, ...]:
        """A few entries that hold a labelled substring, divided where `breaks` says so."""
        wanted = array("H", symbols), array("H", labels)
        words: list[str] = []
        for text in (self.added, self.trained):
            done = 0
            while len(words) < WITNESSES and (
                span := find_holder(text.symbols[done:], text.labels[done:], *wanted)
            ):
                own = Text(*(part[done + span[0] : done + span[1]] for part in text))
                if text is not self.trained or not self._is_withdrawn(own.symbols):
                    words.append(self.written(own, breaks, phonemes))
                done += span[1] + 1
        return tuple(dict.fromkeys(words))

    def written(self, sequence: Text, breaks: Callable[[int], bool], phonemes: bool) -> str:
        """One sequence as a divided word."""
        parts = []
        for place in range(1, len(sequence.symbols) - 1):
            if sequence.symbols[place] >= FIRST_FREE:
                parts.append(self.names[sequence.symbols[place]])
            if place < len(sequence.symbols) - 2 and breaks(sequence.labels[place]):
                parts.append("." if phonemes else "-")
        return (" " if phonemes else "").join(parts)


def _unbroken(symbols: memoryview) -> array[int]:
    return array("H", [symbol for symbol in symbols if symbol != BREAK])


def strings(values: Iterable[object]) -> tuple[str, ...]:
    """The values of a list from a model file, which must all be text."""
    found = tuple(values)
    checked = tuple(value for value in found if isinstance(value, str))
    if len(checked) != len(found):
        raise TypeError("a symbol is not text")
    return checked
