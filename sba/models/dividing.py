"""The engine that divides spellings or phonemes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

from sba.analysis import Analysis
from sba.core._words import cut
from sba.lexicon.entries import Boundaries, Entry, fold
from sba.limits import MAX_WORD_SYMBOLS
from sba.methods import Job, Symbols
from sba.models.answers import (
    Answer,
    answer_of,
    answers_of,
    best_combinations,
    confidence,
    distinct,
)
from sba.models.arguments import check_length
from sba.models.batches import in_chunks
from sba.models.engine import Engine
from sba.models.settings import DEFAULT_METHOD, Methods, Settings
from sba.models.spelling import Layout, Stretch, folded, lay_out

if TYPE_CHECKING:
    from sba.methods.analogy.evidence import Evidence
    from sba.phonetics.strings import PhonemeString


class DividingEngine(Engine):
    """The inside of a `Syllabifier`."""

    task = "syllabify"

    def evidence(self, word: str | Sequence[str], n: int) -> Evidence | None:
        """The matches behind the best `n` guesses; none unless the input is one word."""
        stretches = self._layout(self._read(word)).stretches
        return self.method.explain(stretches[0].symbols, n) if len(stretches) == 1 else None

    def boundaries_many(self, words: list[str], threads: int = 1) -> list[Boundaries]:
        """The boundaries of each spelling."""
        divide = self.lookup.divide
        return in_chunks(
            lambda chunk: divide(chunk, self._by_analogy, self._by_parts, False), words, threads
        )

    def pieces(self, words: list[Any]) -> list[list[str]]:
        """The syllables of each word of one chunk."""
        if self.settings.job.phonemes:
            return [found[0].syllables or [] for found in self.analyze_many(words, 1, None)]
        return self.lookup.divide(words, self._by_analogy, self._by_parts, True)

    def _by_analogy(self, words: list[str]) -> list[Boundaries]:
        return self.method.divide(words)

    def _by_parts(self, words: list[str]) -> list[Boundaries]:
        layouts = [self._layout(self._read(word)) for word in words]
        parts: list[Any] = [stretch.symbols for layout in layouts for stretch in layout.stretches]
        found = iter(self.lookup.divide(parts, self._by_analogy, self._whole, False))
        return [layout.boundaries([next(found) for _ in layout.stretches]) for layout in layouts]

    def _whole(self, parts: list[str]) -> list[Boundaries]:
        return [found[0].boundaries or () for found in self._solve(parts, 1, [None] * len(parts))]

    def _read(self, word: str | Sequence[str]) -> str | PhonemeString:
        if self.settings.job.phonemes:
            read = self.language.read_phonemes(word, self.alphabet)
            check_length(read.symbols, read.text)
            return read
        if not isinstance(word, str):
            raise TypeError(f"a word is a string, not {word!r}")
        if len(word) > MAX_WORD_SYMBOLS or not word.isascii():
            check_length(fold(word), word)
        return word

    def _layout(self, read: str | PhonemeString) -> Layout:
        if not isinstance(read, str):
            whole = [Stretch(read.symbols, range(len(read.symbols)))] if read.symbols else []
            return Layout(whole, strange=not self.alphabet.issuperset(read.symbols))
        text, places = folded(read)
        if self.find(text):
            return Layout([Stretch(text, places)])
        return lay_out(text, places, self.alphabet, self.language)

    def _solve(
        self, inputs: Sequence[Symbols], n: int, counts: Sequence[int | None]
    ) -> list[list[Answer]]:
        """Answers for folded inputs, from the table where it has one of the right count."""
        found = []
        for symbols, count in zip(inputs, counts, strict=True):
            rows = self.find(symbols if isinstance(symbols, str) else " ".join(symbols))
            rows = [row for row in rows if count in (None, len(row.boundaries or ()) + 1)]
            found.append(answers_of([r for r in rows if max(r.boundaries or [0]) < len(symbols)]))
        if unknown := [at for at, answers in enumerate(found) if not answers]:
            held = [
                self._vowel_count(inputs[at]) if counts[at] is None else counts[at]
                for at in unknown
            ]
            guesses = self.method.predict(
                [inputs[at] for at in unknown], n, counts=held if any(held) else None
            )
            for at, own in zip(unknown, guesses, strict=True):
                found[at] = [answer_of(guess) for guess in own]
        return found

    def _vowel_count(self, symbols: Symbols) -> int | None:
        """The number of syllables that phonemes must have, where `learned` can be held to it."""
        if isinstance(symbols, str) or self.settings.method != "learned":
            return None
        return self.language.count_nuclei(symbols)

    def _counts(self, layout: Layout, count: int | None) -> list[int | None]:
        """A word's count falls on its longest stretch, less what the rest of it takes."""
        inputs = [stretch.symbols for stretch in layout.stretches]
        counts: list[int | None] = [None] * len(inputs)
        if count is not None and inputs:
            longest = inputs.index(max(inputs, key=len))
            others = self._solve(inputs[:longest] + inputs[longest + 1 :], 1, counts[1:])
            taken = len(layout.fixed) + sum(len(found[0].boundaries or ()) for found in others)
            counts[longest] = min(max(1, count - taken), MAX_WORD_SYMBOLS + 1)
        return counts

    def analyze_many(self, words: list[Any], n: int, count: int | None) -> list[list[Analysis]]:
        inputs = [self._read(word) for word in words]
        layouts = [self._layout(read) for read in inputs]
        symbols = [stretch.symbols for layout in layouts for stretch in layout.stretches]
        counts = [own for layout in layouts for own in self._counts(layout, count)]
        found = iter(self._solve(symbols, n, counts))
        analyses = []
        for read, layout in zip(inputs, layouts, strict=True):
            choices = best_combinations([next(found) for _ in layout.stretches], n)
            own = [_analysis(read, layout, answers) for answers in choices]
            analyses.append(distinct(own, lambda analysis: analysis.boundaries))
        return analyses

    @staticmethod
    def _rows(entries: Iterable[Entry], job: Job) -> list[Entry]:
        from sba.methods.examples import letter_boundaries

        if job.phonemes:
            keyed = ((e, " ".join(e.phonemes or ()), e.phoneme_boundaries) for e in entries)
        else:
            keyed = ((e, e.word, letter_boundaries(e)) for e in entries)
        return [
            type(entry)(key, at, weight=entry.weight)
            for entry, key, at in keyed
            if key and at is not None
        ]

    def _completed(self, entries: list[Entry], methods: Methods) -> list[Entry]:
        return entries


def _analysis(read: str | PhonemeString, layout: Layout, answers: Sequence[Answer]) -> Analysis:
    boundaries = layout.boundaries([answer.boundaries for answer in answers])
    rating = confidence(answers, layout.strange)
    if isinstance(read, str):
        return Analysis(read, boundaries, cut(read, boundaries), None, None, *rating)
    boundaries = read.settled(boundaries)
    syllables = read.syllables(boundaries)
    return Analysis(read.text, boundaries, syllables, read.written(), boundaries, *rating)


@cache
def shared_divider(
    language: str | None, phonemes: bool = False, lookup: bool = True
) -> DividingEngine:
    """A language's own engine, which the whole process shares. Nothing may be added to it."""
    job = Job("syllabify", phonemes)
    settings = Settings(DEFAULT_METHOD, {}, job, lookup=lookup, language=language)
    return DividingEngine(None, settings, progress=False)
