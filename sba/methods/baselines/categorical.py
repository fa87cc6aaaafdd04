"""The rules of Bartlett, Kondrak and Cherry (2009): each onset is as long as is legal."""

from abc import abstractmethod
from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import ClassVar, Self

from sba.io.model_file import Payload
from sba.lexicon.entries import Boundaries
from sba.methods import Example, Guess, Job, Method, Symbols
from sba.methods.baselines.options import Options, flag, integer, refuse_counts
from sba.methods.baselines.structure import Inventory, Syllable
from sba.methods.baselines.tables import get_rows, put_rows
from sba.phonetics import phonology
from sba.phonetics.phonology import Phone

FIVE_LEVELS = (0, 0, 0, 0, 1, 2, 2, 3, 4)
"""The paper's obstruents, nasals, liquids, glides and vowels, by the level in `phonology`."""

_S = Phone(phonology.VOICELESS_FRICATIVE, "sibilant")
_VJ = [Phone(phonology.VOICED_FRICATIVE, "labial"), Phone(phonology.GLIDE, "palatal")]
_SHR = [Phone(phonology.VOICELESS_FRICATIVE, "palatal"), Phone(phonology.RHOTIC)]


class Categorical(Method):
    """The paper's Figure 1. It needs no divided words."""

    undivided = True

    def __init__(self, inventory: Inventory) -> None:
        self.inventory = inventory

    @abstractmethod
    def is_legal(self, onset: Syllable) -> bool:
        """Whether one or more consonants can start a syllable."""

    def predict(
        self,
        inputs: Sequence[Symbols],
        n: int = 1,
        *,
        boundaries: Sequence[Boundaries] | None = None,
        counts: Sequence[int | None] | None = None,
    ) -> list[list[Guess]]:
        refuse_counts(counts)
        excuses = map(self.inventory.excuse, inputs)
        return [[Guess(b, fallback=e)] for b, e in zip(self.divide(inputs), excuses, strict=True)]

    def divide(self, inputs: Sequence[Symbols]) -> list[Boundaries]:
        codas: dict[Syllable, int] = {}
        divided = []
        for symbols in inputs:
            boundaries = []
            for (_, start), (end, _) in pairwise(self.inventory.nuclei(symbols)):
                cluster = tuple(symbols[start:end])
                if cluster not in codas:
                    legal = (k for k in range(len(cluster)) if self.is_legal(cluster[k:]))
                    codas[cluster] = next(legal, len(cluster))
                boundaries.append(start + codas[cluster])
            divided.append(tuple(boundaries))
        return divided

    def dump(self) -> Payload:
        state = Payload({}, {})
        self.inventory.dump(state)
        return state


class MaxOnset(Categorical):
    """Every cluster is a legal onset."""

    @classmethod
    def train(cls, examples: Sequence[Example], job: Job, options: Options, progress: bool) -> Self:
        return cls(Inventory.of((example.symbols for example in examples), job))

    @classmethod
    def restore(cls, state: Payload, job: Job, options: Options) -> Self:
        return cls(Inventory.restore(state, job))

    def is_legal(self, onset: Syllable) -> bool:
        return True


class Legality(Categorical):
    """An onset is legal if a word of the lexicon starts with it."""

    def __init__(self, inventory: Inventory, onsets: Collection[Syllable]) -> None:
        super().__init__(inventory)
        self.onsets = onsets

    @classmethod
    def train(cls, examples: Sequence[Example], job: Job, options: Options, progress: bool) -> Self:
        inventory = Inventory.of((example.symbols for example in examples), job)
        parts = (inventory.parts(tuple(example.symbols)) for example in examples)
        return cls(inventory, {onset for onset, nucleus, _ in parts if nucleus})

    def dump(self) -> Payload:
        state = super().dump()
        put_rows(state, "onsets", sorted(self.onsets))
        return state

    @classmethod
    def restore(cls, state: Payload, job: Job, options: Options) -> Self:
        return cls(Inventory.restore(state, job), get_rows(state, "onsets"))

    def is_legal(self, onset: Syllable) -> bool:
        return onset in self.onsets


class Sonority(Categorical):
    """An onset is legal if its sonority rises steeply enough, and no filter rules it out."""

    defaults: ClassVar[Options] = {"distance": 2, "filters": True, "sonority": None}

    def __init__(self, inventory: Inventory, options: Options) -> None:
        super().__init__(inventory)
        self.distance = integer(options, "distance", 0, 4)
        self.filters = flag(options, "filters")

    @classmethod
    def train(cls, examples: Sequence[Example], job: Job, options: Options, progress: bool) -> Self:
        words = (example.symbols for example in examples)
        return cls(Inventory.of(words, job, options["sonority"], ranked=True), options)

    @classmethod
    def restore(cls, state: Payload, job: Job, options: Options) -> Self:
        return cls(Inventory.restore(state, job, options["sonority"]), options)

    def is_legal(self, onset: Syllable) -> bool:
        phones = [self.inventory.phone(symbol) for symbol in onset]
        if (
            self.filters
            and len(phones) > 1
            and phones[0] == _S
            and _is_voiceless_plosive(phones[1])
        ):
            del phones[0]
        levels = [FIVE_LEVELS[phone.sonority] for phone in phones]
        if any(b - a < self.distance for a, b in pairwise(levels)):
            return False
        return not (self.filters and len(phones) > 1 and _is_filtered(phones))


def _is_voiceless_plosive(phone: Phone) -> bool:
    return phone.sonority == phonology.VOICELESS_STOP and phone.place not in ("sibilant", "palatal")


def _is_filtered(phones: list[Phone]) -> bool:
    """Whether English forbids a complex onset, by the four filters that the paper lists."""
    return (
        sum(phone.place == "labial" for phone in phones) > 1
        or any(
            a.place == "coronal" and b.sonority == phonology.LATERAL for a, b in pairwise(phones)
        )
        or (phones != _VJ and any(p.sonority == phonology.VOICED_FRICATIVE for p in phones))
        or (
            phones != _SHR
            and any(p.place == "palatal" and p.sonority != phonology.GLIDE for p in phones)
        )
    )
