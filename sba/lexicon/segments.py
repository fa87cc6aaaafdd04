"""Cutting a pronunciation that has no spaces between its phonemes."""

import re
import unicodedata
from itertools import groupby

from sba.lexicon import fields
from sba.limits import MAX_WORD_SYMBOLS
from sba.phonetics.phonology import is_vowel

_STRESS = "ˈˌ'"
_JOINER = "\u200d"
_TIES = "\u0361\u035c" + _JOINER
_TONES = "˥˦˧˨˩"


def vowel_runs(symbols: list[str] | tuple[str, ...]) -> int:
    """How many syllables some IPA has at least."""
    return sum(vowels for vowels, _ in groupby(symbols, lambda symbol: is_vowel(symbol, "IPA")))


def segments(text: str) -> list[str]:
    """Unspaced phonemes: each letter, with the stress mark before it and its diacritics."""
    if len(text) > 8 * MAX_WORD_SYMBOLS:
        fields.check_length(text, "pronunciation")
    if "." in text or "-" in text:
        # Among dots, a space or a stress mark stands in for one.
        text = re.sub(rf"(?<=[^-.\s])(?:\s+(?=[^-.\s])|(?=[{_STRESS}]))", ".", text)
    symbols = [""]
    for character in text:
        last = symbols[-1]
        if character.isspace():
            symbols.append("")
        elif character in ".-":
            symbols += [".", ""]
        elif character in _STRESS or (character in _TONES and last.strip(_TONES)):
            symbols.append(character)
        elif (
            not last
            or last[-1] in _STRESS + _TIES
            or character in (":", _JOINER)
            or unicodedata.category(character) in ("Mn", "Lm", "Sk")
        ):
            symbols[-1] += character
        else:
            symbols.append(character)
    return [symbol.replace(_JOINER, "") for symbol in symbols if symbol.strip(_JOINER)]
