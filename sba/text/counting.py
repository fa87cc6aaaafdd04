"""Counting the syllables of a text as it is spoken."""

from __future__ import annotations

import re
import warnings
from collections import defaultdict
from collections.abc import Iterator
from itertools import chain, islice

from sba.errors import SbaWarning, UsageError
from sba.languages.language import Part, Phonemes
from sba.lexicon.entries import Boundaries
from sba.limits import MAX_WORD_SYMBOLS
from sba.models.batches import in_chunks
from sba.models.dividing import DividingEngine, shared_divider
from sba.models.model import engine_of
from sba.models.pronouncing import PronouncingEngine, shared_pronouncer
from sba.phonetics.ipa import is_vowel
from sba.pronouncer import Pronouncer
from sba.syllabifier import Syllabifier
from sba.text.engines import check_one_source, divider_of
from sba.text.memo import Memo, memo_for
from sba.text.prose import choose_markup, prose_of
from sba.text.stream import warn_too_long

_TOKEN = re.compile(r"\S+")
_VOWELS = re.compile("[aeiouy]+", re.IGNORECASE)
# A dictionary prints no syllable without a vowel letter, but prism and rhythm have one.
_SYLLABIC_M = re.compile("[aeiouy](?:s|th)ms?$")
_PLURAL = re.compile("...[^aiosu]s$")
_BATCH = 2**14
_VOTERS, _UNLISTED = 8, 0.005
"""So many answers of a model vote, and a count that none has keeps this probability."""


def count_syllables(
    text: str,
    *,
    html: bool = False,
    markdown: bool = False,
    model: Syllabifier | Pronouncer | None = None,
    language: str | None = None,
) -> int:
    """How many syllables a text has when it is read aloud, numbers and acronyms included.

    A `model` brings the words that were added to it, or another language. With `html` or
    `markdown`, only the prose is counted.
    """
    if not isinstance(text, str):
        raise TypeError(f"a text is a string, not {type(text).__name__}")
    if markup := choose_markup(html, markdown):
        text = prose_of(text, markup)
    return Counter(model, language=language).count([text])[0]


class Counter:
    """Counts with one model. `own` is a second one of its language, for the words added to it."""

    def __init__(
        self,
        model: Syllabifier | Pronouncer | None,
        own: Syllabifier | None = None,
        language: str | None = None,
    ) -> None:
        check_one_source(model, language)
        self._own = own and divider_of(own)
        self._model: DividingEngine | PronouncingEngine
        if model is None:
            self._model = shared_pronouncer(language)
        elif isinstance(model, Pronouncer):
            self._model = engine_of(model)
            if self._model.settings.mode == "perfect":
                raise UsageError("a Pronouncer in the perfect mode cannot count undivided text")
        elif code := divider_of(model).language.code:
            self._model, self._own = shared_pronouncer(code), divider_of(model)
        else:
            self._model = divider_of(model)
        self._memo: Memo[int] = memo_for(self._own or self._model, "count")

    def count(self, texts: list[str]) -> list[int]:
        """The syllables of each text."""
        if sum(map(len, texts)) > 16 * _BATCH:
            return [sum(map(sum, map(self.tokens, _batches(text)))) for text in texts]
        split = [text.split() for text in texts]
        counts = iter(self.tokens(list(chain.from_iterable(split))))
        return [sum(islice(counts, len(tokens))) for tokens in split]

    def tokens(self, tokens: list[str]) -> list[int]:
        """The syllables of each token."""
        return self._memo.answers(tokens, self._new)

    def _new(self, tokens: list[str]) -> list[int]:
        model = self._model
        short = [token for token in tokens if len(token) <= MAX_WORD_SYMBOLS]
        counts: Iterator[int]
        if isinstance(model, DividingEngine):
            found = [len(pieces) for pieces in in_chunks(model.pieces, short)]
            counts = iter(n * _has_word(token) for token, n in zip(short, found, strict=True))
        elif model.language.code:
            counts = iter(self._aloud(model, short))
        else:
            counts = iter(_divided_sounds(model, short))
        return [next(counts) if len(t) <= MAX_WORD_SYMBOLS else _estimate(t) for t in tokens]

    def _aloud(self, model: PronouncingEngine, tokens: list[str]) -> list[int]:
        def find(word: str) -> Phonemes | None:
            own = self._own.find(word) if self._own else None
            if own and own != shared_divider(model.language.code).find(word):
                return _held(model.phonemes([word], False)[0], 1 + len(own[0].boundaries or ()))
            return model.first_phonemes(word)

        said = [model.language.read_aloud(token, find) for token in tokens]
        unknown = list({p.word: 0 for parts in said for p in parts if not p.phonemes})
        words = [word for word in unknown if word.isascii() and len(word) <= MAX_WORD_SYMBOLS]
        if not all(map(str.isascii, unknown)):
            warnings.warn("a word in another script counts as one syllable", SbaWarning, 2)
        guessed = dict(zip(words, _guessed(model, words), strict=True))

        def syllables(part: Part) -> int:
            phonemes = model.language.with_endings(
                part.phonemes or guessed.get(part.word, ()), part.endings
            )
            return max(1, sum(map(is_vowel, phonemes)))

        return [sum(map(syllables, parts)) for parts in said]


def _guessed(model: PronouncingEngine, words: list[str]) -> Iterator[Phonemes]:
    """Words that the pronouncing dictionary lacks. A known division or singular comes first."""
    for word, phonemes in zip(words, model.phonemes(words, False), strict=True):
        known = _as_divided(model, word)
        if not known and _PLURAL.search(word):
            stem = word[:-1]
            singular = model.first_phonemes(stem) or _as_divided(model, stem)
            known = singular and model.language.with_endings(singular, ("'s",))
        yield known or _agreed(model, word, phonemes)


def _as_divided(model: PronouncingEngine, word: str) -> Phonemes | None:
    rows = shared_divider(model.language.code).find(word) if model.settings.lookup else None
    return (
        _held(model.phonemes([word], False)[0], _spoken(word, rows[0].boundaries)) if rows else None
    )


def _agreed(model: PronouncingEngine, word: str, phonemes: list[str]) -> Phonemes:
    """Guessed sounds. Where the guessed division has another count, both models vote."""
    divider = shared_divider(model.language.code)
    if _spoken(word, divider.boundaries_many([word])[0]) == sum(map(is_vowel, phonemes)):
        return tuple(phonemes)
    heard: defaultdict[int, float] = defaultdict(lambda: _UNLISTED)
    written = heard.copy()
    for said in model.analyses([word], _VOTERS, None, None)[0]:
        heard[sum(map(is_vowel, said.phonemes or ()))] += said.probability or 0
    for division in divider.analyze_many([word], _VOTERS, None)[0]:
        written[_spoken(word, division.boundaries)] += division.probability or 0
    return _held(phonemes, max([*heard, *written], key=lambda n: heard[n] * written[n]))


def _spoken(word: str, boundaries: Boundaries | None) -> int:
    """How many syllables a divided spelling has when it is said."""
    unwritten = _SYLLABIC_M.search(word, max(boundaries or (), default=0))
    return 1 + len(boundaries or ()) + bool(unwritten)


def _held(phonemes: list[str], count: int) -> Phonemes:
    """Sounds of `count` syllables that end as `phonemes` do, which settles what an ending adds."""
    return ("AH0",) * count + tuple(last for last in phonemes[-1:] if not is_vowel(last))


def _divided_sounds(model: PronouncingEngine, tokens: list[str]) -> list[int]:
    words = [re.sub(r"^\W+|\W+$", "", token) for token in tokens]
    found = [analyses[0] for analyses in model.analyses(words, 1, None, model.divide_sounds)]
    return [(1 + len(best.phoneme_boundaries or ())) * _has_word(best.word) for best in found]


def _batches(text: str) -> Iterator[list[str]]:
    tokens = map(re.Match.group, _TOKEN.finditer(text))
    return iter(lambda: list(islice(tokens, _BATCH)), [])


def _has_word(token: str) -> bool:
    return any(map(str.isalnum, token))


def _estimate(token: str) -> int:
    warn_too_long(token, "is counted by its runs of vowels")
    return max(sum(1 for _ in _VOWELS.finditer(token)), int(_has_word(token)))
