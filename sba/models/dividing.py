"""The engine that divides spellings or phonemes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

from sba.analysis import Analysis
from sba.core._words import cut
from sba.lexicon.entries import Boundaries, Entry, Guessed, fold
from sba.limits import MAX_WORD_SYMBOLS
from sba.methods import RIVALS, Job, Symbols, agreed_boundaries
from sba.models.answers import (
    Answer,
    answer_of,
    answers_of,
    best_combinations,
    confidence,
    distinct,
    with_rivals,
)
from sba.models.arguments import check_length
from sba.models.batches import in_chunks
from sba.models.bundled import is_old_guess
from sba.models.engine import FOLLOWER, Engine
from sba.models.settings import DEFAULT_METHOD, Methods, Settings
from sba.models.spelling import Layout, Stretch, folded, humps, lay_out

if TYPE_CHECKING:
    from sba.core._steps import Step
    from sba.methods.analogy.evidence import Evidence
    from sba.phonetics.strings import PhonemeString

_BEYOND_DOUBT = 0.97
"""The probability from which a word's parts need no second opinion on its line breaks."""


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

    def sure_boundaries(self, words: list[str], least: float) -> list[Boundaries]:
        """Those boundaries of each spelling that have at least a given probability."""
        found: list[Any] = [self.lookup.only_boundaries(word, least) for word in words]
        unknown: dict[int, str] = {}
        for at in (at for at, own in enumerate(found) if own is None):
            word = fold(words[at])
            is_plain = len(word) == len(words[at]) and self.alphabet.issuperset(word)
            rows = self.find(word) if is_plain else []
            if is_plain and (not rows or is_old_guess(rows, self.language)):
                unknown[at] = word
                continue
            answers = answers_of(rows) or self.analyze_many([words[at].lower()], RIVALS, None)[0]
            # Of two listed divisions, neither is the likelier.
            needed = 0.999 if answers[0].source == "lexicon" else least
            found[at] = (
                () if answers[0].source == "fallback" else agreed_boundaries(answers, needed)
            )
        steps = dict(zip(unknown, self._steps(list(unknown.values())), strict=True))
        asked = [at for at, step in steps.items() if not step or step.probability < _BEYOND_DOUBT]
        sure = self.method.sure_boundaries([unknown[at] for at in asked], least) if asked else []
        for at, own in zip(asked, sure, strict=True):
            found[at] = own
        for at, step in steps.items():
            if step:
                own = step.boundaries()
                found[at] = own if found[at] is None else tuple(k for k in own if k in found[at])
        return found

    def printed(self, word: str) -> Boundaries | None:
        """A folded word's first division, if a dictionary or the user gave it."""
        if (boundaries := self.lookup.only_boundaries(word)) is not None:
            return boundaries
        rows = self.find(word)
        return rows[0].boundaries if rows and not isinstance(rows[0], Guessed) else None

    def _steps(self, words: list[str]) -> Sequence[Step | None]:
        """How each folded word is taken apart, if it is."""
        grammar = self.grammar if words and not self.settings.job.phonemes else None
        return (
            grammar.split(words, self.table.rows, self.table.added)
            if grammar
            else [None] * len(words)
        )

    def _inflected(self, word: str, form: str) -> Entry | None:
        steps = self.grammar and self.grammar.steps_to(
            word, form, self.table.rows, self.table.added
        )
        return Guessed(form, steps[0].boundaries(), weight=FOLLOWER) if steps else None

    def _by_analogy(self, words: list[str]) -> list[Boundaries]:
        steps = self._steps(words)
        rest = [word for word, step in zip(words, steps, strict=True) if step is None]
        found = iter(self.method.divide(rest) if rest else ())
        return [next(found) if step is None else step.boundaries() for step in steps]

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
        joints = humps(read) if self.language.code and not read.islower() else []
        rows = self.find(text)
        if rows and all(at in (rows[0].boundaries or ()) for at in joints):
            return Layout([Stretch(text, places)])
        return lay_out(text, places, self.alphabet, self.language, self._is_known, joints)

    def _is_known(self, word: str) -> bool:
        return self.settings.lookup and word in self.table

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
            spellings: list[Any] = [inputs[at] for at in unknown]
            for at, step in zip(unknown, self._steps(spellings), strict=True):
                if step and counts[at] in (None, len(step.boundaries()) + 1):
                    first = Answer(step.boundaries(), (), None, None, step.probability, "analogy")
                    found[at] = with_rivals(first, found[at], lambda own: own.boundaries)[:n]
        return found

    def divide_phonemes(self, sounds: list[tuple[str, ...]]) -> list[Boundaries]:
        """The boundaries of phonemes that are in the model's own symbols."""
        if not self.language.code or not all(map(self.alphabet.issuperset, sounds)):
            return [own[0].boundaries or () for own in self.analyze_many(sounds, 1, None)]
        # A lattice that is free to choose mostly finds the right number, and is faster.
        found = self.method.divide(sounds)
        for at, own in enumerate(sounds):
            if self._vowel_count(own) not in (None, len(found[at]) + 1):
                found[at] = self._solve([own], 1, [None])[0][0].boundaries or ()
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
    def rows_of(entries: Iterable[Entry], job: Job) -> list[Entry]:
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
