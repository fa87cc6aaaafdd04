"""One reading of a text, behind both `transcribe` and `count_syllables`."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Collection, Iterator
from itertools import chain, islice
from typing import Any

from sba.analysis import Reading, Syllable, Token
from sba.core._tokens import Assembler
from sba.errors import UsageError
from sba.languages.parts import Phonemes
from sba.languages.reading import Part, Span, read_text
from sba.lexicon.entries import Boundaries, fold
from sba.limits import MAX_WORD_SYMBOLS
from sba.models.answers import Answer, confidence
from sba.models.dividing import shared_divider
from sba.models.model import engine_of
from sba.models.pronouncing import PronouncingEngine, shared_pronouncer
from sba.models.utterance import Said, divide_all, warn_of
from sba.pronouncer import Pronouncer
from sba.syllabifier import Syllabifier
from sba.text.engines import can_pronounce, check_one_source, divider_of
from sba.text.memo import Memo, memo_for
from sba.text.stream import warn_too_long
from sba.text.syllables import Divided, as_divided, letters_of

_BATCH = 1024
_MOST_READINGS = 8
_MOST_STRANGE = 1000
_PIECE = 64


class Reader:
    """Reads with one model. `own` is a `Syllabifier` of its language, for the words added to it."""

    def __init__(
        self,
        model: Syllabifier | Pronouncer | None,
        language: str | None = None,
        own: Syllabifier | None = None,
    ) -> None:
        check_one_source(model, language)
        self._divider = own and divider_of(own)
        self._engine: PronouncingEngine | None = None
        if model is None and can_pronounce(language):
            self._engine = shared_pronouncer(language)
        elif model is None:
            self._divider = shared_divider(language)
        elif isinstance(model, Pronouncer):
            self._engine = engine_of(model)
            if self._engine.settings.mode == "perfect":
                raise UsageError("a Pronouncer in the perfect mode cannot read undivided text")
        else:
            self._divider = divider_of(model)
            if self._divider.language.has_model("pronunciations"):
                self._engine = shared_pronouncer(self._divider.language.code)
        self.language = (self._engine or self._divider or shared_divider(None)).language
        self._strange: dict[str, None] = {}
        self._times, self._too_long = 0, ""

    @property
    def own_words(self) -> Collection[str]:
        spoken = self._engine.own_words if self._engine else {}
        divided = self._divider.own_words if self._divider else {}
        return ChainMap(spoken, divided) if spoken and divided else spoken or divided

    def first_phonemes(self, word: str) -> Phonemes | None:
        if self._engine and (phonemes := self._engine.first_phonemes(word)):
            return phonemes
        return ("",) if self._divider and word in self._divider.own_words else None

    def all_phonemes(self, word: str) -> list[Phonemes]:
        return self._engine.all_phonemes(word) if self._engine else []

    def warn(self) -> None:
        """Sum up the words so far that could not be read in the ordinary way."""
        if self._too_long:
            warn_too_long(self._too_long, "is read in pieces")
        if self._strange and self._engine:
            warn_of(list(self._strange), self._engine.can_read, self._times)
        self._too_long = ""
        self._strange, self._times = {}, 0

    def count(self, text: str) -> int:
        """How many syllables `tokens` would give."""
        listed = self._engine.speaker.count if self._engine else _nothing
        total = 0
        for spans in self._batches(text):
            rest = []
            for span in spans:
                if count := span[2] is None and listed(text[span[0] : span[1]]):
                    total += count
                else:
                    rest.append(span)
            total += sum(len(own[0][0]) for parts in self._answers(text, rest) for own in parts)
        return total

    def tokens(self, text: str) -> Iterator[Token]:
        """The tokens of a text, in order."""
        if len(text) <= _BATCH:
            return iter(self._tokens(text, list(read_text(text, self, self.language))))
        return chain.from_iterable(self._tokens(text, spans) for spans in self._batches(text))

    def _batches(self, text: str) -> Iterator[list[Span]]:
        spans = read_text(text, self, self.language)
        while batch := list(islice(spans, _BATCH)):
            yield batch

    def _tokens(self, text: str, spans: list[Span]) -> list[Token]:
        listed = self._engine.speaker.readings if self._engine else _nothing
        assembler = Assembler(Token, Reading, listed, self.language.has_homographs)
        found: list[Any] = assembler.listed_tokens(text, spans, not self.own_words)
        if all(found):
            return found
        rest = [at for at, token in enumerate(found) if token is None]
        for at, parts in zip(rest, self._answers(text, [spans[at] for at in rest]), strict=True):
            start, end, _ = spans[at]
            _, probability, source = confidence([own[0][1] for own in parts], False)
            words = [list(map(self._reading, own)) for own in parts]
            found[at] = assembler.assemble(text[start:end], start, end, words, source, probability)
        return found

    def _reading(self, divided: Divided) -> Reading:
        pieces, answer = divided
        if self._engine is None:
            return Reading([], [Syllable(piece, [], None) for piece in pieces])
        boundaries = answer.phoneme_boundaries or ()
        return self._engine.speaker.reading_of(pieces, list(answer.phonemes), boundaries)

    def _answers(self, text: str, spans: list[Span]) -> list[list[list[Divided]]]:
        """For each word of each token, its readings, the chosen one first."""
        if not spans:
            return []
        engine, divider = self._engine, self._divider
        owner = divider or engine
        assert owner
        memo: Memo[Part, list[Divided]] = memo_for(owner, "read", engine and engine.edition)
        parts = [own or self._parts_of(text[start:end]) for start, end, own in spans]
        if any(end - start > _PIECE for start, end, _ in spans):
            parts = [[piece for part in own for piece in self._cut(part)] for own in parts]
        found = memo.answers(list(chain.from_iterable(parts)), self._say)
        for (pieces, answer), *_ in found:
            if answer.source == "fallback":
                self._times += 1
                if len(self._strange) < _MOST_STRANGE:
                    self._strange["".join(pieces).strip()] = None
        rest = iter(found)
        return [list(islice(rest, len(own))) for own in parts]

    def _cut(self, part: Part) -> list[Part]:
        """A word, or the pieces of one that is too long for a model."""
        if len(part.word) <= MAX_WORD_SYMBOLS:
            return [part]
        self._too_long = shown = part.shown
        pieces = [shown[at : at + _PIECE] for at in range(0, len(shown), _PIECE)]
        return [Part(piece, fold(piece)) for piece in pieces]

    def _parts_of(self, word: str) -> list[Part]:
        return (self._engine and self._engine.parts_of(word)) or [Part(word, fold(word))]

    def _say(self, parts: list[Part]) -> list[list[Divided]]:
        engine = self._engine
        if engine is None:
            return [[self._unspoken(part)] for part in parts]
        said = [engine.said(part) for part in parts]
        is_listed = [bool(one.answers) for one in said]
        # The guesses that a listed word does not need are no accepted readings of another.
        for kind, most in ((False, 1), (True, _MOST_READINGS)):
            if kind in is_listed:
                engine.answer(
                    [s for s, own in zip(said, is_listed, strict=True) if own is kind], most
                )
        for one in said:
            if one.part.phonemes and self.language.has_homographs(one.part.word):
                others = engine.said(one.part._replace(phonemes=None)).answers
                one.answers.extend(own for own in others if own.phonemes != one.part.phonemes)
        divide_all([one.answers for one in said], engine.divide_sounds)
        return [self._divided(engine, one) for one in said]

    def _divided(self, engine: PronouncingEngine, said: Said) -> list[Divided]:
        part = said.part
        is_divided = self._divider and part.word in self._divider.own_words
        if self._divider and is_divided and part.word not in engine.own_words:
            return [as_divided(engine, said, self._divider)]
        written = fold(part.shown.rstrip())
        is_stem = written != part.word
        found = []
        for answer in said.answers:
            if is_stem:  # an ending leaves the stem's division as it is, unless it adds a syllable
                is_kept = written.startswith(part.word) and answer.boundaries is not None
                is_kept &= len(answer.boundaries or ()) == len(answer.phoneme_boundaries or ())
                kept = answer.boundaries if is_kept else None
                answer = answer._replace(boundaries=kept, alignment=None)
            if said.is_strange:
                answer = answer._replace(source="fallback")
            pieces = letters_of(part.shown, answer, self._printed, engine.aligned)
            found.append((pieces, answer))
        return found

    def _printed(self, word: str) -> Boundaries:
        divider = self._divider or (self.language.code and shared_divider(self.language.code))
        return divider.boundaries_many([word])[0] if divider else ()

    def _unspoken(self, part: Part) -> Divided:
        """A word for a model that only divides spellings."""
        assert self._divider
        if len(fold(part.shown)) > MAX_WORD_SYMBOLS:
            return [part.shown], Answer(None, source="fallback")
        best = self._divider.analyze_many([part.shown], 1, None)[0][0]
        source = "analogy" if best.source == "fallback" else best.source
        return best.syllables or [], Answer(None, (), None, None, best.probability, source)


def _nothing(word: str, gap: str = "") -> None:
    """Finds no word."""
