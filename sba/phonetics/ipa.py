"""English phonemes between ARPAbet and the International Phonetic Alphabet."""

import unicodedata
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from sba.core.results import Boundaries
from sba.errors import SbaError


def _table(rows: str) -> dict[str, list[str]]:
    return {name: sounds for name, *sounds in map(str.split, rows.split(","))}


# An ARPAbet symbol, the IPA written for it, and then other IPA that is nearest to it.
_VOWELS = _table(
    "AA ɑ ɒ ä ɑɚ ɑə, AE æ a, AH ʌ ɐ ə ᵊ ɘ ɵ ɤ, AO ɔ ɔə ɔɚ oə, AW aʊ ɑʊ æʊ ʌʊ au, AY aɪ ɑɪ ʌɪ ai,"
    "EH ɛ ɛə eə ɛɚ eɚ e, ER ɝ ɜ ɚ ø œ, EY eɪ ɛɪ ei, IH ɪ ɨ ᵻ ɩ ɪə ɪɚ, IY i, OW oʊ əʊ ɔʊ ɵʊ ou o,"
    "OY ɔɪ oɪ ɔi oi, UH ʊ ᵿ ɷ ʏ ʊə ʊɚ, UW u ʉ y ɯ"
)
_CONSONANTS = _table(
    "B b, CH tʃ ʧ, D d, DH ð, F f ɸ, G ɡ g ɣ, HH h ɦ ç, JH dʒ ʤ, K k x χ c q, L l ɫ ɬ ʎ, M m ɱ,"
    "N n ɲ, NG ŋ, P p, R ɹ r ɻ ʁ ʀ, S s, SH ʃ, T t ɾ ʔ, TH θ, V v β ʋ, W w ʍ ɥ, Y j, Z z, ZH ʒ"
)
# The wider ARPAbet of TIMIT and Festival.
_WIDER_VOWELS = _table("AX ə, AXR ɚ, IX ɨ, UX ʉ, EL l̩, EM m̩, EN n̩")
_WIDER_CONSONANTS = _table("DX ɾ, NX ɾ̃, Q ʔ, WH ʍ")

_NUCLEI = _VOWELS | _WIDER_VOWELS
_TO_IPA = {name: ipa[0] for name, ipa in (_NUCLEI | _CONSONANTS | _WIDER_CONSONANTS).items()}
_UNSTRESSED = {"AH0": "ə", "ER0": "ɚ"}
_TO_ARPABET = {ipa: name for name, row in (_VOWELS | _CONSONANTS).items() for ipa in row}

_MARK_OF_DIGIT = {"1": "ˈ", "2": "ˌ"}
_DIGIT_OF_MARK = {"ˈ": "1", "'": "1", "ˌ": "2", ",": "2"}
_TIES = "\u0361\u035c\u200d"
_SYLLABIC = "\u0329\u030d"
_NOT_SYLLABIC = "\u032f\u0311"
_LONG = "ː:"
_IGNORED = "/[]()‿-"


class Segment(NamedTuple):
    """One phoneme of an IPA string."""

    start: int
    end: int
    """Offsets into the string, with a stress mark before the phoneme and diacritics after it."""
    arpabet: str
    """The nearest symbol that CMUdict uses, with a stress digit on a vowel."""


class _Letter(NamedTuple):
    """IPA letters that make one sound, with what was written around them."""

    start: int
    end: int
    base: str
    before: str
    diacritics: str


def is_vowel(symbol: str) -> bool:
    """Whether an ARPAbet symbol, in either case, is the nucleus of a syllable."""
    return symbol.rstrip("012").upper() in _NUCLEI


def is_arpabet(symbol: str) -> bool:
    """Whether a symbol is ARPAbet, in either case."""
    return symbol.rstrip("012").upper() in _TO_IPA


def is_ipa(text: str) -> bool:
    """Whether `text` must be read as IPA, not being ARPAbet in either case."""
    return text.upper() != text and not all(
        symbol == "." or is_arpabet(symbol) for symbol in text.split()
    )


def to_ipa(arpabet: Sequence[str], boundaries: Boundaries | None = None) -> tuple[str, ...]:
    """One IPA item for each phoneme.

    A stress mark stands on the first phoneme of its syllable or, without boundaries, on the vowel.
    """
    items: list[str] = []
    starts = set(boundaries or ())
    onset = 0
    for at, symbol in enumerate(arpabet):
        name = symbol.rstrip("012").upper()
        if name not in _TO_IPA:
            raise SbaError(f"{symbol!r} is not ARPAbet, such as 'AE1' or 'NG', so it has no IPA")
        items.append(_UNSTRESSED.get(symbol.upper(), _TO_IPA[name]))
        if at in starts or (boundaries is None):
            onset = at
        if symbol[-1] in _MARK_OF_DIGIT:
            items[onset] = _MARK_OF_DIGIT[symbol[-1]] + items[onset]
        if name in _NUCLEI:
            onset = at + 1
    return tuple(items)


def to_arpabet(ipa: str) -> list[Segment]:
    """The phonemes of an IPA string, spaced or not."""
    sounds: list[_Letter] = []
    letters = _letters(ipa)
    for at, letter in enumerate(letters):
        ends_in_ing = at + 2 == len(letters) and letters[-1].base == "ŋ"
        if sounds and _joins(sounds[-1], letter, ends_in_ing):
            first = sounds[-1]
            sounds[-1] = first._replace(
                end=letter.end, base=first.base + letter.base, diacritics=letter.diacritics
            )
        else:
            sounds.append(letter)
    names = [_nearest(sound) for sound in sounds]
    return [
        Segment(sound.start, sound.end, name + digit)
        for sound, name, digit in zip(sounds, names, _stress(sounds, names), strict=True)
    ]


def keep_marks(ipa: str, segments: Sequence[Segment], boundaries: Boundaries) -> Boundaries:
    """Move boundaries to where the string's own full stops and stress marks put them."""
    stressed = [at for at, s in enumerate(segments) if ipa[s.start] in _DIGIT_OF_MARK]
    # Some tools write every stress mark on the vowel, where it says nothing of the boundary.
    if all(is_vowel(segments[at].arpabet) for at in stressed):
        stressed = []
    gaps = enumerate(pairwise(segments), 1)
    marked = {*stressed, *(at for at, (a, b) in gaps if "." in ipa[a.end : b.start])} - {0}
    kept = set(boundaries)
    nuclei = [at for at, segment in enumerate(segments) if is_vowel(segment.arpabet)]
    for left, right in pairwise(nuclei):
        between = range(left + 1, right + 1)
        if marked.intersection(between):
            kept.difference_update(between)
    return tuple(sorted(kept | marked))


def _letters(ipa: str) -> list[_Letter]:
    letters: list[_Letter] = []
    before = ""
    mark = None
    for at, character in enumerate(ipa):
        parts = character if character in _TO_ARPABET else unicodedata.normalize("NFD", character)
        base = parts[0]
        if base in _TO_ARPABET:
            start = at if mark is None else mark
            letters.append(_Letter(start, at + 1, base, before, parts[1:]))
            before, mark = "", None
        elif base in _DIGIT_OF_MARK or base == "." or base.isspace():
            before += " " if base.isspace() else base
            if base in _DIGIT_OF_MARK:
                mark = at
        elif letters and (base in "˞:\u200d" or unicodedata.category(base) in ("Mn", "Lm")):
            last = letters[-1]
            letters[-1] = last._replace(end=at + 1, diacritics=last.diacritics + base)
        elif base not in _IGNORED:
            raise SbaError(
                f"{character!r} in {ipa!r} is not IPA for English; "
                "write IPA such as 'əˈbaʊt', or ARPAbet with spaces such as 'AH0 B AW1 T'"
            )
    return letters


def _has(letter: _Letter, diacritics: str) -> bool:
    return any(diacritic in letter.diacritics for diacritic in diacritics)


def _joins(first: _Letter, second: _Letter, ends_in_ing: bool) -> bool:
    """Whether two letters are one affricate or diphthong."""
    if second.before.strip():
        return False
    if _has(first, _TIES):
        return True
    vowels = _TO_ARPABET[first.base[0]] in _VOWELS
    if _has(second, _NOT_SYLLABIC):
        return vowels
    pair = first.base + second.base
    if pair not in _TO_ARPABET or _has(first, _LONG) or (pair == "ɔɪ" and ends_in_ing):
        return False
    # WikiPron ties its affricates but puts a space inside a diphthong.
    return vowels or not second.before


def _nearest(sound: _Letter) -> str:
    name = _TO_ARPABET.get(sound.base) or _TO_ARPABET[sound.base[0]]
    if name not in _VOWELS:
        return "AH" if _has(sound, _SYLLABIC) else name
    if len(sound.base) == 1 and _has(sound, _NOT_SYLLABIC):
        return "W" if name in ("UH", "UW", "OW") else "Y"
    return "ER" if name == "AH" and _has(sound, "˞") else name


def _stress(sounds: Sequence[_Letter], names: Sequence[str]) -> list[str]:
    """A digit for each vowel. With no primary mark, the first of the fullest vowels takes it."""
    digits = []
    pending = "0"
    for sound, name in zip(sounds, names, strict=True):
        for character in sound.before:
            pending = _DIGIT_OF_MARK.get(character, pending)
        digits.append(pending if name in _VOWELS else "")
        if name in _VOWELS:
            pending = "0"
    if "1" not in digits:
        full = [
            at
            for at, sound in enumerate(sounds)
            if digits[at] == "0" and sound.base not in "əɚᵊ" and not _has(sound, _SYLLABIC)
        ]
        if full:
            digits[min(full, key=lambda at: sounds[at].base in ("ɪ", "i"))] = "1"
    return digits
