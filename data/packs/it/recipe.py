"""Italian from the lexicon of Festival, with spellings divided by the rules of the grammars.

The lexicon says which vowels are stressed and which are glides. The consonants go by rule.
"""

import re
from collections import defaultdict
from collections.abc import Mapping
from itertools import pairwise, product

from sources import debian_file

from sba.lexicon.entries import Boundaries, Entry
from sba.phonetics.syllables import divide_by_onsets, is_nucleus, nuclei_of

DERIVED = True

Phonemes = tuple[str, ...]

_ROW = re.compile(r'\("([a-zàèéìòù]+)" (\S+) (.*)\)')
_IPA = {"E": "ɛ", "O": "ɔ", "S": "ʃ", "L": "ʎ", "J": "ɲ", "g": "ɡ", "ng": "ŋ", "nf": "n"}
_IPA |= {"tS": "t͡ʃ", "dZ": "d͡ʒ", "ts": "t͡s", "dz": "d͡z"}
_GLIDES = {"i": ("j", "i̯"), "u": ("w", "u̯")}
_CLUSTERS = [
    *((consonant,) for consonant in [*"pbtdkɡfvszʃmnɲlʎr", "t͡ʃ", "d͡ʒ", "t͡s", "d͡z"]),
    *product("pbkɡf", "lr"),
    *product("tdv", "r"),
]
_ONSETS = {(*cluster, *glide) for cluster in [(), *_CLUSTERS] for glide in ("", "j", "w")}

_VOWELS = re.compile("[aeiouyàèéìòù]+")
_LETTERS = {"a": "aà", "e": "eèé", "ɛ": "eèé", "i": "iìy", "o": "oò", "ɔ": "oò", "u": "uù"}
_LETTERS |= {"j": "iy", "i̯": "iy", "w": "u", "u̯": "u"}
# What can start a word can start a syllable, and so can an s with it, unless the s is doubled.
_WRITTEN_ONSET = re.compile("(?:s(?!s))?(?:[cgpt]h[lr]?|gn|[pbcgfk][lr]|[tdv]r|.)$")
_PREFIX = re.compile("(?:ri|re|bi|tri|anti|semi|arci|poli|multi|pluri|co|de|pre|contro|auto)$")


def read_lexicon() -> dict[str, list[Phonemes]]:
    """Each word's pronunciations in IPA. Those of verbs and names come last, as the rarer."""
    rows = defaultdict(list)
    path = debian_file("festlex-ifd", "/usr/share/festival/dicts/ifd/lex.out")
    for line in path.read_text("latin-1").splitlines():
        if row := _ROW.fullmatch(line.strip()):
            phonemes = tuple(
                "ˈ" * bool(stress) + _IPA.get(symbol, symbol)
                for symbol, stress in re.findall("([A-Za-z]+)(1?)", row[3])
            )
            rows[row[1]].append((row[2].startswith(("V", "S-n", "S-c", "ACR")), phonemes))
    return {
        word: list(dict.fromkeys(said for _, said in sorted(own, key=lambda row: row[0])))
        for word, own in rows.items()
    }


def entries() -> list[Entry]:
    lexicon = read_lexicon()
    found = []
    for word in sorted(lexicon):
        for said in lexicon[word]:
            phonemes = _with_diphthongs(word, said, lexicon)
            if nuclei_of(phonemes):
                spoken = divide_by_onsets(phonemes, _ONSETS)
                found.append(Entry(word, divide(word, phonemes), phonemes, spoken))
    return list(dict.fromkeys(found))


def _vowel_letters(word: str, phonemes: Phonemes) -> dict[int, int] | None:
    """The letter of each vowel and glide; `None` if the word is not spelled as Italian is."""
    letters, at = {}, 0
    for number, phoneme in enumerate(phonemes):
        if spellings := _LETTERS.get(phoneme.lstrip("ˈ")):
            # The i of ciao and figlio is silent, and a j or w is written as a consonant.
            while at < len(word) and word[at] not in spellings:
                if word[at] in "jw" and phoneme in "jwiu":
                    break
                if word[at] != "i" and _VOWELS.match(word[at]):
                    return None
                at += 1
            if at == len(word):
                return None
            letters[number], at = at, at + 1
    return None if _VOWELS.search(word, at) else letters


def _with_diphthongs(word: str, said: Phonemes, lexicon: Mapping[str, list[Phonemes]]) -> Phonemes:
    """An unstressed i or u beside a vowel as a glide. The lexicon makes a syllable of most."""
    letters = _vowel_letters(word, said)
    phonemes = list(said)
    for at, phoneme in enumerate(said):
        if letters is None or phoneme not in _GLIDES:
            continue
        letter = letters[at]
        if at + 1 < len(said) and is_nucleus(said[at + 1]):
            if not _stays_a_vowel(word, letter, said, at, lexicon):
                phonemes[at] = _GLIDES[phoneme][0]
        elif at and is_nucleus(phonemes[at - 1]) and phonemes[at - 1].lstrip("ˈ") != phoneme:
            is_apart = _follows_prefix(word, letter, lexicon)
            phonemes[at] = phoneme if is_apart else _GLIDES[phoneme][1]
    return tuple(phonemes)


def _follows_prefix(word: str, at: int, lexicon: Mapping[str, list[Phonemes]]) -> bool:
    return bool(_PREFIX.match(word[:at])) and len(word) - at > 3 and word[at:] in lexicon


def _stays_a_vowel(
    word: str, letter: int, said: Phonemes, at: int, lexicon: Mapping[str, list[Phonemes]]
) -> bool:
    """Whether an unstressed i or u before a vowel is a syllable of its own."""
    if said[at + 1].lstrip("ˈ") == said[at] or _follows_prefix(word, letter + 1, lexicon):
        return True
    if not any("ˈ" in phoneme for phoneme in said[at:]):
        return False  # after the stress: sta-tua, pa-tria
    if said[at] == "u" or (at > 1 and said[at - 2 : at] in _ONSETS) or word[: letter + 1] == "ri":
        return True  # du-el-lo, cli-en-te
    # Its relatives stress it: in-vi-o, and so in-vi-a-re.
    relative = lexicon.get(word[: letter + 1] + "o", [()])[0]
    is_verb = letter > 1 and word[: letter + 1] + "are" in lexicon
    return is_verb and relative[-2:-1] == ("ˈi",)


def divide(word: str, phonemes: Phonemes) -> Boundaries | None:
    """The written syllables, one for each nucleus."""
    letters = _vowel_letters(word, phonemes)
    if letters is None:
        return None
    boundaries = []
    for first, second in pairwise(nuclei_of(phonemes)):
        left, right = letters[first] + 1, letters[second]
        if consonants := re.search("[^aeiouy]+", word[left:right]):
            onset = _WRITTEN_ONSET.search(consonants[0])
            boundaries.append(left + consonants.start() + onset.start())
        else:
            # A glide between two vowels goes with the second: a-iu-to.
            boundaries.append(left + (phonemes[first + 1] in ("i̯", "u̯")))
    return tuple(boundaries)
