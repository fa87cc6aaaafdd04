"""Read ISLE, the International Speech Lexicon, as a second opinion on how words are said."""

import re
from collections import defaultdict
from collections.abc import Iterable

from en.spoken import Phonemes
from sba.languages.en.sounds import is_vowel

_VOWELS = {
    **{"ɑ": "AA", "æ": "AE", "ʌ": "AH", "ə": "AH", "ɔ": "AO", "aʊ": "AW", "ɑɪ": "AY", "ɛ": "EH"},
    **{"ɝ": "ER", "ɚ": "ER", "ei": "EY", "ɪ": "IH", "i": "IY", "oʊ": "OW", "ɔi": "OY", "ʊ": "UH"},
    **{"u": "UW", "n̩": "AH N", "l̩": "AH L"},
}
_CONSONANTS = {
    **{letter: letter.upper() for letter in "bdfgklmnpstvwz"},
    **{"tʃ": "CH", "ð": "DH", "h": "HH", "dʒ": "JH", "ŋ": "NG", "ɹ": "R", "ʃ": "SH", "ɵ": "TH"},
    **{"j": "Y", "ʒ": "ZH", "ɾ": "T"},
}
_ARPABET = _CONSONANTS | {
    mark + sign: name[:2] + digit + name[2:]
    for sign, name in _VOWELS.items()
    for mark, digit in (("", "0"), ("ˈ", "1"), ("ˌ", "2"))
}
_ROW = re.compile(r"([a-z][a-z']*)\([^)]*\) # ([^#]+) #")
_ALIKE = {"AO": "AA", "Z": "S", "NG": "N", "ZH": "SH"}


def read_isle(lines: Iterable[str]) -> dict[str, list[Phonemes]]:
    """The stressed readings of each single word, in ARPAbet."""
    found = defaultdict(list)
    for row in filter(None, map(_ROW.match, lines)):
        signs = row[2].replace(".", "").split()
        if row.end() == len(row.string.rstrip()) and all(sign in _ARPABET for sign in signs):
            said = re.sub(r"AH0 R|ER0 R", "ER0", " ".join(map(_ARPABET.__getitem__, signs)))
            if "1" in said:
                found[row[1]].append(tuple(re.sub(r"(ER\d) R", r"\1", said).split()))
    return dict(found)


def outline(phonemes: Phonemes) -> Phonemes:
    """What dictionaries agree on: the consonants, the syllables, and the main stressed vowel."""
    kept = []
    for phoneme in phonemes:
        name = phoneme.rstrip("012")
        if not is_vowel(phoneme) or phoneme.endswith("1"):
            kept.append(_ALIKE.get(name, name))
        else:
            kept += ["-", "R"] if name == "ER" else ["-"]
    # Before R the tense and lax vowels are not told apart.
    text = " ".join(kept)
    for pattern, vowel in (("OW R", "AA R"), ("IY R", "IH R"), ("UW R", "UH R"), ("AE R", "EH R")):
        text = text.replace(pattern, vowel)
    return tuple(text.split())
