"""Learned analogy: every match counts, by a trained weight, and all paths are summed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property, partial
from itertools import pairwise
from typing import TYPE_CHECKING, Any, ClassVar, Self

from sba.core._learned import LONGEST_MATCH
from sba.errors import UsageError
from sba.io.model_file import Payload
from sba.methods import Example, Guess, Job, Method, Symbols
from sba.methods.analogy.corpus import (
    FIRST_FREE,
    Corpus,
    Numbering,
    Text,
    grow_alphabet,
    label_text,
    strings,
)
from sba.methods.analogy.labelling import BLANK, ENDS_SYLLABLE, FIRST_SOUND, Detail, Labelling, Tag
from sba.methods.analogy.reranking.opinion import SecondOpinion
from sba.methods.analogy.script import Script, choose_script
from sba.methods.analogy.weights import Weights

if TYPE_CHECKING:
    from sba.lexicon.entries import Boundaries, Entry
    from sba.methods.analogy.evidence import Evidence
    from sba.methods.analogy.habits import Habits

_AS_WRITTEN = Script()
MOST_GUESSES = 10_000


class Learned(Method):
    """A conditional random field over the matches, helped by each symbol's surroundings."""

    tasks = ("syllabify", "pronounce")
    defaults: ClassVar[Mapping[str, Any]] = {"seed": 0, "passes": None, "rerank": False}

    def __init__(
        self,
        job: Job,
        corpus: Corpus,
        labelling: Labelling,
        vowels: frozenset[str],
        weights: Weights,
        script: Script = _AS_WRITTEN,
        opinion: SecondOpinion | None = None,
    ) -> None:
        self.job, self.corpus, self.labelling = job, corpus, labelling
        self.vowels, self.weights, self.script, self.opinion = vowels, weights, script, opinion
        self._origin: Learned | None = None
        """The method before anything was added to it in this process."""
        self.engine = weights.engine(
            corpus, labelling, vowels, opinion.reranker if opinion else None
        )

    @classmethod
    def train(
        cls, examples: Sequence[Example], job: Job, options: Mapping[str, Any], progress: bool
    ) -> Self:
        from sba.lexicon.alignment import align
        from sba.methods.analogy.training import Material, Training, expected_right

        seed, passes, rerank = options["seed"], options["passes"], options["rerank"]
        if type(seed) is not int:
            raise UsageError(f"seed must be a whole number, not {seed!r}")
        if passes is not None and not (type(passes) is int and 1 <= passes <= 100):
            raise UsageError(f"passes must be a whole number from 1 to 100, not {passes!r}")
        if type(rerank) is not bool:
            raise UsageError(f"rerank must be true or false, not {rerank!r}")
        script = choose_script(examples, job, partial(expected_right, job=job))
        material = Material.of(script.examples(examples, partial(align, progress=progress)), job)
        weights = Training(material, seed).fit(passes, progress)
        _, corpus, labelling, vowels = material
        opinion = None
        if rerank:
            from sba.methods.analogy.reranking.training import train_opinion

            opinion = train_opinion(corpus, labelling, seed, progress)
        return cls(job, corpus, labelling, vowels, weights, script, opinion)

    def extended(self, examples: Sequence[Example], replaced: Sequence[Symbols] = ()) -> Self:
        # The origin fills in hidden labels, so that it does not matter what was added before.
        origin, labelling = self._origin or self, self.labelling
        examples = self.script.examples(examples, lambda own: map(origin._habits.aligned, own))
        numbers = Numbering(labelling.tags)
        labels = label_text([numbers[tag] for tag in origin._tags(example)] for example in examples)
        alphabet = grow_alphabet(self.corpus.alphabet.symbols, examples)
        added = Text(alphabet.encode([example.symbols for example in examples]), labels)
        withdrawn = alphabet.encode(map(self.script.rewrite, replaced))
        corpus = self.corpus.extended(alphabet, added, withdrawn)
        if len(numbers) > len(labelling.tags):
            labelling = Labelling(self.job, labelling.detail, list(numbers), labelling.trained)
        grown = type(self)(
            self.job, corpus, labelling, self.vowels, self.weights, self.script, self.opinion
        )
        grown._origin = origin
        return grown

    def aligned(self, entry: Entry) -> Entry:
        if entry.alignment is not None or not self.script.rewrites:
            return self._habits.aligned(entry)
        rewritten = entry._replace(word="".join(self.script.rewrite(entry.word)))
        widths = self._habits.aligned(rewritten).alignment
        spans = pairwise(self.script.starts(entry.word))
        return entry._replace(alignment=widths and tuple(sum(widths[a:b]) for a, b in spans))

    @cached_property
    def _habits(self) -> Habits:
        from sba.methods.analogy.habits import Habits

        sounds = [sound for sound, _, _ in self.labelling.tags]
        return Habits(partial(self.corpus.sounds_of, sounds=sounds))

    def other_letters(self) -> Sequence[str]:
        return self.script.composed(self.corpus.alphabet.symbols)

    def reads_phrases(self) -> bool:
        return self.script.phrases

    def _tags(self, example: Example) -> list[Tag]:
        """An example's tags, with the hidden labels that it lacks filled in by the model."""
        labelling = self.labelling
        tags = labelling.detail.tags(example, self.vowels)
        if labelling.detail.is_met(example):
            return tags
        care = ENDS_SYLLABLE if example.boundaries is not None else 0
        if labelling.pronounces:
            care += 2**32 - FIRST_SOUND
        unheard = len(labelling.sounds)
        wanted = [FIRST_SOUND * labelling.sounds.get(s, unheard) + ends for s, ends, _ in tags]
        text = self.corpus.alphabet.encode([example.symbols])
        [(_, labels, _)] = self.engine.trace(text, 1, wanted, care)
        return [
            tag
            if (labelling.outputs[label - FIRST_FREE] ^ output) & care
            else labelling.tags[label - FIRST_FREE]
            for tag, output, label in zip(tags, wanted, labels[1:-1], strict=True)
        ]

    def predict(
        self,
        inputs: Sequence[Symbols],
        n: int = 1,
        *,
        boundaries: Sequence[Boundaries] | None = None,
        counts: Sequence[int | None] | None = None,
    ) -> list[list[Guess]]:
        syllables = [min(count or 0, 2**16) for count in counts or ()]
        if any(syllables) and not self.labelling.detail.boundaries:
            raise UsageError("the plain mode knows no syllables to count; use the parallel mode")
        text, wanted, care = self._posed(inputs, boundaries)
        found = self.engine.predict(text, min(n, MOST_GUESSES), wanted, care, syllables)
        if self.script.rewrites:
            found = [
                [self.script.restored(word, guess) for guess in guesses]
                for word, guesses in zip(inputs, found, strict=True)
            ]
        if boundaries is None or not care:
            return found
        # A letter that has never ended a syllable has no label for doing so.
        return [
            [guess._replace(boundaries=given) for guess in guesses]
            for guesses, given in zip(found, boundaries, strict=True)
        ]

    def _posed(
        self, inputs: Sequence[Symbols], boundaries: Sequence[Boundaries] | None
    ) -> tuple[memoryview, list[int], int]:
        """The text of some inputs, and what their boundaries demand of its labels."""
        if self.script.rewrites:
            boundaries = boundaries and list(map(self.script.carried, inputs, boundaries))
            inputs = list(map(self.script.rewrite, inputs))
        return self.corpus.alphabet.encode(inputs), *self.labelling.given(inputs, boundaries)

    def divide(self, inputs: Sequence[Symbols]) -> list[Boundaries]:
        return self.engine.divide(self.corpus.alphabet.encode(inputs))

    def sure_boundaries(self, inputs: Sequence[Symbols], least: float) -> list[Boundaries]:
        return self.engine.divide(self.corpus.alphabet.encode(inputs), least)

    def explain(
        self, symbols: Symbols, n: int = 5, boundaries: Boundaries | None = None
    ) -> Evidence:
        from sba.methods.analogy.reasons import gather

        text, wanted, care = self._posed([symbols], None if boundaries is None else [boundaries])
        paths = self.engine.trace(text, min(n, MOST_GUESSES), wanted, care)
        return gather(self, self.script.rewrite(symbols), text, paths)

    def dump(self) -> Payload:
        meta = {
            "detail": list(self.labelling.detail),
            "tags": [[list(sound), ends, role] for sound, ends, role in self.labelling.tags],
            "trained_tags": self.labelling.trained,
            "vowels": sorted(self.vowels),
            "script": list(self.script),
        }
        state = Payload(meta, {})
        for part in (self.corpus, self.weights, self.opinion):
            if part is not None:
                own = part.dump()
                state.meta.update(own.meta)
                state.arrays.update(own.arrays)
        return state

    @classmethod
    def restore(cls, state: Payload, job: Job, options: Mapping[str, Any]) -> Self:
        meta = state.meta
        tags = [(strings(sound), bool(ends), str(role)) for sound, ends, role in meta["tags"]]
        detail = Detail(*map(bool, meta["detail"]))
        if tags[:1] != [BLANK] or len(set(tags)) != len(tags):
            raise ValueError("the table of labels is malformed")
        if not (detail.sounds if job.task == "pronounce" else detail.boundaries):
            raise ValueError("the labels lack what the job predicts")
        weights = Weights.restore(state)
        corpus = Corpus.restore(state, FIRST_FREE + len(tags), LONGEST_MATCH, weights.text_size)
        labelling = Labelling(job, detail, tags, meta["trained_tags"])
        vowels = frozenset(strings(meta["vowels"]))
        script = Script(*map(bool, meta.get("script", ())))
        opinion = SecondOpinion.restore(state, labelling) if options["rerank"] else None
        return cls(job, corpus, labelling, vowels, weights, script, opinion)
