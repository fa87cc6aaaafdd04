"""The sounds of an English word: its syllables, and what affixes and elisions do to it."""

from __future__ import annotations

from itertools import pairwise
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from sba.languages.parts import Change, Phonemes
    from sba.lexicon.entries import Boundaries

_SIBILANTS = ("S", "Z", "SH", "ZH", "CH", "JH")
_VOICELESS = ("P", "T", "K", "F", "TH", "S", "SH", "CH")
# The clusters that start CMUdict's words, less foreign ones such as those of Schmidt and Vlad.
_CLUSTERS = """B L,B R,B Y,D R,D W,F L,F R,F Y,G L,G R,G W,G Y,HH W,HH Y,K L,K R,K W,K Y,M Y,P L,
P R,P Y,S K,S K L,S K R,S K W,S K Y,S L,S M,S N,S P,S P L,S P R,S P Y,S T,S T R,S W,SH R,T R,T W,
TH R,TH W,V Y"""
_ONSETS = frozenset(tuple(cluster.split()) for cluster in _CLUSTERS.split(","))


def is_vowel(phoneme: str) -> bool:
    """In ARPAbet, vowels are the phonemes with a stress digit."""
    return phoneme[-1] in "012"


def divided(phonemes: Phonemes) -> Boundaries:
    """Give each vowel the longest onset that it can have. Any lone consonant but NG is one."""
    boundaries = []
    for first, second in pairwise([at for at, own in enumerate(phonemes) if own[-1] in "012"]):
        start = first + 1
        while start < second - 1 and phonemes[start:second] not in _ONSETS:
            start += 1
        boundaries.append(start + (phonemes[start] == "NG"))
    return tuple(boundaries)


def before(sounds: str) -> Change:
    """The change that puts these sounds first."""
    start = tuple(sounds.split())
    return lambda phonemes: start + phonemes


def after(sounds: str, instead_of: str = "") -> Change:
    """The change that puts these sounds last, in place of others if the stem ends in those."""
    end, old = tuple(sounds.split()), tuple(instead_of.split())

    def change(phonemes: Phonemes) -> Phonemes:
        return (phonemes[: -len(old)] if old and phonemes[-len(old) :] == old else phonemes) + end

    return change


def clitic(after_vowel: str, after_consonant: str) -> Change:
    """The change for an ending that is a syllable only after a consonant."""
    ends = tuple(after_consonant.split()), tuple(after_vowel.split())
    return lambda phonemes: phonemes + ends[is_vowel(phonemes[-1])]


def plural(phonemes: Phonemes) -> Phonemes:
    if phonemes[-1] in _SIBILANTS:
        return (*phonemes, "IH0", "Z")
    return (*phonemes, "S" if phonemes[-1] in _VOICELESS else "Z")


def past(phonemes: Phonemes) -> Phonemes:
    if phonemes[-1] in ("T", "D"):
        return (*phonemes, "IH0", "D")
    return (*phonemes, "T" if phonemes[-1] in _VOICELESS else "D")


def adverb(phonemes: Phonemes) -> Phonemes:
    """*-ly*, whose L is said once after another."""
    return (*phonemes, "IY0") if phonemes[-1] == "L" else (*phonemes, "L", "IY0")


def dropped_g(phonemes: Phonemes) -> Phonemes:
    return (*phonemes[:-1], "N") if phonemes[-1] == "NG" else phonemes


def weakened(phonemes: Phonemes) -> Phonemes:
    """A later word of a compound, whose main stress becomes secondary."""
    return tuple([phoneme.replace("1", "2") for phoneme in phonemes])


def elided(syllables_after: int, with_v: bool) -> Change:
    """The change that drops a weak vowel, as in *heav'n*, and perhaps the V of *whate'er*."""

    def change(phonemes: Phonemes) -> Phonemes:
        vowels = [at for at, phoneme in enumerate(phonemes) if is_vowel(phoneme)]
        if len(vowels) < syllables_after + 2 or phonemes[vowels[-1 - syllables_after]][-1] != "0":
            return phonemes
        at = vowels[-1 - syllables_after]
        start = at - (with_v and phonemes[at - 1] == "V")
        kept = ("R",) if phonemes[at] == "ER0" else ()
        if phonemes[at + 1 :] == ("D",):
            return past(phonemes[:at] + kept)
        return phonemes[:start] + kept + phonemes[at + 1 :]

    return change


def sounded_ed(phonemes: Phonemes) -> Phonemes:
    """The *-èd* of verse."""
    return (*phonemes, "IH0", "D")
