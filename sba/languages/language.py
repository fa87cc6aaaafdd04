"""What differs between languages. `Language` itself is the neutral one, which assumes nothing."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Collection, Sequence
from functools import cache, cached_property
from typing import TYPE_CHECKING, NamedTuple

from sba.lexicon.entries import Boundaries, fold

if TYPE_CHECKING:
    from sba.languages.parts import Grammar, Phonemes
    from sba.languages.reading import Part, Vocabulary
    from sba.phonetics.strings import PhonemeString

_RUN = re.compile(r"[^-\s–—(\[“«¿¡\"][^-\s–—]*")
_PUNCTUATION = re.compile(r"""(?<![.,;:!?…)\]"”»])[.,;:!?…)\]"”»]+$""")


class Respelling(NamedTuple):
    """What a model should divide in the place of a folded word."""

    letters: str
    origins: Sequence[int]
    """For each letter, its place in the word; 0 if no syllable can start with it."""
    marked: Sequence[int] = ()
    """The word's boundaries that its writing shows."""


class Language:
    """The language of a model made from a user's lexicon, and the base of all others."""

    code: str | None = None
    """Such as `en`. A language with a code comes with models; the neutral one has neither."""
    name = terms = derived = ""
    """Its name in English, the terms of its data, and which of that no dictionary vouches for."""
    sources: tuple[str, ...] = ()
    """The credit for its data."""
    folder = ""
    """Holds `syllables.sba`, `pronunciations.sba` and `phonemes.sba`."""
    left, right = 2, 3
    """The fewest letters that hyphenation leaves before and after a break."""
    spelling_divides_speech = True
    """Whether a word's phonemes are divided where its letters are."""

    def has_model(self, name: str) -> bool:
        """Whether it comes with `syllables`, `pronunciations` or `phonemes`."""
        return bool(self.folder) and f"{name}.sba" in _files_in(self.folder)

    def line_breaks(self, word: str, boundaries: Boundaries) -> Boundaries:
        """Those of a word's boundaries at which its typesetters would end a line."""
        return boundaries

    def is_letter(self, character: str, alphabet: Collection[str]) -> bool:
        """Whether a character is divided as part of a word, by a model with this alphabet."""
        return character.isalpha() or character in alphabet

    def respelled(
        self, word: str, following: str, alphabet: Collection[str], is_known: Callable[[str], bool]
    ) -> Respelling:
        """What to divide for a folded word that a model lacks, given the character after it."""
        return Respelling(word, range(len(word)))

    def grammar(self) -> Grammar | None:
        """How it makes words of known words, if it has rules for that."""
        return None

    def starts_clitic(self, text: str, at: int) -> bool:
        """Whether a clitic, such as the *n't* of *didn't*, starts at this place of a text."""
        return False

    def read_phonemes(
        self, phonemes: str | Sequence[str], alphabet: Collection[str]
    ) -> PhonemeString:
        """Phonemes as a user wrote them, in the symbols of a model with this alphabet."""
        from sba.phonetics.strings import read_phonemes

        return read_phonemes(phonemes, alphabet)

    def is_nucleus(self, phoneme: str) -> bool:
        """Whether one of its phonemes is the heart of a syllable. Here they are ARPAbet."""
        from sba.phonetics.ipa import is_vowel

        return is_vowel(phoneme)

    def to_ipa(self, phonemes: Sequence[str], boundaries: Boundaries | None) -> Phonemes:
        """Its phonemes in IPA, with each stress mark at the start of its syllable if known."""
        from sba.phonetics.ipa import to_ipa

        return to_ipa(phonemes, boundaries)

    def phoneme_rule(self) -> Callable[[Phonemes], Boundaries] | None:
        """What divides its own phonemes, if a rule does that as well as a model."""
        return None

    def count_nuclei(self, phonemes: Sequence[str]) -> int | None:
        """How many syllables the phonemes have, if the language can tell without a model."""
        return None

    @cached_property
    def special_words(self) -> frozenset[str]:
        """The words of letters, as they are written, that `read_token` must see."""
        return frozenset()

    def needs_rules(self, word: str) -> bool:
        """Whether a word of letters, as it is written, might not be said as a model lists it."""
        return word in self.special_words or bool(self.code and word[1:] != word[1:].lower())

    def is_pronounceable(self, word: str) -> bool:
        """Whether analogy can be trusted with a folded word of letters that a model lacks."""
        return True

    def read_token(
        self, text: str, start: int, stop: int, words: Vocabulary
    ) -> tuple[int, list[Part]] | None:
        """Where the token that starts at a place ends, not beyond `stop`, and what is said."""
        from sba.languages.reading import Part

        # A lexicon's words may hold any sign, so only spaces and hyphens part them here.
        found = _RUN.match(text, start, stop)
        written = found[0] if found else ""
        if not words.first_phonemes(fold(written)):
            written = _PUNCTUATION.sub("", written)
        return (start + len(written), [Part(written, fold(written))]) if written else None

    def has_homographs(self, word: str) -> bool:
        """Whether the sounds of a folded word depend on its neighbours."""
        return False

    def sure_reading(self, word: str, preceding: str) -> Phonemes | None:
        """The sounds of such a word, if the text before it leaves no doubt."""
        return None


@cache
def _files_in(folder: str) -> frozenset[str]:
    return frozenset(os.listdir(folder) if os.path.isdir(folder) else ())


NEUTRAL = Language()
