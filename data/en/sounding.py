"""What an aligned pronunciation says about how its spelling is divided."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from en.divisions import VOWELS, Division, cut
from en.spoken import stress_of
from sba.languages.en.sounds import is_vowel
from sba.lexicon.entries import Boundaries, Entry, sounds_of

# Spoken as a syllable but not written as one: pris-m, Ross-'s.
_UNWRITTEN_END = re.compile(r"(?:s|th)m(?:'?s'?|ed)?$|(?:[sxz]|[cs]h)'s?$")
_UNWRITTEN_SOUND = re.compile(r"AH0 M( [ZD])?$|[AI]H0 Z$")
# Nor is the glide from a diphthong to r or l: fi-re, oi-l.
_GLIDE = re.compile(r"(?:[iy]AY\d|oAW\d,u|oOY\d,i|aEY\d,i),(?:rER0|lAH0)")
# Written but not spoken: ev-e-ry, choc-o-late, log-i-cal-ly.
_SWALLOWED = re.compile(
    r"\d.*?,[b-df-hj-np-tv-z][A-Z]*,(?:[aeiou],rR|[aio],lL(?:,l)?|[ao],[mn][MN])(?=,[aeiouy][A-Z]+\d)"
)
_SHORT = re.compile(r"a(AE|EH)[12]|eEH[12]|[iy]IH[12]|oA[AH][12]|uAH1")
_LONG = re.compile(r"aEY[12]|eIY[12]|[iy]AY[12]|oOW[12]|u(Y )?UW[12]")
_HUSHED = {"SH", "ZH", "CH", "JH"}
_EITHER_WAY = re.compile(r"(?:er|[aeiou]{2}.)$")  # hys-te-ri-a, ma-dei-ra
_SUFFIX = re.compile(r"(e[drns]|ers|est|ing|abl|ibl|i[sz][mte]|ish|age|al|an[ct]|ery|ous|or|y$)")


@cache
def written_count(entry: Entry) -> int:
    """How many syllables a dictionary would show for this pronunciation."""
    letters = ",".join(heard(entry))
    count = len(stress_of(entry.phonemes))
    count += len(_SWALLOWED.findall(letters)) - len(_GLIDE.findall(letters))
    if _UNWRITTEN_END.search(entry.word) and _UNWRITTEN_SOUND.search(" ".join(entry.phonemes)):
        count -= 1
    return max(1, count)


def heard(entry: Entry) -> list[str]:
    """Each letter with its phonemes, as in `aAE1`, `xK S`, `e`. Empty without an alignment."""
    pairs = zip(entry.word, sounds_of(entry) or (), strict=False)
    return [letter + " ".join(sound) for letter, sound in pairs]


def is_abbreviation(entry: Entry, letter_names: dict[str, tuple[str, ...]]) -> bool:
    """Whether the word is read letter by letter, or as more than its letters could spell."""
    stem = entry.word.removesuffix("'s")
    if entry.alignment is None or not any(letter in VOWELS for letter in stem):
        return True
    said = [phoneme.rstrip("012") for phoneme in entry.phonemes]
    for letters in (stem, stem.removesuffix("s")):
        names = [p.rstrip("012") for letter in letters for p in letter_names.get(letter, "?")]
        if len(letters) > 1 and said[: len(names)] == names and len(said) <= len(names) + 2:
            return True
    return False


def stressed(entry: Entry, boundaries: Boundaries) -> Division:
    """The division at these boundaries, stressed as it is spoken."""
    sounds = sounds_of(entry) or ()
    spans = pairwise((0, *boundaries, len(entry.word)))
    stress = "".join((stress_of(sum(sounds[a:b], ())) or "0")[0] for a, b in spans)
    return Division(cut(entry.word, boundaries), stress)


def distance(division: Division, entry: Entry) -> tuple[int, int]:
    """How badly a division suits a pronunciation: in its count, then in its boundaries."""
    wrong = sum(1 for _ in misfits(division.boundaries, entry))
    return abs(len(division.syllables) - written_count(entry)), wrong


def misfits(boundaries: Boundaries, entry: Entry) -> Iterator[tuple[int, int]]:
    """Each boundary on the wrong side of a lone consonant, and where it belongs.

    A stressed short vowel keeps the consonant (rec-ord) and a long one gives it up (de-mon), but
    not from before a suffix (mak-er); the hush of -tion or -cial never closes a syllable.
    """
    word, sounds = entry.word, sounds_of(entry)
    if sounds is None:
        return
    letters = heard(entry)
    for at in boundaries:
        if _SHORT.fullmatch(letters[at - 1]) and _is_lone_consonant(entry, at):
            hushed = word[at + 1] == "i" and not _HUSHED.isdisjoint(sounds[at])
            if not hushed and not _EITHER_WAY.search(word, 0, at + 1):
                yield at, at + 1
        long_vowel = at > 1 and _LONG.fullmatch(letters[at - 2])
        if long_vowel and _is_lone_consonant(entry, at - 1) and not _SUFFIX.match(word, at):
            yield at, at - 1


def _is_lone_consonant(entry: Entry, at: int) -> bool:
    """Whether a letter is one sounded consonant, with a sounded vowel next."""
    sounds = sounds_of(entry)[at : at + 2]
    return (
        len(sounds) == 2
        and entry.word[at] not in VOWELS + "hqwx"
        and entry.word[at + 1] in VOWELS
        and len(sounds[0]) == 1
        and not is_vowel(sounds[0][0])
        and (bool(stress_of(sounds[1])) or entry.word[at + 1 : at + 3] in ("er", "or", "ar"))
    )
