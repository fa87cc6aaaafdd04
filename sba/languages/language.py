"""What differs between languages. `Language` itself is the neutral one, which assumes nothing."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Sequence
from typing import TYPE_CHECKING, NamedTuple

from sba.lexicon.entries import Boundaries, fold

if TYPE_CHECKING:
    from sba.phonetics.strings import PhonemeString

Phonemes = tuple[str, ...]
Find = Callable[[str], Phonemes | None]
"""Looks up the pronunciation of a folded spelling."""


class Part(NamedTuple):
    """One of the words that are said for a token."""

    word: str
    """The folded spelling of the stem, to be pronounced by analogy if need be."""
    phonemes: Phonemes | None
    """The stem's pronunciation, where the lexicon or a rule gives one."""
    endings: tuple[str, ...] = ()
    """What follows the stem, for `Language.with_endings`."""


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
        return bool(self.folder) and os.path.exists(os.path.join(self.folder, f"{name}.sba"))

    def line_breaks(self, word: str, boundaries: Boundaries) -> Boundaries:
        """Those of a word's boundaries at which its typesetters would end a line."""
        return boundaries

    def is_letter(self, character: str, alphabet: Collection[str]) -> bool:
        """Whether a character is divided as part of a word, by a model with this alphabet."""
        return character.isalpha() or character in alphabet

    def letters_to_divide(self, letters: str, alphabet: Collection[str]) -> tuple[str, list[int]]:
        """What a model should divide for a folded word, and the boundaries that its writing shows.

        The letters keep their places. Some may be replaced, and some left off the end.
        """
        return letters, []

    def starts_clitic(self, text: str, at: int) -> bool:
        """Whether a clitic, such as the *n't* of *didn't*, starts at this place of a text."""
        return False

    def is_clitic(self, token: str) -> bool:
        """Whether a token is a clitic that a tokenizer has cut from its word."""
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

    def count_nuclei(self, phonemes: Sequence[str]) -> int | None:
        """How many syllables the phonemes have, if the language can tell without a model."""
        return None

    def reads_sign(self, sign: str) -> bool:
        """Whether `read_aloud` knows what to do with a character that is no letter."""
        return sign in " -"

    def read_aloud(self, token: str, find: Find) -> list[Part]:
        """The words to say for a token, in order."""
        return [Part(word, None) for word in fold(token).replace("-", " ").split()]

    def is_said_as_spelled(self, token: str, find: Find) -> bool:
        """Whether a token of letters that `find` lacks is one word, and no numeral or acronym."""
        return True

    def with_endings(self, phonemes: Phonemes, endings: Sequence[str]) -> Phonemes:
        """A stem's phonemes, followed by those of the endings that `read_aloud` took off it."""
        return phonemes


NEUTRAL = Language()
