"""The paper's models as pairs of equally long sequences.

| Model           | Input         | Output        |
|-----------------|---------------|---------------|
| SbA             | `#a*b*b*e*y#` | `#a*b|b*e*y#` |
| PbA             | `#abbey#`     | `#@b-i-#`     |
| parallel        | `#a*b*b*e*y#` | `#@*b|-*i*-#` |
| perfect, series | `#ab|bey#`    | `#@b|-i-#`    |

SbA's output letters only repeat its input, so they all share the silent label.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from sba.core._codec import Alphabet, Decoder
from sba.errors import UsageError
from sba.lexicon.entries import Boundaries
from sba.methods import Example, Job, Symbols
from sba.methods.analogy.corpus import BREAK, FIRST_FREE, JUNCTURE, Numbering, Text, label_text


class Encoding:
    """The sequences of one job, and the sounds that its labels have stood for so far."""

    def __init__(self, job: Job, sounds: Iterable[tuple[str, ...]] = ((),)) -> None:
        self.pronounces = job.task == "pronounce"
        self.junctures = not self.pronounces or job.mode == "parallel"
        self.divided = self.pronounces and job.mode == "perfect"
        self.sounds = Numbering(sounds)
        self.shapes: dict[tuple[int, Boundaries | None], bytes] = {}

    def inputs(
        self, alphabet: Alphabet, inputs: Sequence[Symbols], boundaries: Sequence[Boundaries] | None
    ) -> memoryview:
        if self.divided and boundaries is None:
            raise UsageError("the perfect mode needs words that are divided into syllables")
        return alphabet.encode(inputs, self.junctures, boundaries if self.divided else None)

    def examples(self, alphabet: Alphabet, examples: Sequence[Example]) -> Text:
        """The symbols and the labels of examples. New sounds get new labels."""
        symbols = self.inputs(
            alphabet, [e.symbols for e in examples], [e.boundaries or () for e in examples]
        )
        if self.pronounces:
            return Text(symbols, label_text(map(self._labels, examples)))
        # Without sounds the labels depend on a word's shape alone, and words share few shapes.
        parts = []
        for example in examples:
            shape = len(example.symbols), example.boundaries
            if shape not in self.shapes:
                self.shapes[shape] = label_text([self._labels(example)]).tobytes()
            parts.append(self.shapes[shape])
        return Text(symbols, memoryview(b"".join(parts)).cast("H"))

    def _labels(self, example: Example) -> list[int]:
        if self.pronounces:
            letters = [self.sounds[sound] for sound in example.sounds or ()]
        else:
            letters = [FIRST_FREE] * len(example.symbols)
        if self.junctures:
            labels = [JUNCTURE] * (2 * len(letters) - 1)
            labels[::2] = letters
            for offset in example.boundaries or ():
                labels[2 * offset - 1] = BREAK
            return labels
        if self.divided:
            for offset in reversed(example.boundaries or ()):
                letters.insert(offset, BREAK)
        return letters

    def decoder(self) -> Decoder:
        rows = [(False, label == BREAK, ()) for label in range(FIRST_FREE)]
        return Decoder(
            [*rows, *((True, False, sound) for sound in self.sounds)],
            self.junctures or self.divided,
            self.pronounces,
        )
