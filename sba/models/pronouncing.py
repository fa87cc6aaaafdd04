"""The engine that pronounces words, in four modes that differ in their use of syllables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import chain
from typing import TYPE_CHECKING, Any

from sba.analysis import Analysis, Reading, Syllable
from sba.core._spoken import Speaker
from sba.errors import LexiconError, SbaError
from sba.languages import DEFAULT_LANGUAGE
from sba.languages.parts import Phonemes
from sba.languages.reading import Part, read_text
from sba.lexicon.entries import Boundaries, Entry, Guessed, fold
from sba.limits import MAX_WORD_SYMBOLS
from sba.methods import Job
from sba.methods.examples import letter_boundaries
from sba.models.answers import Answer, answers_of, best_combinations, distinct
from sba.models.arguments import check_length
from sba.models.dividing import DividingEngine, shared_divider
from sba.models.engine import FOLLOWER, Engine
from sba.models.settings import DEFAULT_METHOD, Methods, Settings
from sba.models.spelling import is_readable, nearest_letter
from sba.models.unlisted import by_method, guess
from sba.models.utterance import (
    DivideSounds,
    Said,
    Utterance,
    analysis_of,
    divide_all,
    finished,
    syllable_count,
    undivided,
    warn_of,
)
from sba.phonetics.ipa import to_ipa

if TYPE_CHECKING:
    from sba.methods.analogy.evidence import Evidence


class PronouncingEngine(Engine):
    """The inside of a `Pronouncer`."""

    task = "pronounce"
    speaker: Speaker[Reading]
    """The compiled way to the pronunciations of listed words."""
    _sound_model: DividingEngine | None = None

    def _renew_lookup(self) -> None:
        super()._renew_lookup()
        marks_stress = any(p[0] in "ˈˌ" or p[1:][-1:] == "1" for p in self.table.phonemes())
        self.speaker = Speaker(self.lookup, Syllable, Reading, marks_stress)

    def evidence(self, word: str | Sequence[str], n: int) -> Evidence | None:
        """The matches behind the best `n` guesses; none unless one word is said for the input."""
        said = self._read(word).said
        if len(said) != 1 or not self._is_audible(said[0]):
            return None
        spelling, given = said[0].part.word, said[0].given
        divided = [given or ()] if self._is_given_divisions else self.first_divisions([spelling])
        return self.method.explain(spelling, n, divided[0] if divided else None)

    @property
    def _is_given_divisions(self) -> bool:
        return self._settings.mode == "perfect"

    def listed_phonemes(self, word: Any) -> list[str] | None:
        """The phonemes of an input that is one listed word, to which no rule applies."""
        found = self.speaker.phonemes(word)
        return None if found and (self._is_given_divisions or self.needs_rules(word)) else found

    def needs_rules(self, word: str) -> bool:
        """Whether a listed word might be said otherwise than it is listed."""
        return self.language.needs_rules(word) or not word.isalpha()

    def phonemes(self, words: list[Any], ipa: bool) -> list[list[str]]:
        """The phonemes of each word of one chunk."""
        if ipa:
            return [self.phonemes_of(found[0], ipa) for found in self.analyze_many(words, 1, None)]
        found: list[Any] = list(map(self.listed_phonemes, words))
        if None not in found:
            return found
        plain: dict[int, str] = {}
        others = []
        for at in [at for at, known in enumerate(found) if known is None]:
            spelling = self._folded(words[at])
            if spelling and self._is_plain(words[at], spelling):
                plain[at] = spelling
            elif spelling and (chosen := self._chosen(words[at])):
                found[at] = chosen
            else:
                others.append(at)
        for at, answers in zip(plain, guess(self, list(plain.values()), 1), strict=True):
            found[at] = list(answers[0].phonemes)
        for at, own in zip(others, self._answered([words[at] for at in others], 1), strict=True):
            found[at] = list(chain.from_iterable(said.answers[0].phonemes for said in own.said))
        return found

    def phonemes_of(self, analysis: Analysis, ipa: bool) -> list[str]:
        """The phonemes of an analysis, as they are or in IPA."""
        said = analysis.phonemes or []
        return list(self.language.to_ipa(said, analysis.phoneme_boundaries)) if ipa else said

    def _folded(self, word: Any) -> str:
        """An input folded, if it is one word in the model's letters that the table lacks."""
        if not isinstance(word, str) or not word.isalpha() or self._is_given_divisions:
            return ""
        text = fold(word)
        if len(text) > MAX_WORD_SYMBOLS or not self.alphabet.issuperset(text):
            return ""
        return "" if self._settings.lookup and text in self.table else text

    def _is_plain(self, word: str, text: str) -> bool:
        """Whether such a word can go straight to analogy."""
        rules = self.language
        return not self._settings.lookup or (
            not rules.needs_rules(word) and rules.is_pronounceable(text)
        )

    def _chosen(self, word: str) -> list[str]:
        """The phonemes of such a word if the language has them all, as for one that it spells."""
        end, parts = self.language.read_token(word, 0, len(word), self) or (0, [])
        if end < len(word) or not all(part.phonemes and not part.change for part in parts):
            return []
        return [phoneme for part in parts for phoneme in part.phonemes or ()]

    def analyze_many(self, words: list[Any], n: int, count: int | None) -> list[list[Analysis]]:
        return self.analyses(words, n, count, self.divide_sounds if self.language.code else None)

    def analyses(
        self, words: list[Any], n: int, count: int | None, divide: DivideSounds | None
    ) -> list[list[Analysis]]:
        """Analyses whose phonemes `divide` divides, where the lexicon and the mode do not."""
        utterances = self._answered(words, n, count)
        if divide is not None:
            divide_all([said.answers for own in utterances for said in own.said], divide)
        analyses = []
        for utterance in utterances:
            choices = best_combinations([said.answers for said in utterance.said], n)
            own = [analysis_of(utterance, answers) for answers in choices]
            if self._settings.mode == "plain":  # it claims no division that it has only guessed
                own = [_undivided(one) if one.source != "lexicon" else one for one in own]
            analyses.append(distinct(own, lambda analysis: tuple(analysis.phonemes or ())))
        return analyses

    def _answered(self, words: list[Any], n: int, count: int | None = None) -> list[Utterance]:
        utterances = [self._read(word, count) for word in words]
        said = [one for own in utterances for one in own.said]
        self.answer(said, n, count if len(said) == 1 else None)
        strange = [one.part.shown.strip() for one in said if one.is_strange]
        warn_of(list(dict.fromkeys(strange)), self.can_read, len(strange))
        return utterances

    def answer(self, said: list[Said], n: int, count: int | None = None) -> None:
        """Give each of the words up to `n` answers, with the sounds of its endings."""
        unknown = [one for one in said if not one.answers and self._is_audible(one)]
        words = [one.part.word for one in unknown]
        if self._is_given_divisions:
            found = by_method(self, words, n, [one.given or () for one in unknown], count)
        else:
            found = guess(self, words, n, count) if words else []
        for one, answers in zip(unknown, found, strict=True):
            one.answers[:] = answers
        for one in said:
            one.answers[:] = [finished(own, one.part) for own in one.answers[:n]] or [_SILENCE]

    def _is_audible(self, said: Said) -> bool:
        return not self.alphabet.isdisjoint(said.part.word)

    def _read(self, word: str | Sequence[str], count: int | None = None) -> Utterance:
        given = None
        if self._is_given_divisions:
            word, given = undivided(word)
        if not isinstance(word, str):
            raise TypeError(f"a word is a string, not {word!r}")
        if len(word) > MAX_WORD_SYMBOLS // 3:
            for run in word.split():
                check_length(fold(run), run)
        text = fold(word)
        whole = Part(word, text)
        if given:
            inner = tuple(len(fold(word[:at])) for at in given)
            return Utterance(word, [self.said(whole, inner, count)], given)
        if self._is_taken_whole(text):
            return Utterance(word, [self.said(whole, given, count)], given)
        parts = [
            part
            for start, end, own in read_text(word, self, self.language)
            for part in own or self.parts_of(word[start:end])
        ]
        if len(parts) > 1:
            return Utterance(word, [self.said(part) for part in parts], given)
        # A word without neighbours has all its readings, unless its capitals choose one.
        is_open = count is not None or self.language.has_homographs(text)
        parts = [p._replace(phonemes=None) if is_open and not word.istitle() else p for p in parts]
        return Utterance(word, [self.said(part, given, count) for part in parts], given)

    def parts_of(self, word: str) -> list[Part]:
        """What is said for a plain word of a text."""
        text = fold(word)
        if self.language.is_pronounceable(text) or self.speaker.phonemes(text):
            return [Part(word, text)]
        return (self.language.read_token(word, 0, len(word), self) or (0, []))[1]

    def _is_taken_whole(self, text: str) -> bool:
        """Whether an input is one word to the model, whatever signs and spaces it has."""
        if not self._settings.lookup and text.isalpha() and self.alphabet.issuperset(text):
            return True
        if self.language.code or len(text) > MAX_WORD_SYMBOLS:
            return False
        if self.find(text):
            return True
        if " " in text.strip() and " " in self.alphabet and self.method.reads_phrases():
            return not all(map(self.find, text.split()))
        return False

    def said(self, part: Part, given: Boundaries | None = None, count: int | None = None) -> Said:
        """A word to say, with its answers if the table or the language has them."""
        if part.phonemes:
            rows = [row for row in self.find(part.word) if row.phonemes == part.phonemes]
            chosen = rows[0]._replace(weight=1) if rows else Entry(part.word, None, part.phonemes)
            return Said(part, answers_of([chosen]))
        answers = self._known_answers(part.word, given, count) if part.word in self.table else []
        if answers:
            return Said(part, answers, given)
        is_strange = len(part.word) > MAX_WORD_SYMBOLS
        if not self.alphabet.issuperset(part.word):
            is_strange |= not all(map(self.can_read, part.word))
            letters = [nearest_letter(letter, self.alphabet) for letter in part.word]
            part = part._replace(word="".join(letters))
            places = {len("".join(letters[:at])) for at in given or ()}
            given = tuple(sorted(places - {0, len(part.word)}))
            answers = self._known_answers(part.word, given, count)
        return Said(part._replace(word=part.word[:MAX_WORD_SYMBOLS]), answers, given, is_strange)

    def can_read(self, letter: str) -> bool:
        """Whether a folded letter is the lexicon's, or a form of one that its language accepts."""
        return is_readable(letter, self.alphabet, self.language)

    def first_phonemes(self, word: str) -> Phonemes | None:
        """The best pronunciation of a folded word in the table."""
        if known := self.speaker.phonemes(word):
            return tuple(known)
        answers = self._known_answers(word, None, None) if word in self.table else None
        return answers[0].phonemes if answers else None

    def aligned(self, entry: Entry) -> Entry:
        """An entry with the alignment that the model's own words suggest."""
        return self._untaught()["main"].aligned(entry)

    def all_phonemes(self, word: str) -> list[Phonemes]:
        """Every pronunciation of a folded word in the table."""
        return [row.phonemes or () for row in self.find(word)]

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

    def first_divisions(self, words: list[str]) -> list[Boundaries] | None:
        """The boundaries that the series mode gives the method."""
        if self.settings.mode != "series":
            return None
        if self.language.code:
            return shared_divider(self.language.code, lookup=self.settings.lookup).boundaries_many(
                words
            )
        return self.methods["first"].divide(words)

    def divide_sounds(self, sounds: list[tuple[str, ...]]) -> list[Boundaries]:
        """Divide phonemes as the lexicon does or, if it divides none, as its language does."""
        if rule := self.language.phoneme_rule():
            return list(map(rule, sounds))
        if self._sound_model is None:
            with self._lock:
                self._sound_model = self._sound_model or self._make_sound_model()
        return self._sound_model.divide_phonemes(sounds)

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

    def _inflected(self, word: str, form: str) -> Entry | None:
        grammar, stem = self.grammar, self.first_phonemes(word)
        known = shared_divider(self.language.code).table.rows
        steps = grammar.steps_to(word, form, known, self.table.added) if grammar else []
        if not (grammar and stem and steps):
            return None
        return Guessed(form, None, grammar.sounds(steps[0], lambda _: stem), weight=FOLLOWER)

    @staticmethod
    def rows_of(entries: Iterable[Entry], job: Job) -> list[Entry]:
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


_SILENCE = Answer(None, (), (), None, 1.0, "fallback")
"""For a word that has none of the lexicon's letters."""


def _undivided(analysis: Analysis) -> Analysis:
    return analysis._replace(boundaries=None, syllables=None)


@cache
def shared_pronouncer(language: str | None) -> PronouncingEngine:
    """A language's own engine, which the whole process shares. Nothing may be added to it."""
    settings = Settings(DEFAULT_METHOD, {}, Job("pronounce"), language=language)
    return PronouncingEngine(None, settings, progress=False)
