"""The protocol that every method follows, and the table of their names.

Adding a method is one subclass of `Method` and one row of `METHODS`.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from importlib import import_module
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Protocol, Self

from sba.core.results import Guess as Guess
from sba.errors import UsageError
from sba.extras import require

if TYPE_CHECKING:
    from sba.io.model_file import Payload
    from sba.lexicon.entries import Boundaries, Entry, Sounds
    from sba.methods.analogy.evidence import Evidence

Symbols = Sequence[str]
"""A folded spelling as a `str`, or phonemes as a tuple: 1 to 256 symbols."""
RIVALS = 4
"""How many answers are heard on whether a boundary is sure."""


class Job(NamedTuple):
    """What a method is asked to do."""

    task: str
    """`syllabify` or `pronounce`."""
    phonemes: bool = False
    """Whether the symbols to divide are phonemes."""
    mode: str = "plain"
    """For `pronounce`: `plain`; `perfect`, given boundaries; `parallel`, inferring them too."""
    vowels: tuple[str, ...] | None = None
    """The user's vowel symbols; without them a method finds its own."""


class Example(NamedTuple):
    """One labelled sequence. What the job must predict or be given is never `None`."""

    symbols: Symbols
    boundaries: Boundaries | None = None
    sounds: Sounds | None = None
    """The phonemes of each letter."""
    stress: str | None = None
    """One mark a symbol, as in `Entry.stress`."""
    weight: float = 1.0


class Division(Protocol):
    """An answer of any kind that has boundaries."""

    @property
    def boundaries(self) -> Boundaries | None: ...
    @property
    def probability(self) -> float | None: ...


def agreed_boundaries(answers: Sequence[Division], least: float) -> Boundaries:
    """The best answer's boundaries that are likely enough; without probabilities, those of all."""
    best = answers[0].boundaries or ()
    if answers[0].probability is None:
        return tuple([at for at in best if all(at in (a.boundaries or ()) for a in answers)])
    return tuple(
        at
        for at in best
        if sum([a.probability or 0 for a in answers if at in (a.boundaries or ())]) >= least
    )


class Method(ABC):
    """A trained way of labelling sequences. It never changes, so threads can share it."""

    tasks: ClassVar[tuple[str, ...]] = ("syllabify",)
    defaults: ClassVar[Mapping[str, Any]] = {}
    """Every option that `train` takes, with its default."""
    undivided: ClassVar[bool] = False
    """Whether `train` also learns from examples that have no boundaries."""
    divider: ClassVar[str | None] = None
    """The method that divides words for this one in the series mode, if not itself."""

    @classmethod
    @abstractmethod
    def train(
        cls, examples: Sequence[Example], job: Job, options: Mapping[str, Any], progress: bool
    ) -> Self:
        """Learn from at least one example. `options` has exactly the keys of `defaults`."""

    @abstractmethod
    def predict(
        self,
        inputs: Sequence[Symbols],
        n: int = 1,
        *,
        boundaries: Sequence[Boundaries] | None = None,
        counts: Sequence[int | None] | None = None,
    ) -> list[list[Guess]]:
        """From one to `n` distinct guesses for each input, best first.

        `boundaries` divide the inputs in the perfect mode. `counts` are known numbers of
        syllables; a method that cannot be held to one raises `UsageError`.
        """

    @abstractmethod
    def dump(self) -> Payload:
        """Everything that `restore` needs beside the job and the options."""

    @classmethod
    @abstractmethod
    def restore(cls, state: Payload, job: Job, options: Mapping[str, Any]) -> Self:
        """Undo `dump`. An inconsistent state raises `ValueError`, `KeyError` or `TypeError`."""

    def divide(self, inputs: Sequence[Symbols]) -> list[Boundaries]:
        """The best boundaries alone, which a method may find more cheaply."""
        return [guesses[0].boundaries or () for guesses in self.predict(inputs)]

    def sure_boundaries(self, inputs: Sequence[Symbols], least: float) -> list[Boundaries]:
        """Those of the best boundaries that have `least` probability, as far as is known."""
        found = self.predict(inputs, RIVALS)
        return [() if own[0].fallback else agreed_boundaries(own, least) for own in found]

    def extended(self, examples: Sequence[Example], replaced: Sequence[Symbols] = ()) -> Self:
        """A copy that forgets what it had of the `replaced` inputs, and draws on `examples`.

        Only a lazy learner's answers change. Its time must not grow with the lexicon.
        """
        return self

    def aligned(self, entry: Entry) -> Entry:
        """An entry for `extended`, aligned as the method's own words are, if it can be."""
        return entry

    def other_letters(self) -> Sequence[str]:
        """The letters that it can read although no example had them."""
        return ()

    def reads_phrases(self) -> bool:
        """Whether it has learned words with spaces in them as wholes."""
        return False

    def explain(
        self, symbols: Symbols, n: int = 5, boundaries: Boundaries | None = None
    ) -> Evidence:
        """The matches behind the best `n` guesses."""
        raise UsageError("only the methods classic and learned can explain an answer")


METHODS: dict[str, tuple[str, str, str | None]] = {
    # name: (module, class, the extra that it needs)
    "learned": ("sba.methods.analogy.learned", "Learned", None),
    "classic": ("sba.methods.analogy.classic", "Classic", None),
    "maxonset": ("sba.methods.baselines.categorical", "MaxOnset", None),
    "legality": ("sba.methods.baselines.categorical", "Legality", None),
    "sonority": ("sba.methods.baselines.categorical", "Sonority", None),
    "svm-hmm": ("sba.methods.baselines.svm_hmm", "SvmHmm", "baselines"),
    "pcfg-treebank": ("sba.methods.baselines.pcfg", "TreebankGrammar", "baselines"),
    "pcfg-phoneme": ("sba.methods.baselines.pcfg", "PhonemeGrammar", "baselines"),
    "pcfg-cv": ("sba.methods.baselines.pcfg", "CVGrammar", "baselines"),
    "pcfg-structure": ("sba.methods.baselines.pcfg", "StructureGrammar", "baselines"),
    "pcfg-positional": ("sba.methods.baselines.pcfg", "PositionalGrammar", "baselines"),
    "scrf": ("sba.methods.baselines.scrf", "SegmentalCRF", "baselines"),
    "syllable-hmm": ("sba.methods.baselines.syllable_hmm", "SyllableHMM", "baselines"),
    "tree": ("sba.methods.baselines.tree", "Tree", "baselines"),
}


def find_method(name: str) -> type[Method]:
    """The class behind a method's name, imported on first use."""
    if name not in METHODS:
        raise UsageError(f"unknown method {name!r}; choose from {', '.join(METHODS)}")
    module, attribute, extra = METHODS[name]
    found: type[Method] = getattr(
        require(module, extra) if extra else import_module(module), attribute
    )
    return found
