"""English: its rules, and in `data/` its models."""

from __future__ import annotations

import os
from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING

from sba.languages.en import clitics
from sba.languages.en.accents import marked_by_accents
from sba.languages.en.aloud import is_said_as_spelled, read_aloud
from sba.languages.en.parts import with_endings
from sba.languages.language import Find, Language, Part, Phonemes

if TYPE_CHECKING:
    from sba.phonetics.strings import PhonemeString


class English(Language):
    """American English, with the phonemes of CMUdict."""

    code, name = "en", "English"
    sources = (
        "Webster's Revised Unabridged Dictionary (1913); public domain",
        "The CMU Pronouncing Dictionary, by Carnegie Mellon University; BSD-2-Clause",
    )
    derived = "Words that Webster lacks are divided from their relatives, or by analogy."
    terms = "MIT, with the credit in the file NOTICE"
    folder = os.path.join(os.path.dirname(__file__), "data")
    spelling_divides_speech = False  # hap-py has one P

    def is_letter(self, character: str, alphabet: Collection[str]) -> bool:
        return character.isalpha()

    def letters_to_divide(self, letters: str, alphabet: Collection[str]) -> tuple[str, list[int]]:
        letters, marked = clitics.without_clitics(letters)
        if not letters.isascii() and any(letter not in alphabet for letter in letters):
            letters, accented = marked_by_accents(letters)
            marked += accented
        return letters, marked

    def starts_clitic(self, text: str, at: int) -> bool:
        return clitics.starts_clitic(text, at)

    def is_clitic(self, token: str) -> bool:
        return clitics.is_clitic(token)

    def read_phonemes(
        self, phonemes: str | Sequence[str], alphabet: Collection[str]
    ) -> PhonemeString:
        from sba.languages.en.phonemes import read_arpabet_or_ipa

        return read_arpabet_or_ipa(phonemes, alphabet)

    def count_nuclei(self, phonemes: Sequence[str]) -> int | None:
        return max(1, sum(phoneme[-1] in "012" for phoneme in phonemes))

    def reads_sign(self, sign: str) -> bool:
        return True

    def read_aloud(self, token: str, find: Find) -> list[Part]:
        return read_aloud(token, find)

    def is_said_as_spelled(self, token: str, find: Find) -> bool:
        return is_said_as_spelled(token, find)

    def with_endings(self, phonemes: Phonemes, endings: Sequence[str]) -> Phonemes:
        return with_endings(phonemes, endings)
