"""The learned method's labels: one a symbol, with as much as the lexicon can tell of it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Sequence
from itertools import chain, pairwise, repeat
from typing import NamedTuple

from sba.core._codec import Decoder
from sba.core._labels import Labels
from sba.core.results import Boundaries
from sba.errors import UsageError
from sba.methods import Example, Job, Symbols
from sba.methods.analogy.corpus import FIRST_FREE, Corpus
from sba.phonetics.phonology import find_vowels

ENDS_SYLLABLE, STRESSED, FIRST_SOUND = 1, 2, 4
"""The bits of a label's output, as in `_labels.pxd`."""
COVERAGE = 0.9
"""The share of examples that must have a hidden annotation for the labels to include it."""

Tag = tuple[tuple[str, ...], bool, str]
"""A symbol's phonemes, whether it ends a syllable, and its role there: `>` before the nucleus,
`<` after it, and on it a stress digit or `v`. A role is empty if unknown."""
BLANK: Tag = ((), False, "")


class Detail(NamedTuple):
    """Which annotations of the examples go into their labels."""

    sounds: bool
    boundaries: bool
    stress: bool

    @classmethod
    def of(cls, examples: Sequence[Example], job: Job) -> Detail:
        """What the job is about, and what helps it although no answer shows it."""
        enough = COVERAGE * len(examples)
        divides = job.task == "syllabify" or job.mode != "plain"
        return cls(
            job.task == "pronounce" or sum(e.sounds is not None for e in examples) >= enough,
            divides,
            divides and sum(e.stress is not None for e in examples) >= enough,
        )

    def is_met(self, example: Example) -> bool:
        return not (
            (self.sounds and example.sounds is None)
            or (self.boundaries and example.boundaries is None)
            or (self.stress and example.stress is None)
        )

    def tags(self, example: Example, vowels: Collection[str]) -> list[Tag]:
        size = len(example.symbols)
        ends = [False] * size
        roles: Iterable[str] = repeat("", size)
        if self.boundaries and example.boundaries is not None:
            for offset in example.boundaries:
                ends[offset - 1] = True
            roles = example.stress if self.stress and example.stress else _roles(example, vowels)
        sounds = example.sounds if self.sounds and example.sounds else repeat((), size)
        return list(zip(sounds, ends, roles, strict=True))


def _roles(example: Example, vowels: Collection[str]) -> list[str]:
    roles = []
    for start, end in pairwise((0, *(example.boundaries or ()), len(example.symbols))):
        role = ">"
        for symbol in example.symbols[start:end]:
            if symbol in vowels and role != "<":
                role = "v"
            elif role == "v":
                role = "<"
            roles.append(role)
    return roles


def commonest_first(tagged: Iterable[Iterable[Tag]]) -> list[Tag]:
    """The distinct tags, after the one that an unknown symbol takes."""
    counts = Counter(chain.from_iterable(tagged))
    return [BLANK, *sorted(counts.keys() - {BLANK}, key=lambda tag: (-counts[tag], tag))]


def _stress_of(sound: Sequence[str]) -> str:
    """The stress marks among phonemes, as digits."""
    return "".join(
        phoneme[-1] if phoneme[-1:] in "012" and len(phoneme) > 1 else _MARKS.get(phoneme[:1], "")
        for phoneme in sound
    )


_MARKS = {"ˈ": "1", "ˌ": "2"}


class Labelling:
    """Numbered tags. Only the factors of the first `trained` ones have weights."""

    def __init__(self, job: Job, detail: Detail, tags: Sequence[Tag], trained: int) -> None:
        self.detail, self.tags, self.trained = detail, tags, trained
        self.pronounces = job.task == "pronounce"
        self.is_given_breaks = self.pronounces and job.mode == "perfect"
        self.sounds = {sound: k for k, sound in enumerate(dict.fromkeys(t[0] for t in tags))}
        self._stress = {sound: _stress_of(sound) for sound in self.sounds}
        self._marks_stress = any(self._stress[sound] for sound, _, _ in tags[:trained])
        self._factors = [self._factors_of(tag) for tag in tags]
        named = dict.fromkeys(chain.from_iterable(self._factors[1:trained]))
        self._numbers = {factor: k for k, factor in enumerate(named, 1)}
        self.factor_count = len(named) + 1
        self.outputs = [self._output(tag) for tag in tags]
        self.stresses = any(output & STRESSED for output in self.outputs[:trained])
        self._rows = self._label_rows()
        rows: list[tuple[bool, bool, tuple[str, ...]]] = [(False, False, ())] * FIRST_FREE
        rows += [(True, ends, sound) for sound, ends, _ in tags]
        self._decoder = Decoder(rows, detail.boundaries, self.pronounces)

    def _factors_of(self, tag: Tag) -> list[Hashable]:
        """The first is what the job is mostly about."""
        sound, ends, role = tag
        spoken: list[Hashable] = [sound] if self.detail.sounds else []
        if self._marks_stress:
            spoken.append(self._stress[sound])
        divided: list[Hashable] = [(ends, role), ends] if self.detail.boundaries else []
        return [*spoken, *divided] if self.pronounces else [*divided, *spoken]

    def _output(self, tag: Tag) -> int:
        sound, ends, role = tag
        stressed = "1" in self._stress[sound] if self._marks_stress else role == "1"
        return FIRST_SOUND * self.sounds[sound] + STRESSED * stressed + ENDS_SYLLABLE * ends

    def _outlines(self) -> list[int]:
        """A number for each tag's pattern of vowels, consonants and boundary."""
        trained = {phoneme for sound, _, _ in self.tags[: self.trained] for phoneme in sound}
        vowels = find_vowels(trained, True) or ()
        patterns = [(ends, *(p in vowels for p in sound)) for sound, ends, _ in self.tags]
        numbers = {pattern: k for k, pattern in enumerate(dict.fromkeys(patterns), 1)}
        return [numbers[pattern] for pattern in patterns]

    def _label_rows(self) -> list[tuple[list[int], int, int, list[int]]]:
        phonemes: dict[str, int] = {}
        rows: list[tuple[list[int], int, int, list[int]]] = [([], 0, 0, [])] * FIRST_FREE
        outlines = self._outlines()
        for (sound, ends, _), factors, output, outline in zip(
            self.tags, self._factors, self.outputs, outlines, strict=True
        ):
            answer = [phonemes.setdefault(phoneme, len(phonemes)) for phoneme in sound]
            numbers = [self._numbers.get(factor, 0) for factor in factors]
            rows.append((numbers, output, outline, answer if self.pronounces else [ends]))
        return rows

    def table(self, corpus: Corpus, vowels: Collection[str]) -> Labels:
        kinds = [False] * FIRST_FREE + [symbol in vowels for symbol in corpus.alphabet.symbols]
        return Labels(corpus.index, self._rows, self.factor_count, kinds)

    def given(
        self, inputs: Sequence[Symbols], boundaries: Sequence[Boundaries] | None
    ) -> tuple[list[int], int]:
        """The output that each symbol must have under given boundaries, and the bits that count."""
        if boundaries is not None and self.detail.boundaries:
            words = zip(inputs, boundaries, strict=True)
            return [k + 1 in ends for word, ends in words for k in range(len(word))], ENDS_SYLLABLE
        if self.is_given_breaks:
            raise UsageError("the perfect mode needs words that are divided into syllables")
        return [], 0

    def decoder(self) -> Decoder:
        return self._decoder
