"""One spoken word, and the sounds of the endings that English hangs on it."""

from collections.abc import Callable
from typing import NamedTuple

from sba.phonetics.ipa import is_vowel

Phonemes = tuple[str, ...]
Find = Callable[[str], Phonemes | None]
"""Looks up a folded spelling."""

_SIBILANTS = ("S", "Z", "SH", "ZH", "CH", "JH")
_VOICELESS = ("P", "T", "K", "F", "TH", "S", "SH", "CH")

# An ending: its sounds after a vowel, and after a consonant.
_ENDINGS = {
    "'s": ("Z", "Z"),
    "'d": ("D", "D"),
    "'ll": ("L", "AH0 L"),
    "'m": ("M", "AH0 M"),
    "'re": ("R", "ER0"),
    "'ve": ("V", "AH0 V"),
    "n't": ("N T", "AH0 N T"),
    "èd": ("IH0 D", "IH0 D"),
}
ENDINGS = tuple(_ENDINGS)


class Part(NamedTuple):
    """One of the words that are said for a token."""

    word: str
    """The folded spelling of the stem, to be pronounced by analogy if need be."""
    phonemes: Phonemes | None
    """The stem's pronunciation, where the lexicon or a rule gives one."""
    endings: tuple[str, ...] = ()

    def finish(self, phonemes: Phonemes) -> Phonemes:
        """The stem's `phonemes` with those of the endings."""
        for ending in self.endings:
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
