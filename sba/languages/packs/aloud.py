"""The words that are said for a token, by the tables of a pack's manifest."""

import re
import unicodedata

from sba.languages.packs.manifest import Manifest
from sba.languages.packs.numbers import Numbers
from sba.languages.reading import LETTER, WORD, Part, Vocabulary, said
from sba.languages.tokens import tidy
from sba.lexicon.entries import fold

_LONGEST_SPELLED = 4
_VOWEL = re.compile("[aeiouyæœø]")
_CAN_BE_SAID = re.compile("[^aeiouy]{0,2}[aeiouy]+[^aeiouy]{1,2}[aeiouy]+.?")


class Rules:
    """Reads elisions, abbreviations, signs, initials and numbers."""

    def __init__(self, manifest: Manifest) -> None:
        self.elisions = _phonemes(manifest, "elisions")
        self._letters = _phonemes(manifest, "letters")
        self._numbers = Numbers(manifest["code"], manifest.get("numbers", {}))
        self._expansions: dict[str, str] = dict(manifest.get("expansions", {}))
        for written, words in manifest.get("expansions", {}).items():
            if written[1:] and written.endswith("."):  # it may start a sentence
                self._expansions.setdefault(written[0].upper() + written[1:], words)
        forms = [
            re.escape(written) + r"(?![^\W\d_]|['’])" * written[-1].isalpha()
            for written in sorted(self._expansions, key=len, reverse=True)
        ]
        self._expansion = re.compile("|".join(forms) or "(?!)")
        starts = (re.match(f"{LETTER}+", written) for written in self._expansions)
        self.special = frozenset(found[0] for found in starts if found)
        """The words with which an abbreviation may start."""

    def is_pronounceable(self, word: str) -> bool:
        """Whether a folded word has a vowel, or else letters that cannot be named."""
        is_named = self._letters.keys() >= set(word)
        return not is_named or bool(_VOWEL.search(unicodedata.normalize("NFD", word)))

    def read_token(
        self, text: str, start: int, stop: int, words: Vocabulary
    ) -> tuple[int, list[Part]] | None:
        """Where the token that starts at a place ends, and its parts."""
        if found := self._expansion.match(text, start, stop):
            return found.end(), said(self._expansions[found[0]])
        if found := WORD.match(text, start, stop):
            return found.end(), self._word(found[0], words)
        if number := self._numbers.read(text, start, stop):
            names = re.findall("[^- ]+", number[1])
            spelled = [f"{name} " for name in names[:-1]] + names[-1:]
            return number[0], [part for name in spelled for part in _number_word(name, words)]
        return None

    def _word(self, written: str, words: Vocabulary) -> list[Part]:
        word = fold(tidy(written))
        if words.first_phonemes(word):
            return [Part(written, word)]
        head, _, tail = word.partition("'")
        if tail and (sounds := self.elisions.get(f"{head}'")):
            return [Part(written, tail.replace("'", ""), None, _Before(sounds))]
        is_short = written.isupper() and len(word) <= _LONGEST_SPELLED
        is_initials = is_short and not _CAN_BE_SAID.fullmatch(word)
        if (is_initials or not self.is_pronounceable(word)) and self._letters.keys() >= set(word):
            return [Part(own, fold(own), self._letters.get(fold(own))) for own in written]
        return [Part(written, word.replace("'", ""))]


class _Before(tuple[str, ...]):
    """The sounds of an elided word, as the change that puts them before the next."""

    def __call__(self, phonemes: tuple[str, ...]) -> tuple[str, ...]:
        return (*self, *phonemes)


def _phonemes(manifest: Manifest, table: str) -> dict[str, tuple[str, ...]]:
    return {fold(key): tuple(value.split()) for key, value in manifest.get(table, {}).items()}


def _number_word(name: str, words: Vocabulary) -> list[Part]:
    """A long number that is written as one word is said as its pieces, if they are all listed."""
    whole = name.replace("\xad", "")
    pieces = [Part(piece, fold(piece.strip())) for piece in name.split("\xad")]
    is_listed = words.first_phonemes(fold(whole.strip()))
    if is_listed or not all(words.first_phonemes(piece.word) for piece in pieces):
        return [Part(whole, fold(whole.strip()))]
    return pieces
