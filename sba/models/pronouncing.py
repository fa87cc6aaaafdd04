"""The engine that pronounces words, in four modes that differ in their use of syllables."""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Sequence
from functools import cache
from typing import TYPE_CHECKING, Any

from sba.analysis import Analysis
from sba.errors import LexiconError, SbaError, SbaWarning
from sba.languages import DEFAULT_LANGUAGE
from sba.languages.language import NEUTRAL, Part
from sba.lexicon.entries import Boundaries, Entry, fold
from sba.limits import MAX_WORD_SYMBOLS
from sba.methods import Guess, Job
from sba.methods.examples import letter_boundaries, phoneme_boundaries
from sba.models.answers import (
    Answer,
    answer_of,
    answers_of,
    best_combinations,
    distinct,
)
from sba.models.arguments import check_length
from sba.models.dividing import DividingEngine, shared_divider
from sba.models.engine import Engine
from sba.models.settings import DEFAULT_METHOD, Methods, Settings
from sba.models.spelling import nearest_letter
from sba.models.utterance import (
    DivideSounds,
    Said,
    Utterance,
    analysis_of,
    divide_all,
    finished,
    syllable_count,
    undivided,
)
from sba.phonetics.ipa import to_ipa

if TYPE_CHECKING:
    from sba.methods.analogy.evidence import Evidence


class PronouncingEngine(Engine):
    """The inside of a `Pronouncer`."""

    task = "pronounce"
    _sound_model: DividingEngine | None = None

    def evidence(self, word: str | Sequence[str], n: int) -> Evidence | None:
        """The matches behind the best `n` guesses; none unless one word is said for the input."""
        said = self._read(word).said
        if len(said) != 1:
            return None
        divided = self._divisions(said)
        return self.method.explain(said[0].part.word, n, divided[0] if divided else None)

    def phonemes(self, words: list[Any], ipa: bool) -> list[list[str]]:
        """The phonemes of each word of one chunk."""
        if ipa:
            return [self.phonemes_of(found[0], ipa) for found in self.analyze_many(words, 1, None)]
        if self.settings.mode == "perfect":
            return self._unlisted_phonemes(words)
        found: list[Any] = list(map(self.lookup.phonemes, words))
        if None not in found:
            return found
        rest = [word for word, known in zip(words, found, strict=True) if known is None]
        answers = iter(self._unlisted_phonemes(rest))
        return [known or next(answers) for known in found]

    def _unlisted_phonemes(self, words: list[Any]) -> list[list[str]]:
        plain = self._plain_spellings(words)
        others = [word for word, spelling in zip(words, plain, strict=True) if not spelling]
        analyses = iter(self.analyses(others, 1, None, None))
        guesses = iter(self._predict(list(filter(None, plain))))
        return [
            [phoneme for sound in next(guesses)[0].sounds or () for phoneme in sound]
            if spelling
            else next(analyses)[0].phonemes or []
            for spelling in plain
        ]

    def phonemes_of(self, analysis: Analysis, ipa: bool) -> list[str]:
        """The phonemes of an analysis, as they are or in IPA."""
        said = analysis.phonemes or []
        return list(self.language.to_ipa(said, analysis.phoneme_boundaries)) if ipa else said

    def _plain_spellings(self, words: list[Any]) -> list[str]:
        """Each word, folded, if it can go straight to the method; else an empty string."""
        if self.settings.mode == "perfect":
            return [""] * len(words)
        table = self.table if self.settings.lookup else ()
        is_known = self.alphabet.issuperset
        plain = [fold(word) if isinstance(word, str) else "" for word in words]
        plain = [
            text if text.isalpha() and is_known(text) and text not in table else ""
            for text in plain
        ]
        if self.settings.lookup:
            plain = [
                text if text and self.language.is_said_as_spelled(word, self.first_phonemes) else ""
                for word, text in zip(words, plain, strict=True)
            ]
        return [text if len(text) <= MAX_WORD_SYMBOLS else "" for text in plain]

    def _predict(self, spellings: list[str]) -> list[list[Guess]]:
        if not spellings:
            return []
        return self.method.predict(spellings, boundaries=self._first_divisions(spellings))

    def analyze_many(self, words: list[Any], n: int, count: int | None) -> list[list[Analysis]]:
        return self.analyses(words, n, count, self.divide_sounds if self.language.code else None)

    def analyses(
        self, words: list[Any], n: int, count: int | None, divide: DivideSounds | None
    ) -> list[list[Analysis]]:
        """Analyses whose phonemes `divide` divides, where the lexicon and the mode do not."""
        utterances = [self._read(word, count) for word in words]
        counted = [
            (said, count if len(r.said) == 1 else None) for r in utterances for said in r.said
        ]
        if unknown := [pair for pair in counted if not pair[0].answers]:
            self._guess([said for said, _ in unknown], n, [own for _, own in unknown])
        for said, _ in counted:
            said.answers[:] = [
                finished(answer, said.part, self.language) for answer in said.answers[:n]
            ]
        if divide is not None:
            divide_all([said.answers for said, _ in counted], divide)
        analyses = []
        for utterance in utterances:
            choices = best_combinations([said.answers for said in utterance.said], n)
            own = [analysis_of(utterance, answers) for answers in choices]
            analyses.append(distinct(own, lambda analysis: tuple(analysis.phonemes or ())))
        return analyses

    def _read(self, word: str | Sequence[str], count: int | None = None) -> Utterance:
        given = None
        if self.settings.mode == "perfect":
            word, given = undivided(word)
        if not isinstance(word, str):
            raise TypeError(f"a word is a string, not {word!r}")
        text = fold(word)
        check_length(text, word)
        inner = given and tuple(len(fold(word[:at])) for at in given)
        if answers := self._known_answers(text, inner, count):
            return Utterance(word, [Said(Part(text, None), answers, inner)], given)
        alphabet = self.alphabet
        language = NEUTRAL if given else self.language
        strange = [
            letter
            for letter in dict.fromkeys(text)
            if letter not in alphabet and (letter.isalpha() or not language.reads_sign(letter))
        ]
        if strange:
            names = ", ".join(map(repr, strange))
            message = f"the lexicon has no {names}, so the pronunciation of {word!r} is a guess"
            warnings.warn(message, SbaWarning, stacklevel=2)
        if given or (not strange and self._is_taken_whole(text)):
            parts = [Part(text, None)]
        else:
            parts = language.read_aloud(word, self.first_phonemes if count is None else _nothing)
        said = [self._said(part, inner, count if len(parts) == 1 else None) for part in parts]
        audible = [s for s in said if s.answers or not alphabet.isdisjoint(s.part.word)]
        return Utterance(word, audible, given, bool(strange))

    def _is_taken_whole(self, text: str) -> bool:
        if " " in self.alphabet and " " in text.strip() and self.method.reads_phrases():
            return not all(map(self.find, text.split()))
        return text.isalpha() and not self.settings.lookup

    def _said(self, part: Part, given: Boundaries | None = None, count: int | None = None) -> Said:
        if part.phonemes:
            rows = [row for row in self.find(part.word) if row.phonemes == part.phonemes]
            return Said(part, answers_of(rows[:1] or [Entry(part.word, None, part.phonemes)]))
        if not self.alphabet.issuperset(part.word):
            letters = [nearest_letter(letter, self.alphabet) for letter in part.word]
            part = part._replace(word="".join(letters))
            places = {len("".join(letters[:at])) for at in given or ()}
            given = tuple(sorted(places - {0, len(part.word)}))
        check_length(part.word, part.word)
        return Said(part, self._known_answers(part.word, given, count), given)

    def first_phonemes(self, word: str) -> tuple[str, ...] | None:
        """The best pronunciation of a folded word in the table."""
        if known := self.lookup.phonemes(word):
            return tuple(known)
        rows = self.find(word)
        return rows[0].phonemes if rows else None

    def _known_answers(
        self, word: str, given: Boundaries | None, count: int | None
    ) -> list[Answer]:
        rows = self.find(word)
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
        if self.settings.mode == "perfect":
            return [own.given or () for own in said]
        return self._first_divisions([own.part.word for own in said])

    def _first_divisions(self, words: list[str]) -> list[Boundaries] | None:
        if self.settings.mode != "series":
            return None
        if self.language.code:
            return shared_divider(self.language.code, lookup=self.settings.lookup).boundaries_many(
                words
            )
        return self.methods["first"].divide(words)

    def _guess(self, said: list[Said], n: int, counts: list[int | None]) -> None:
        divisions = self._divisions(said)
        found = self.method.predict(
            [own.part.word for own in said],
            # Several alignments can give the same phonemes, which only learned sums by itself.
            n if n == 1 or self.settings.method == "learned" else 4 * n,
            boundaries=divisions,
            counts=counts if any(counts) else None,
        )
        for at, guesses in enumerate(found):
            answers = []
            for guess in guesses:
                answer = answer_of(guess)
                if divisions is not None or self.settings.mode == "plain":
                    answer = answer._replace(boundaries=divisions[at] if divisions else None)
                if answer.boundaries is not None and self.language.spelling_divides_speech:
                    spoken = phoneme_boundaries(guess.sounds or (), answer.boundaries)
                    answer = answer._replace(phoneme_boundaries=spoken)
                answers.append(answer)
            said[at].answers[:] = distinct(answers, lambda answer: answer.phonemes)

    def divide_sounds(self, sounds: list[tuple[str, ...]]) -> list[Boundaries]:
        """Divide phonemes as the lexicon does or, if it divides none, as its language does."""
        if self._sound_model is None:
            with self._lock:
                self._sound_model = self._sound_model or self._make_sound_model()
        return [a[0].boundaries or () for a in self._sound_model.analyze_many(sounds, 1, None)]

    def _make_sound_model(self) -> DividingEngine:
        if self.language.code:
            return shared_divider(self.language.code, phonemes=True)
        entries = self.table.entries()
        if any(entry.phoneme_boundaries for entry in entries):
            settings = Settings(self.settings.method, {}, Job("syllabify", phonemes=True))
            return DividingEngine(entries, settings, progress=False)
        try:
            to_ipa(sorted({phoneme for entry in entries for phoneme in entry.phonemes or ()}))
        except SbaError:
            raise LexiconError(
                "the lexicon has no syllables among its phonemes, such as 'S IH1 . T IY0', "
                "and they are not ARPAbet, which sba could divide by itself"
            ) from None
        return shared_divider(DEFAULT_LANGUAGE, phonemes=True)

    @staticmethod
    def _rows(entries: Iterable[Entry], job: Job) -> list[Entry]:
        return [entry for entry in entries if entry.word and entry.phonemes]

    def _completed(self, entries: list[Entry], methods: Methods) -> list[Entry]:
        job = self.settings.job
        entries = list(map(methods["main"].aligned, entries))
        words = [entry.word for entry in entries]
        if job.mode == "plain" or (self.settings.mode == "perfect" and not self.language.code):
            return entries
        if self.language.code:
            guessed = shared_divider(self.language.code).boundaries_many(words)
        else:
            divider = methods.get("first", methods["main"])
            guessed = [guesses[0].boundaries or () for guesses in divider.predict(words)]
        return [
            entry._replace(boundaries=guess) if letter_boundaries(entry) is None else entry
            for entry, guess in zip(entries, guessed, strict=True)
        ]


def _nothing(word: str) -> None:
    """Finds no word, so that each is left to be held to a count."""


@cache
def shared_pronouncer(language: str | None) -> PronouncingEngine:
    """A language's own engine, which the whole process shares. Nothing may be added to it."""
    settings = Settings(DEFAULT_METHOD, {}, Job("pronounce"), language=language)
    return PronouncingEngine(None, settings, progress=False)
