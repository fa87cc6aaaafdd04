"""Which symbols are vowels, and how sonorous the others are, in the notations that sba knows."""

import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

# The sonority scale, rising. Affricates count as stops.
(
    VOICELESS_STOP,
    VOICED_STOP,
    VOICELESS_FRICATIVE,
    VOICED_FRICATIVE,
    NASAL,
    LATERAL,
    RHOTIC,
    GLIDE,
    VOWEL,
) = range(9)

PHONEME_NOTATIONS = ("ARPAbet", "IPA", "NETtalk")
SPELLING = "spelling"


class Phone(NamedTuple):
    """As much of a sound as the principles of syllable structure ask for."""

    sonority: int
    place: str = ""
    """`labial`, `coronal` (not strident), `sibilant` or `palatal`; empty for the rest."""


_CONSONANTS = (
    # ARPAbet, IPA, NETtalk, letters
    (Phone(VOICELESS_STOP, "labial"), "P", "pʘ", "p", "pπп"),
    (Phone(VOICELESS_STOP, "coronal"), "T", "tʈǀǃǁ", "t", "tτт"),
    (Phone(VOICELESS_STOP, "sibilant"), "", "ʦ", "!X", "xξψц"),
    (Phone(VOICELESS_STOP, "palatal"), "CH", "cʧʨǂ", "CK", "чћ"),
    (Phone(VOICELESS_STOP), "K Q", "kqʔʡ", "kQ", "ckqκк"),
    (Phone(VOICED_STOP, "labial"), "B", "bɓ", "b", "bб"),
    (Phone(VOICED_STOP, "coronal"), "D", "dɖɗ", "d", "dđд"),
    (Phone(VOICED_STOP, "sibilant"), "", "ʣ", "#", "ѕ"),
    (Phone(VOICED_STOP, "palatal"), "JH", "ɟʄʤʥ", "J", "jђџ"),
    (Phone(VOICED_STOP), "G", "gɡɢɠʛ", "g", "gгґ"),
    (Phone(VOICELESS_FRICATIVE, "labial"), "F", "fɸ", "f", "fφф"),
    (Phone(VOICELESS_FRICATIVE, "coronal"), "TH", "θɬ", "T", "þθ"),
    (Phone(VOICELESS_FRICATIVE, "sibilant"), "S", "s", "s", "sßσςс"),
    (Phone(VOICELESS_FRICATIVE, "palatal"), "SH", "ʃʂɕçɧ", "S", "шщ"),
    (Phone(VOICELESS_FRICATIVE), "HH H", "hxχħʜ", "h", "hħχх"),
    (Phone(VOICED_FRICATIVE, "labial"), "V", "vβ", "v", "vβв"),
    (Phone(VOICED_FRICATIVE, "coronal"), "DH", "ðɮ", "D", "ðδ"),
    (Phone(VOICED_FRICATIVE, "sibilant"), "Z", "z", "z", "zζз"),
    (Phone(VOICED_FRICATIVE, "palatal"), "ZH", "ʒʐʑʝ", "Z", "ж"),
    (Phone(VOICED_FRICATIVE), "", "ɣɦʕʢ", "", "γ"),
    (Phone(NASAL, "labial"), "M", "mɱ", "m", "mμм"),
    (Phone(NASAL, "coronal"), "N NX", "nɳ", "n", "nνн"),
    (Phone(NASAL, "palatal"), "", "ɲ", "", "њ"),
    (Phone(NASAL), "NG", "ŋɴ", "G", "ŋ"),
    (Phone(LATERAL), "L", "lɫɭʎʟɺ", "l", "lłλлљ"),
    # French and German /r/ is written as a fricative but clusters as a liquid.
    (Phone(RHOTIC), "R DX", "rɹɾɽɻʀʁʙⱱ", "r", "rρр"),
    (Phone(GLIDE, "labial"), "W WH", "wʍɥʋ", "w*", "wў"),
    (Phone(GLIDE, "palatal"), "Y", "j", "y", "йјь"),
    (Phone(GLIDE), "", "ɰ", "", "ъ"),
)
_VOWELS = (
    Phone(VOWEL),
    "AA AE AH AO AW AX AXR AY EH EL EM EN ENG ER EY IH IX IY OW OY UH UW UX",
    "aeiouyæøœɐɑɒɔɘəɚɛɜɝɞɤɨɩɪɯɵɶɷʉʊʌʏᵻᵿ",
    "aceiouxAEIOUWYLMNR@^+|",  # L, M, N and R are syllabic
    "aeiouyæøœıəɛɔαεηιουωаеиоуыэюяієәөүұ",
)
_PHONES = {
    notation: {
        symbol: row[0]
        for row in (*_CONSONANTS, _VOWELS)
        for symbol in (str(row[column]).split() if notation == "ARPAbet" else str(row[column]))
    }
    for column, notation in enumerate((*PHONEME_NOTATIONS, SPELLING), start=1)
}
_SYLLABIC = frozenset("\u0329\u030d")
_NOT_SYLLABIC = frozenset("\u032f\u0311")
_IPA_MARKS = frozenset("'.:‿¹²³⁴⁵⁰⁻↗↘")


def describe(symbol: str, notation: str) -> Phone | None:
    """The sound that a symbol stands for, or `None` if the notation lacks it."""
    phones = _PHONES[notation]
    if symbol in phones or notation == "NETtalk":
        return phones.get(symbol)
    if notation == "ARPAbet":
        return phones.get(symbol.upper().rstrip("012"))
    decomposed = unicodedata.normalize("NFD", symbol)
    return _describe_ipa(decomposed) if notation == "IPA" else phones.get(decomposed[:1])


def _describe_ipa(symbol: str) -> Phone | None:
    found = []
    for character in symbol:
        if character in _PHONES["IPA"]:
            found.append(_PHONES["IPA"][character])
        elif character in _SYLLABIC and found:
            found[-1] = Phone(VOWEL)
        elif character in _NOT_SYLLABIC and found:
            found[-1] = Phone(GLIDE)
        elif character in _IPA_MARKS or unicodedata.category(character) in ("Mn", "Lm", "Sk"):
            continue
        else:
            return None
    if not found:  # A stress or tone mark on its own; ASCII ones belong to other notations.
        return None if symbol.isascii() else Phone(GLIDE)
    if Phone(VOWEL) in found:
        return Phone(VOWEL)
    return Phone(found[0].sonority, found[-1].place)  # An affricate is released where it ends.


def is_vowel(symbol: str, notation: str) -> bool:
    """Whether a symbol can be a syllable's nucleus."""
    return describe(symbol, notation) == Phone(VOWEL)


def nearest_notation(symbols: Iterable[str]) -> tuple[str, list[str]]:
    """The phoneme notation that knows most of the symbols, and those that it does not know."""
    distinct = sorted(set(symbols))
    fits = [
        (notation, [symbol for symbol in distinct if describe(symbol, notation) is None])
        for notation in PHONEME_NOTATIONS
    ]
    # Single capitals fit ARPAbet's consonants too, so a notation must also find a vowel.
    return min(fits, key=lambda fit: (not any(is_vowel(s, fit[0]) for s in distinct), len(fit[1])))


def find_notation(symbols: Iterable[str], phonemes: bool) -> str | None:
    """The notation of a lexicon's symbols: one that knows every phoneme, or `SPELLING`."""
    if not phonemes:
        return SPELLING
    notation, unknown = nearest_notation(symbols)
    return None if unknown else notation


def find_vowels(symbols: Iterable[str], phonemes: bool) -> frozenset[str] | None:
    """The vowels among a lexicon's symbols; `None` if the notation is unknown or there are none.

    Phonemes may be ARPAbet, IPA or NETtalk; letters Latin, Greek or Cyrillic, with any accents.
    """
    distinct = set(symbols)
    notation = find_notation(distinct, phonemes)
    if notation is None:
        return None
    return frozenset(symbol for symbol in distinct if is_vowel(symbol, notation)) or None
