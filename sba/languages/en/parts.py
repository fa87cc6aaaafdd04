"""The sounds of the endings that English hangs on a stem."""

from collections.abc import Sequence

from sba.languages.en.clitics import CLITICS
from sba.languages.language import Phonemes
from sba.phonetics.ipa import is_vowel

_SIBILANTS = ("S", "Z", "SH", "ZH", "CH", "JH")
_VOICELESS = ("P", "T", "K", "F", "TH", "S", "SH", "CH")

# An ending: its sounds after a vowel, and after a consonant.
_ENDINGS = {**CLITICS, "èd": ("IH0 D", "IH0 D")}
ENDINGS = tuple(_ENDINGS)


def with_endings(phonemes: Phonemes, endings: Sequence[str]) -> Phonemes:
    """A stem's `phonemes` with those of the endings."""
    for ending in endings:
        phonemes = (*phonemes, *_sounds(ending, phonemes[-1] if phonemes else "").split())
    return phonemes


def _sounds(ending: str, last: str) -> str:
    if ending == "'s" and last in _SIBILANTS:
        return "IH0 Z"
    if ending == "'d" and last in ("T", "D"):
        return "IH0 D"
    if ending in ("'s", "'d") and last in _VOICELESS:
        return "S" if ending == "'s" else "T"
    return _ENDINGS[ending][not is_vowel(last)]
