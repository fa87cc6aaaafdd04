"""Accented words, for a lexicon that has only the letters a to z."""

import re
import unicodedata
from collections.abc import Callable
from itertools import pairwise

from sba.languages.en.sounds import is_vowel, past, plural
from sba.languages.parts import Phonemes
from sba.languages.reading import Part

_LETTERS = {"ß": "ss", "æ": "ae", "œ": "oe", "ø": "o", "ł": "l", "đ": "d", "ð": "th", "þ": "th"}
_PLAIN = str.maketrans({**_LETTERS, "ı": "i"})
_BY_SOUND = str.maketrans({"ç": "s", "ñ": "ny", "š": "sh", "č": "ch", "ž": "zh"})
_DIAERESIS = re.compile("(?<=[aeio])(?=[ëïöü])")
_SOUNDED_END = re.compile("(ée?|(?<![aeiou])ë)([sd]?)$")
_SOUNDED_E = re.compile("é(?=e?s?$)|(?<=[^aeiou])ë$|è(?=d$)")


def marked_by_accents(word: str) -> tuple[str, list[int]]:
    """A folded word with its sounded final e as i, and the boundaries that a diaeresis shows."""
    # A plain e would be taken for a silent one: résumé is not resume.
    return _SOUNDED_E.sub("i", word), [found.start() for found in _DIAERESIS.finditer(word)]


def unaccented(word: str) -> str:
    """A folded spelling in the letters a to z, as far as it is in the Latin script."""
    letters = unicodedata.normalize("NFD", word.translate(_PLAIN))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def read_accented(written: str, word: str, find: Callable[[str], Phonemes | None]) -> list[Part]:
    """A word that the lexicon lacks, keeping the syllables that its accents mark.

    `word` is its folded form.
    """
    plain = unaccented(word)
    if not plain.isascii():
        return [Part(written, word)]
    known = find(plain)
    first, *rest = _DIAERESIS.split(word, maxsplit=1)
    if rest and not any(is_vowel(a) and is_vowel(b) for a, b in pairwise(known or ())):
        at = len(first) if len(written) == len(word) else len(written)
        return read_accented(written[:at], first, find) + read_accented(written[at:], rest[0], find)
    end = _SOUNDED_END.search(word)
    if rest or not end:
        return [Part(written, plain if known else unaccented(word.translate(_BY_SOUND)))]
    change = {"s": plural, "d": past}.get(end[2])
    stem = plain[: len(plain) - len(end[2])]
    vowel, spelling = ("IY0", "ee") if end[1] == "ë" else ("EY2", "ay")
    if known := find(stem):
        return [Part(written, stem, known if is_vowel(known[-1]) else (*known, vowel), change)]
    start = re.sub("c$", "s", re.sub("g$", "j", word[: end.start()]))
    return [Part(written, unaccented(start.translate(_BY_SOUND)) + spelling, None, change)]
