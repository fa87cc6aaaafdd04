"""Accented words, for a lexicon that has only the letters a to z."""

import re
import unicodedata
from itertools import pairwise

from sba.languages.language import Find, Part
from sba.phonetics.ipa import is_vowel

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


def read_accented(word: str, find: Find) -> list[Part]:
    """A folded word that the lexicon lacks, keeping the syllables that its accents mark."""
    plain = unaccented(word)
    if not plain.isascii():
        return [Part(word, None)]
    known = find(plain)
    first, *rest = _DIAERESIS.split(word, maxsplit=1)
    if rest and not any(is_vowel(a) and is_vowel(b) for a, b in pairwise(known or ())):
        return [*read_accented(first, find), *read_accented(rest[0], find)]
    end = _SOUNDED_END.search(word)
    if rest or not end:
        return [Part(plain if known else unaccented(word.translate(_BY_SOUND)), known)]
    endings = ("'" + end[2],) if end[2] else ()
    stem = plain[: len(plain) - len(end[2])]
    vowel, spelling = ("IY0", "ee") if end[1] == "ë" else ("EY2", "ay")
    if known := find(stem):
        return [Part(stem, known if is_vowel(known[-1]) else (*known, vowel), endings)]
    start = re.sub("c$", "s", re.sub("g$", "j", word[: end.start()]))
    return [Part(unaccented(start.translate(_BY_SOUND)) + spelling, None, endings)]
