"""Learned analogy: every match counts, by a trained weight, and all paths are summed."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any, ClassVar, Self

from sba.core._index import Index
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
from sba.methods.analogy.labelling import (
    BLANK,
    ENDS_SYLLABLE,
    FIRST_SOUND,
    Detail,
    Labelling,
    Tag,
    commonest_first,
)
from sba.methods.analogy.weights import Weights

if TYPE_CHECKING:
    from sba.lexicon.entries import Boundaries
    from sba.methods.analogy.evidence import Evidence
    from sba.methods.analogy.training import Word

MOST_GUESSES = 10_000


class Learned(Method):
    """A conditional random field over the matches, helped by each symbol's surroundings."""

    tasks = ("syllabify", "pronounce")
    defaults: ClassVar[Mapping[str, Any]] = {"seed": 0, "passes": None}

    def __init__(
        self,
        job: Job,
        corpus: Corpus,
        labelling: Labelling,
        vowels: frozenset[str],
        weights: Weights,
    ) -> None:
        self.job, self.corpus, self.labelling = job, corpus, labelling
        self.vowels, self.weights = vowels, weights
        self._origin: Learned | None = None
        """The method before anything was added to it in this process."""
        self.engine = weights.engine(
            labelling.table(corpus, vowels),
            labelling.decoder(),
            labelling.factor_count,
            labelling.stresses,
        )

    @classmethod
    def train(
        cls, examples: Sequence[Example], job: Job, options: Mapping[str, Any], progress: bool
    ) -> Self:
        from sba.methods.analogy.training import Training
        from sba.methods.analogy.vowels import vowels_of

        seed, passes = options["seed"], options["passes"]
        if type(seed) is not int:
            raise UsageError(f"seed must be a whole number, not {seed!r}")
        if passes is not None and not (type(passes) is int and 1 <= passes <= 100):
            raise UsageError(f"passes must be a whole number from 1 to 100, not {passes!r}")
        detail = Detail.of(examples, job)
        vowels = vowels_of(examples, job)
        # Sorted, so that the lexicon's order changes nothing.
        pairs = [(detail.tags(example, vowels), example) for example in examples]
        pairs.sort(key=lambda pair: (pair[1].symbols, pair[0]))
        examples = [example for _, example in pairs]
        numbers = Numbering(commonest_first(tags for tags, _ in pairs))
        alphabet = grow_alphabet((), examples)
        symbols = alphabet.encode([example.symbols for example in examples])
        labels = label_text(map(numbers.__getitem__, tags) for tags, _ in pairs)
        del pairs
        corpus = Corpus(alphabet, Index(symbols, labels, LONGEST_MATCH))
        labelling = Labelling(job, detail, list(numbers), len(numbers))

        def judge(weights: Weights, words: Sequence[Word]) -> float:
            return cls(job, corpus, labelling, vowels, weights)._excess(words)

        training = Training(examples, labelling, labelling.table(corpus, vowels), seed)
        return cls(job, corpus, labelling, vowels, training.fit(passes, judge, progress))

    def _excess(self, words: Sequence[Word]) -> float:
        """Of the index's own words, taken as unknown: those expected right less those that are."""
        firsts = [word.examples[0] for word in words]
        inputs = [example.symbols for example in firsts]
        divisions = [example.boundaries or () for example in firsts]
        found = self.engine.predict(
            self.corpus.alphabet.encode(inputs),
            1,
            *self._given(inputs, divisions if self.labelling.is_given_breaks else None),
            own=[word.rows[0] for word in words],
        )

        def answer(labelled: Guess | Example) -> object:
            if self.labelling.pronounces:
                return tuple(chain.from_iterable(labelled.sounds or ()))
            return labelled.boundaries

        return sum(
            (guess.probability or 0) - (answer(guess) in map(answer, word.examples))
            for (guess,), word in zip(found, words, strict=True)
        )

    def extended(self, examples: Sequence[Example], replaced: Sequence[Symbols] = ()) -> Self:
        # The origin fills in hidden labels, so that it does not matter what was added before.
        origin, labelling = self._origin or self, self.labelling
        numbers = Numbering(labelling.tags)
        labels = label_text([numbers[tag] for tag in origin._tags(example)] for example in examples)
        alphabet = grow_alphabet(self.corpus.alphabet.symbols, examples)
        added = Text(alphabet.encode([example.symbols for example in examples]), labels)
        corpus = self.corpus.extended(alphabet, added, alphabet.encode(replaced))
        if len(numbers) > len(labelling.tags):
            labelling = Labelling(self.job, labelling.detail, list(numbers), labelling.trained)
        grown = type(self)(self.job, corpus, labelling, self.vowels, self.weights)
        grown._origin = origin
        return grown

    def sounds_of(self, letter: str) -> Mapping[tuple[str, ...], int]:
        return self.corpus.sounds_of(letter, [sound for sound, _, _ in self.labelling.tags])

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
        [(_, labels)] = self.engine.trace(text, 1, wanted, care)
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
        text = self.corpus.alphabet.encode(inputs)
        wanted, care = self._given(inputs, boundaries)
        found = self.engine.predict(text, min(n, MOST_GUESSES), wanted, care, syllables)
        if boundaries is None or not care:
            return found
        # A letter that has never ended a syllable has no label for doing so.
        return [
            [guess._replace(boundaries=given) for guess in guesses]
            for guesses, given in zip(found, boundaries, strict=True)
        ]

    def _given(
        self, inputs: Sequence[Symbols], boundaries: Sequence[Boundaries] | None
    ) -> tuple[list[int], int]:
        if boundaries is not None and self.labelling.detail.boundaries:
            words = zip(inputs, boundaries, strict=True)
            return [k + 1 in ends for word, ends in words for k in range(len(word))], ENDS_SYLLABLE
        if self.labelling.is_given_breaks:
            raise UsageError("the perfect mode needs words that are divided into syllables")
        return [], 0

    def divide(self, inputs: Sequence[Symbols]) -> list[Boundaries]:
        return self.engine.divide(self.corpus.alphabet.encode(inputs))

    def explain(
        self, symbols: Symbols, n: int = 5, boundaries: Boundaries | None = None
    ) -> Evidence:
        from sba.methods.analogy.reasons import gather

        text = self.corpus.alphabet.encode([symbols])
        given = self._given([symbols], None if boundaries is None else [boundaries])
        paths = self.engine.trace(text, min(n, MOST_GUESSES), *given)
        scores = self.engine.inspect(text)
        return gather(symbols, text, paths, scores, self.corpus, self.labelling, self.job)

    def dump(self) -> Payload:
        corpus, weights = self.corpus.dump(), self.weights.dump()
        meta = {
            "detail": list(self.labelling.detail),
            "tags": [[list(sound), ends, role] for sound, ends, role in self.labelling.tags],
            "trained_tags": self.labelling.trained,
            "vowels": sorted(self.vowels),
        }
        return Payload({**corpus.meta, **weights.meta, **meta}, {**corpus.arrays, **weights.arrays})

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
        return cls(job, corpus, labelling, vowels, weights)
