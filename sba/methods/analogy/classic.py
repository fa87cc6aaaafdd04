"""Analogy as in Marchand and Damper (2007): shortest paths, five strategies, rank fusion."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, ClassVar, Self
from zlib import crc32

from sba.core._classic import Engine
from sba.core._index import Index
from sba.core.results import Survey
from sba.errors import UsageError
from sba.io.model_file import Payload
from sba.methods import Example, Guess, Job, Method, Symbols
from sba.methods.analogy.corpus import BREAK, FIRST_FREE, MARKERS, Corpus, grow_alphabet, strings
from sba.methods.analogy.encodings import Encoding
from sba.methods.analogy.evidence import Candidate, Evidence, Match

if TYPE_CHECKING:
    from sba.lexicon.entries import Boundaries, Entry
    from sba.methods.analogy.habits import Habits

STRATEGIES = ("PF", "SDPS", "FSP", "NDS", "WL")
CHOICES = {
    "scoring": ("ranks", "sum", "product", "total-product"),
    "fusion": ("product", "sum"),
    "matching": ("full", "partial"),
}


def parse_code(code: object) -> int:
    """The bits of a code of strategies."""
    if not isinstance(code, str) or len(code) != 5 or code.strip("01") or "1" not in code:
        raise UsageError(
            f"strategies {code!r} is not a code: give five bits for {', '.join(STRATEGIES)}, "
            "at least one of them 1, such as '10101'"
        )
    return int(code, 2)


def default_code(job: Job) -> str:
    """The code that the paper found best for a job, or all five where it names none."""
    if job.task == "syllabify":
        return "11111" if job.phonemes else "10101"
    return "11111" if job.mode == "plain" else "10100"


class Classic(Method):
    """The paper's method, with the earlier variants that it describes as options."""

    tasks = ("syllabify", "pronounce")
    defaults: ClassVar[Mapping[str, Any]] = {
        "strategies": None,
        **{name: choices[0] for name, choices in CHOICES.items()},
    }

    def __init__(
        self, corpus: Corpus, encoding: Encoding, job: Job, options: Mapping[str, Any]
    ) -> None:
        for name, choices in CHOICES.items():
            if options[name] not in choices:
                raise UsageError(
                    f"unknown {name} {options[name]!r}; choose from {', '.join(choices)}"
                )
        if options["matching"] == "partial":  # it asks where each occurrence is
            corpus = corpus.merged()
        self.corpus, self.encoding, self.job, self.options = corpus, encoding, job, options
        code = options["strategies"]
        self.code = parse_code(default_code(job) if code is None else code)
        self.label_names = (*MARKERS, *(" ".join(sound) or "-" for sound in encoding.sounds))
        scoring = CHOICES["scoring"].index(options["scoring"])
        self.engine = Engine(
            corpus.index,
            encoding.decoder(),
            _hashes(corpus.alphabet.symbols),
            _hashes(["\t".join(sound) for sound in encoding.sounds]),
            scoring + 1 if scoring else CHOICES["fusion"].index(options["fusion"]),
            options["matching"] == "partial",
        )

    @classmethod
    def train(
        cls, examples: Sequence[Example], job: Job, options: Mapping[str, Any], progress: bool
    ) -> Self:
        encoding = Encoding(job)
        alphabet = grow_alphabet((), examples)
        index = Index(*encoding.examples(alphabet, examples))
        return cls(Corpus(alphabet, index), encoding, job, options)

    def extended(self, examples: Sequence[Example], replaced: Sequence[Symbols] = ()) -> Self:
        encoding = Encoding(self.job, self.encoding.sounds)
        alphabet = grow_alphabet(self.corpus.alphabet.symbols, examples)
        added = encoding.examples(alphabet, examples)
        words = alphabet.encode(replaced, encoding.junctures)
        corpus = self.corpus.extended(alphabet, added, words)
        return type(self)(corpus, encoding, self.job, self.options)

    def aligned(self, entry: Entry) -> Entry:
        return self._habits.aligned(entry)

    @cached_property
    def _habits(self) -> Habits:
        from sba.methods.analogy.habits import Habits

        return Habits(partial(self.corpus.sounds_of, sounds=list(self.encoding.sounds)))

    def predict(
        self,
        inputs: Sequence[Symbols],
        n: int = 1,
        *,
        boundaries: Sequence[Boundaries] | None = None,
        counts: Sequence[int | None] | None = None,
    ) -> list[list[Guess]]:
        if counts and any(count is not None for count in counts):
            raise UsageError("classic cannot be held to a number of syllables; use learned")
        return self.engine.predict(self._text(inputs, boundaries), self.code, min(n, 2**30))

    def divide(self, inputs: Sequence[Symbols]) -> list[Boundaries]:
        return self.engine.divide(self._text(inputs, None), self.code)

    def survey(
        self,
        inputs: Sequence[Symbols],
        codes: Sequence[str],
        *,
        boundaries: Sequence[Boundaries] | None = None,
        left_out: Sequence[Sequence[Example]] | None = None,
        outputs: bool = False,
    ) -> list[Survey]:
        """Every code's winner from one enumeration, each input's own examples subtracted.

        With `outputs`, also the distinct outputs of all shortest paths, and `arcs` counts
        the whole lattice instead of the arcs on those paths.
        """
        left_out = [()] * len(inputs) if left_out is None else left_out
        if len(left_out) != len(inputs) or not codes:
            raise UsageError("a survey needs a code, and examples to leave out for each input")
        own = [example for examples in left_out for example in examples]
        if own and self.corpus.changes:
            whole = type(self)(self.corpus.merged(), self.encoding, self.job, self.options)
            return whole.survey(
                inputs, codes, boundaries=boundaries, left_out=left_out, outputs=outputs
            )
        # A copy, so that a sound which the lexicon lacks does not get a label in it.
        encoding = Encoding(self.job, self.encoding.sounds)
        encoding.shapes = self.encoding.shapes
        return self.engine.survey(
            self._text(inputs, boundaries),
            [parse_code(code) for code in codes],
            *encoding.examples(self.corpus.alphabet, own),
            [len(examples) for examples in left_out],
            outputs,
        )

    def explain(
        self, symbols: Symbols, n: int = 5, boundaries: Boundaries | None = None
    ) -> Evidence:
        text = self._text([symbols], None if boundaries is None else [boundaries])
        letters = iter(symbols)
        shown = tuple(MARKERS[s] if s < FIRST_FREE else next(letters) for s in text[:-1])
        candidates = []
        for guess, labels, arcs, points in self.engine.explain(text, self.code, min(n, 2**30)):
            names = [
                self.label_names[label] if self.encoding.pronounces or label < FIRST_FREE else name
                for label, name in zip(labels, shown, strict=True)
            ]
            matches = []
            for start, end, frequency, is_bridge in arcs:
                span = slice(start, end + 1)
                words = () if is_bridge else self._witnesses(text[span], labels[span])
                matches.append(Match(start, end, tuple(names[span]), frequency, None, words))
            scores = dict(zip(STRATEGIES, points, strict=False))
            candidates.append(Candidate(guess, tuple(matches), scores))
        return Evidence(shown, tuple(candidates))

    def dump(self) -> Payload:
        state = self.corpus.dump()
        state.meta["sounds"] = [list(sound) for sound in self.encoding.sounds]
        return state

    @classmethod
    def restore(cls, state: Payload, job: Job, options: Mapping[str, Any]) -> Self:
        sounds = [strings(sound) for sound in state.meta["sounds"]]
        if sounds[:1] != [()] or len(set(sounds)) != len(sounds):
            raise ValueError("the table of sounds is malformed")
        corpus = Corpus.restore(state, FIRST_FREE + len(sounds))
        return cls(corpus, Encoding(job, sounds), job, options)

    def _text(
        self, inputs: Sequence[Symbols], boundaries: Sequence[Boundaries] | None
    ) -> memoryview:
        return self.encoding.inputs(self.corpus.alphabet, inputs, boundaries)

    def _witnesses(self, symbols: Sequence[int], labels: Sequence[int]) -> tuple[str, ...]:
        return self.corpus.witnesses(symbols, labels, BREAK.__eq__, self.job.phonemes)


def _hashes(names: Sequence[str]) -> list[int]:
    """For the markers and then each name, a number that the lexicon's order does not change."""
    keys = ((1 + len(name)) << 32 | crc32(name.encode("utf-8", "surrogatepass")) for name in names)
    return [*range(1, FIRST_FREE + 1), *keys]
