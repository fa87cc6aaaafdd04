"""Pronouncing words, in the four modes that differ in what they know of syllables."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Sequence
from functools import cache, partial
from typing import TYPE_CHECKING, Any

from sba.analysis import (
    Analysis,
    Answer,
    answer_of,
    answers_of,
    best_combinations,
    distinct,
)
from sba.errors import LexiconError, SbaError, SbaWarning, UsageError
from sba.languages.en.aloud import is_said_as_spelled, read_aloud
from sba.languages.en.parts import Part
from sba.lexicon.entries import Boundaries, Entry, fold
from sba.limits import MAX_WORD_SYMBOLS
from sba.methods import Guess, Job
from sba.methods.examples import aligned, letter_boundaries, phoneme_boundaries
from sba.models.arguments import Words, check_length, listed
from sba.models.batches import in_chunks
from sba.models.model import Model
from sba.models.settings import DEFAULT_METHOD, MODES, Methods, Settings
from sba.models.spelling import nearest_letter
from sba.models.utterance import (
    DivideSounds,
    Reading,
    Said,
    analysis_of,
    divide_all,
    finished,
    syllable_count,
    undivided,
)
from sba.phonetics.ipa import to_ipa
from sba.syllabifier import Syllabifier, english_syllabifier

if TYPE_CHECKING:
    from sba.explanation import Explanation

_ALIGNED_SAMPLE = 10_000
"""How many of the model's entries show the aligner its habits when words are added."""


class Pronouncer(Model):
    """Pronounces words by look-up in a lexicon, and by analogy with it where it lacks them.

    `lexicon` is a `Lexicon`, a path, or lines such as `"city\\tS IH1 T IY0"`; without one the
    model is the bundled English. The mode `plain` ignores syllables, `perfect` takes words that
    are already divided, `series` divides them first, and `parallel` infers both at once.
    """

    _task = "pronounce"
    _sound_model: Syllabifier | None = None

    def __init__(
        self,
        lexicon: Words | None = None,
        method: str = DEFAULT_METHOD,
        *,
        mode: str = "plain",
        lookup: bool = True,
        progress: bool = False,
        **options: Any,
    ) -> None:
        if mode not in MODES:
            raise UsageError(f"unknown mode {mode!r}; choose from {', '.join(MODES)}")
        job = Job("pronounce", mode="perfect" if mode == "series" else mode)
        super().__init__(lexicon, Settings(method, options, job, mode, bool(lookup)), progress)

    def pronounce(
        self, word: str | Sequence[str], *, count: int | None = None, ipa: bool = False
    ) -> list[str]:
        """The phonemes of a word; with `ipa`, ARPAbet is turned into IPA."""
        if count is not None:
            return phonemes_of(self.analyze(word, count=count)[0], ipa)
        return self._phonemes([word], ipa)[0]

    def pronounce_many(
        self, words: Iterable[str | Sequence[str]], threads: int = 1, *, ipa: bool = False
    ) -> list[list[str]]:
        """The phonemes of each word, in order."""
        return in_chunks(partial(self._phonemes, ipa=ipa), listed(words), threads)

    def explain(self, word: str | Sequence[str], n: int = 5) -> Explanation:
        """The matches and the lexicon words behind the best `n` answers of analogy."""
        from sba.explanation import Explanation

        best = self.analyze(word, n)[0]
        said = self._read(word).said
        if len(said) != 1:
            raise SbaError(f"explain takes one word in the lexicon's letters, not {best.word!r}")
        divided = self._divisions(said)
        evidence = self._method.explain(said[0].part.word, n, divided[0] if divided else None)
        return Explanation(best.word, evidence, method=self._settings.method, answer=best)

    def _phonemes(self, words: list[Any], ipa: bool) -> list[list[str]]:
        if ipa:
            return [phonemes_of(found[0], ipa) for found in self._analyze_many(words, 1, None)]
        plain = self._plain_spellings(words)
        others = [word for word, spelling in zip(words, plain, strict=True) if not spelling]
        analyses = iter(self._analyses(others, 1, None, None))
        guesses = iter(self._predict(list(filter(None, plain))))
        return [
            [phoneme for sound in next(guesses)[0].sounds or () for phoneme in sound]
            if spelling
            else next(analyses)[0].phonemes or []
            for spelling in plain
        ]

    def _plain_spellings(self, words: list[Any]) -> list[str]:
        """Each word, folded, if it can go straight to the method; else an empty string."""
        if self._settings.mode == "perfect":
            return [""] * len(words)
        table = self._table if self._settings.lookup else ()
        is_known = self._alphabet.issuperset
        plain = [fold(word) if type(word) is str else "" for word in words]
        plain = [
            text if text.isalpha() and is_known(text) and text not in table else ""
            for text in plain
        ]
        if self._settings.english and self._settings.lookup:
            plain = [
                text if text and is_said_as_spelled(word, self._first_phonemes) else ""
                for word, text in zip(words, plain, strict=True)
            ]
        return [text if len(text) <= MAX_WORD_SYMBOLS else "" for text in plain]

    def _predict(self, spellings: list[str]) -> list[list[Guess]]:
        if not spellings:
            return []
        return self._method.predict(spellings, boundaries=self._first_divisions(spellings))

    def _analyze_many(self, words: list[Any], n: int, count: int | None) -> list[list[Analysis]]:
        return self._analyses(
            words, n, count, self._divide_sounds if self._settings.english else None
        )

    def _analyses(
        self, words: list[Any], n: int, count: int | None, divide: DivideSounds | None
    ) -> list[list[Analysis]]:
        """Analyses whose phonemes `divide` divides, where the lexicon and the mode do not."""
        readings = [self._read(word, count) for word in words]
        counted = [(said, count if len(r.said) == 1 else None) for r in readings for said in r.said]
        if unknown := [pair for pair in counted if not pair[0].answers]:
            self._guess([said for said, _ in unknown], n, [own for _, own in unknown])
        for said, _ in counted:
            said.answers[:] = [finished(answer, said.part) for answer in said.answers[:n]]
        if divide is not None:
            divide_all([said.answers for said, _ in counted], divide)
        analyses = []
        for reading in readings:
            choices = best_combinations([said.answers for said in reading.said], n)
            own = [analysis_of(reading, answers) for answers in choices]
            analyses.append(distinct(own, lambda analysis: tuple(analysis.phonemes or ())))
        return analyses

    def _read(self, word: str | Sequence[str], count: int | None = None) -> Reading:
        given = None
        if self._settings.mode == "perfect":
            word, given = undivided(word)
        if not isinstance(word, str):
            raise TypeError(f"a word is a string, not {word!r}")
        text = fold(word)
        check_length(text, word)
        inner = given and tuple(len(fold(word[:at])) for at in given)
        if answers := self._known_answers(text, inner, count):
            return Reading(word, [Said(Part(text, None), answers, inner)], given)
        alphabet = self._alphabet
        aloud = self._settings.english and not given
        strange = [
            letter
            for letter in dict.fromkeys(text)
            if letter not in alphabet and (letter.isalpha() or not (aloud or letter in " -"))
        ]
        if strange:
            names = ", ".join(map(repr, strange))
            message = f"the lexicon has no {names}, so the pronunciation of {word!r} is a guess"
            warnings.warn(message, SbaWarning, stacklevel=2)
        if given or (not strange and text.isalpha() and not (aloud and self._settings.lookup)):
            said = [self._said(Part(text, None), inner, count)]
        elif aloud and count is None:
            said = [self._said(part) for part in read_aloud(word, self._first_phonemes)]
        elif aloud:
            parts = read_aloud(word, lambda _: None)
            said = [self._said(part, None, count if len(parts) == 1 else None) for part in parts]
        else:
            said = [self._said(Part(part, None)) for part in text.replace("-", " ").split()]
        audible = [s for s in said if s.answers or not alphabet.isdisjoint(s.part.word)]
        return Reading(word, audible, given, bool(strange))

    def _said(self, part: Part, given: Boundaries | None = None, count: int | None = None) -> Said:
        if part.phonemes:
            rows = [row for row in self._find(part.word) if row.phonemes == part.phonemes]
            return Said(part, answers_of(rows[:1] or [Entry(part.word, None, part.phonemes)]))
        if not self._alphabet.issuperset(part.word):
            letters = [nearest_letter(letter, self._alphabet) for letter in part.word]
            part = part._replace(word="".join(letters))
            places = {len("".join(letters[:at])) for at in given or ()}
            given = tuple(sorted(places - {0, len(part.word)}))
        check_length(part.word, part.word)
        return Said(part, self._known_answers(part.word, given, count), given)

    def _first_phonemes(self, word: str) -> tuple[str, ...] | None:
        """The best pronunciation of a folded word in the table."""
        rows = self._find(word)
        return rows[0].phonemes if rows else None

    def _known_answers(
        self, word: str, given: Boundaries | None, count: int | None
    ) -> list[Answer]:
        rows = self._find(word)
        if count is not None:
            rows = [row for row in rows if syllable_count(row) in (None, count)]
        if given is not None:
            rows = [row for row in rows if row.boundaries == given] or rows
        if len(rows) > 1:
            rows = [
                row._replace(weight=sum(r.weight for r in rows if r.phonemes == row.phonemes))
                for row in distinct(rows, lambda row: row.phonemes)
            ]
            rows.sort(key=lambda row: -row.weight)
        return answers_of(rows) if rows else []

    def _divisions(self, said: list[Said]) -> list[Boundaries] | None:
        """The boundaries that the mode gives the method."""
        if self._settings.mode == "perfect":
            return [own.given or () for own in said]
        return self._first_divisions([own.part.word for own in said])

    def _first_divisions(self, words: list[str]) -> list[Boundaries] | None:
        if self._settings.mode != "series":
            return None
        if self._settings.english:
            return english_syllabifier(lookup=self._settings.lookup)._boundaries_many(words)
        return self._methods["first"].divide(words)

    def _guess(self, said: list[Said], n: int, counts: list[int | None]) -> None:
        divisions = self._divisions(said)
        found = self._method.predict(
            [own.part.word for own in said],
            # Several alignments can give the same phonemes, which only learned sums by itself.
            n if n == 1 or self._settings.method == "learned" else 4 * n,
            boundaries=divisions,
            counts=counts if any(counts) else None,
        )
        for at, guesses in enumerate(found):
            answers = []
            for guess in guesses:
                answer = answer_of(guess)
                if divisions is not None or self._settings.mode == "plain":
                    answer = answer._replace(boundaries=divisions[at] if divisions else None)
                # English spelling is not divided as speech is (hap-py), so it is no guide.
                if answer.boundaries is not None and not self._settings.english:
                    spoken = phoneme_boundaries(guess.sounds or (), answer.boundaries)
                    answer = answer._replace(phoneme_boundaries=spoken)
                answers.append(answer)
            said[at].answers[:] = distinct(answers, lambda answer: answer.phonemes)

    def _divide_sounds(self, sounds: list[tuple[str, ...]]) -> list[Boundaries]:
        """Divide phonemes as the lexicon does or, if it divides none, as English does."""
        with self._lock:
            if self._sound_model is None:
                self._sound_model = self._make_sound_model()
        return [a[0].boundaries or () for a in self._sound_model._analyze_many(sounds, 1, None)]

    def _make_sound_model(self) -> Syllabifier:
        if self._settings.english:
            return english_syllabifier(phonemes=True)
        entries = self._table.entries()
        if any(entry.phoneme_boundaries for entry in entries):
            return Syllabifier(entries, self._settings.method, phonemes=True)
        try:
            to_ipa(sorted({phoneme for entry in entries for phoneme in entry.phonemes or ()}))
        except SbaError:
            raise LexiconError(
                "the lexicon has no syllables among its phonemes, such as 'S IH1 . T IY0', "
                "and they are not ARPAbet, which sba could divide by itself"
            ) from None
        return english_syllabifier(phonemes=True)

    @staticmethod
    def _rows(entries: Iterable[Entry], job: Job) -> list[Entry]:
        return [entry for entry in entries if entry.word and entry.phonemes]

    def _completed(self, entries: list[Entry], methods: Methods) -> list[Entry]:
        job = self._settings.job
        habits = [entry for entry in self._table.entries(_ALIGNED_SAMPLE) if entry.alignment]
        entries = aligned([*entries, *habits], job)[: len(entries)]
        words = [entry.word for entry in entries]
        if job.mode == "plain" or (self._settings.mode == "perfect" and not self._settings.english):
            return entries
        if self._settings.english:
            guessed = english_syllabifier()._boundaries_many(words)
        else:
            divider = methods.get("first", methods["main"])
            guessed = [guesses[0].boundaries or () for guesses in divider.predict(words)]
        return [
            entry._replace(boundaries=guess) if letter_boundaries(entry) is None else entry
            for entry, guess in zip(entries, guessed, strict=True)
        ]


def phonemes_of(analysis: Analysis, ipa: bool) -> list[str]:
    """The phonemes of an analysis, as they are or in IPA."""
    phonemes = analysis.phonemes or []
    return list(to_ipa(phonemes, analysis.phoneme_boundaries)) if ipa else phonemes


@cache
def english_pronouncer() -> Pronouncer:
    """The bundled model that the whole process shares. Nothing may be added to it."""
    return Pronouncer()


def pronounce(word: str, *, ipa: bool = False) -> list[str]:
    """The phonemes of an English word: ARPAbet with stress digits, or IPA."""
    return english_pronouncer().pronounce(word, ipa=ipa)
