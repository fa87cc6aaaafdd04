"""English: its rules, and in `data/` its models. Each set of rules is imported when first used."""

from __future__ import annotations

import os
from collections.abc import Callable, Collection, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from sba.languages.en.sounds import divided
from sba.languages.language import Language, Respelling

if TYPE_CHECKING:
    from sba.languages.parts import Grammar, Phonemes
    from sba.languages.reading import TokenRule
    from sba.lexicon.entries import Boundaries
    from sba.phonetics.strings import PhonemeString


class English(Language):
    """American English, with the phonemes of CMUdict."""

    code, name = "en", "English"
    sources = (
        "Moby Hyphenator II, by Grady Ward; public domain",
        "Webster's Revised Unabridged Dictionary (1913); public domain",
        "The CMU Pronouncing Dictionary, by Carnegie Mellon University; BSD-2-Clause",
        "ISLE, by Mark Hasegawa-Johnson; MIT",
    )
    derived = (
        "Words that the dictionaries lack are divided from their relatives, or by analogy. "
        "Some common words have model-labelled corrections."
    )
    terms = "MIT, with the credit in the file NOTICE"
    folder = os.path.join(os.path.dirname(__file__), "data")
    spelling_divides_speech = False  # hap-py has one P

    def is_letter(self, character: str, alphabet: Collection[str]) -> bool:
        return character.isalpha()

    def respelled(
        self, word: str, following: str, alphabet: Collection[str], is_known: Callable[[str], bool]
    ) -> Respelling:
        from sba.languages.en.respelling import respelled

        return respelled(word, following, is_known)

    def grammar(self) -> Grammar:
        return self._grammar

    @cached_property
    def _grammar(self) -> Grammar:
        from sba.languages.en.grammar import grammar

        return grammar()

    def starts_clitic(self, text: str, at: int) -> bool:
        from sba.languages.en.clitics import starts_clitic

        return starts_clitic(text, at)

    def read_phonemes(
        self, phonemes: str | Sequence[str], alphabet: Collection[str]
    ) -> PhonemeString:
        from sba.languages.en.phonemes import read_arpabet_or_ipa

        return read_arpabet_or_ipa(phonemes, alphabet)

    def phoneme_rule(self) -> Callable[[Phonemes], Boundaries]:
        return divided

    def count_nuclei(self, phonemes: Sequence[str]) -> int | None:
        return max(1, sum([phoneme[-1] in "012" for phoneme in phonemes]))

    @cached_property
    def special_words(self) -> frozenset[str]:
        from sba.languages.en import abbreviations, heteronyms

        words = {*abbreviations.FORMS, *heteronyms.forms(), *"aivx"} - {"a"}
        return frozenset({*words, *map(str.capitalize, words), "A"})

    def is_pronounceable(self, word: str) -> bool:
        return self._is_ordinary(word)

    @cached_property
    def _is_ordinary(self) -> Callable[[str], bool]:
        from sba.languages.en.words import is_ordinary

        return is_ordinary

    @cached_property
    def read_token(self) -> TokenRule:
        from sba.languages.en.aloud import read_token

        return read_token

    def has_homographs(self, word: str) -> bool:
        return word in self._homographs

    @cached_property
    def _homographs(self) -> Collection[str]:
        from sba.languages.en.heteronyms import forms

        return forms()

    def sure_reading(self, word: str, preceding: str) -> Phonemes | None:
        from sba.languages.en.heteronyms import sure_reading

        return sure_reading(word, preceding)
