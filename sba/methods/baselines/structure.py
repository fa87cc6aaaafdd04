"""Syllables and their parts: which symbols are nuclei, and what is onset and coda."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, pairwise
from typing import Self

from sba.errors import LexiconError, SbaWarning, UsageError
from sba.io.model_file import Payload
from sba.lexicon.entries import Boundaries
from sba.methods import Job, Symbols
from sba.phonetics import phonology
from sba.phonetics.phonology import GLIDE, SPELLING, VOWEL, Phone

Syllable = tuple[str, ...]
Word = tuple[str, ...]
Span = tuple[int, int]

CLASSES = (
    "voiceless-stop",
    "voiced-stop",
    "voiceless-fricative",
    "voiced-fricative",
    "nasal",
    "lateral",
    "rhotic",
    "glide",
)
"""The names of the consonants' levels in `sba.phonetics.phonology`, rising."""
NO_VOWEL = "there is no vowel to build a syllable on"


def syllables_of(symbols: Symbols, boundaries: Boundaries) -> list[Syllable]:
    return [tuple(symbols[a:b]) for a, b in pairwise((0, *boundaries, len(symbols)))]


def parse_sonority(given: object) -> dict[str, int]:
    """Each symbol's level, from `{"nasal": "m n", ...}` or `"nasal: m n; ..."`."""
    if isinstance(given, str):
        pairs = [part.partition(":")[::2] for part in given.split(";") if part.strip()]
    elif isinstance(given, Mapping):
        pairs = list(given.items())
    else:
        pairs = [] if given is None else [(str(given), "")]
    levels = {}
    for name, symbols in pairs:
        if str(name).strip() not in CLASSES or not isinstance(symbols, str):
            raise UsageError(
                f"cannot read the sonority of {name!r}; give classes with their symbols, as in "
                f"'nasal: m n; glide: j w', from {', '.join(CLASSES)}"
            )
        levels.update(dict.fromkeys(symbols.split(), CLASSES.index(name.strip())))
    return levels


class Inventory:
    """What a method knows of its symbols: the user's word first, then a built-in notation."""

    def __init__(
        self, job: Job, notation: str | None, known: Iterable[str], sonority: object = None
    ) -> None:
        self.notation, self.known = notation, frozenset(known)
        self.joins_vowels = not job.phonemes
        self.given_vowels = None if job.vowels is None else frozenset(job.vowels)
        self.levels = parse_sonority(sonority)
        self.phones = {symbol: self._describe(symbol) for symbol in self.known}
        self.vowels = frozenset(symbol for symbol in self.known if self.is_vowel(symbol))

    @classmethod
    def of(
        cls, words: Iterable[Symbols], job: Job, sonority: object = None, ranked: bool = False
    ) -> Self:
        """The inventory of a lexicon. If `ranked`, every consonant must have its sonority."""
        symbols = set(chain.from_iterable(words))
        given = cls(job, None, symbols, sonority)
        notation = SPELLING
        if job.phonemes:
            rest = {symbol for symbol in symbols if given.phones[symbol] is None}
            notation = _of_consonants(rest) if job.vowels else phonology.nearest_notation(rest)[0]
        found = cls(job, notation, symbols, sonority)
        unknown = [s for s in sorted(symbols) if found.phones[s] is None and found._is_sound(s)]
        if unknown and job.phonemes and job.vowels is None:
            raise LexiconError(
                f"{_named(unknown)} not in {notation}, the nearest notation that is built in; "
                "name the lexicon's vowels with --vowels"
            )
        if not found.vowels:
            raise LexiconError("no symbol of the lexicon is a vowel; name them with --vowels")
        if unknown and ranked:
            raise LexiconError(
                f"{_named(unknown)} of unknown sonority; give it with the option sonority, as in "
                f"'glide: {unknown[0]}; nasal: ...', from {', '.join(CLASSES)}"
            )
        return found

    def dump(self, state: Payload) -> None:
        state.meta["inventory"] = {"notation": self.notation, "symbols": sorted(self.known)}

    @classmethod
    def restore(cls, state: Payload, job: Job, sonority: object = None) -> Self:
        notation, symbols = state.meta["inventory"]["notation"], state.meta["inventory"]["symbols"]
        if notation not in (*phonology.PHONEME_NOTATIONS, SPELLING):
            raise ValueError(f"unknown notation {notation!r}")
        if not all(isinstance(symbol, str) for symbol in symbols):
            raise TypeError("a symbol is not text")
        return cls(job, notation, symbols, sonority)

    def phone(self, symbol: str) -> Phone:
        """A symbol's sound. One that nothing describes is taken for a stop."""
        found = self.phones[symbol] if symbol in self.known else self._describe(symbol)
        return found or Phone(phonology.VOICELESS_STOP)

    def is_vowel(self, symbol: str) -> bool:
        return self.phone(symbol).sonority == VOWEL

    def vowel_places(self, symbols: Symbols) -> list[int]:
        if self.known.issuperset(symbols):
            return [k for k, symbol in enumerate(symbols) if symbol in self.vowels]
        return [k for k, symbol in enumerate(symbols) if self.is_vowel(symbol)]

    def nuclei(self, symbols: Symbols) -> list[Span]:
        """Each vowel of a pronunciation, or each run of vowel letters of a spelling."""
        found: list[Span] = []
        for place in self.vowel_places(symbols):
            joins = self.joins_vowels and found and found[-1][1] == place
            found.append((found.pop()[0] if joins else place, place + 1))
        return found

    def parts(self, syllable: Syllable) -> tuple[Syllable, Syllable, Syllable]:
        """Onset, nucleus and coda. The nucleus runs from the first vowel to the last, if any."""
        places = self.vowel_places(syllable)
        a, b = (places[0], places[-1] + 1) if places else (len(syllable), len(syllable))
        return syllable[:a], syllable[a:b], syllable[b:]

    def excuse(self, symbols: Symbols, needs_vowel: bool = True) -> str | None:
        """Why an answer for this input is a fallback, if it is. An unknown symbol is warned of."""
        new = sorted(set(symbols) - self.known)
        if unknown := [s for s in new if self._describe(s) is None and self._is_sound(s)]:
            reason = f"{_named(unknown)} unknown, and not taken for a vowel"
            warnings.warn(reason, SbaWarning, stacklevel=2)
            return reason
        if needs_vowel and self.vowels.isdisjoint(symbols) and not any(map(self.is_vowel, new)):
            return NO_VOWEL
        return None

    def _is_sound(self, symbol: str) -> bool:
        return self.notation != SPELLING or symbol.isalpha()

    def _describe(self, symbol: str) -> Phone | None:
        given = self.given_vowels
        if given is not None and (symbol in given or (symbol.rstrip("012") or symbol) in given):
            return Phone(VOWEL)
        built_in = phonology.describe(symbol, self.notation) if self.notation else None
        if symbol in self.levels:
            # The user gives no place, so a symbol keeps the one it has at that level elsewhere.
            level, models = self.levels[symbol], (built_in, phonology.describe(symbol, "IPA"))
            return next((m for m in models if m and m.sonority == level), Phone(level))
        return Phone(GLIDE) if given is not None and built_in == Phone(VOWEL) else built_in


def _of_consonants(symbols: set[str]) -> str:
    """The notation in which most of the symbols are consonants."""

    def misfits(notation: str) -> int:
        return sum(phonology.describe(s, notation) in (None, Phone(VOWEL)) for s in symbols)

    # ARPAbet ignores case, so it would read the S of SAMPA as an s.
    is_mixed = any(map(str.isupper, symbols)) and any(map(str.islower, symbols))
    notations = (n for n in phonology.PHONEME_NOTATIONS if n != "ARPAbet" or not is_mixed)
    return min(notations, key=misfits)


def _named(symbols: Sequence[str]) -> str:
    shown = ", ".join(map(repr, symbols[:20])) + (" and more" if len(symbols) > 20 else "")
    return f"the symbol {shown} is" if len(symbols) == 1 else f"the symbols {shown} are"
