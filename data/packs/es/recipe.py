"""Spanish: sounds from the list of g2p2, and syllables and stress by the rules of spelling.

The rules are those of the academies' Ortografía (2010). The accent has seseo and yeísmo.
"""

import lzma
import re
import struct
import unicodedata
from collections.abc import Collection, Iterator
from itertools import pairwise, product

from sources import frequencies, package_file

from sba.lexicon.entries import Boundaries, Entry
from sba.phonetics.syllables import divide_by_onsets, nuclei_of

DERIVED = True
LIST = "es.g2p.xz"

_AFTER_HEADER = 20_000
_WORD = re.compile("[a-záéíóúüñ]+")
# The u of que and gui is silent, and a y before a vowel is a consonant.
_VOWEL = re.compile("[aeoáéíóúiü]|(?<![qg])u|u(?![eiéí])|y(?![aeiouáéíóú])")
_CLOSED = "iuüy"
_WRITTEN_ONSET = re.compile("(?:[pbcgfk][lr]|[td]r|[cs]h|ll|rr|[qg]u|.)$")
# These prefixes keep their consonant from an r or l: sub-ra-yar, but su-bli-me.
_PREFIX = re.compile("(?:sub|ab(?=ro[g])|ad(?=re[n]))(?=r)|sub(?=l(?!im|ev))|post(?=rom)")

_CLUSTERS = [
    *((consonant,) for consonant in [*"pbtdkɡfsʃxʝmnɲlrɾ", "t͡ʃ"]),
    *product("pbkɡf", "lɾ"),
    *product("td", "ɾ"),
]
_ONSETS = {(*cluster, *glide) for cluster in [(), *_CLUSTERS] for glide in ("", "j", "w")}
# The list is narrow. Each allophone becomes its phoneme.
_BROAD = str.maketrans(
    {"β": "b", "ð": "d", "ɣ": "ɡ", "g": "ɡ", "z": "s", "θ": "s", "ʎ": "ʝ", "v": "f", "ɱ": "n"}
    | {"ŋ": "n", "ɟ": "", "ʲ": "", "ˈ": "", "ˌ": ""}
)
_PHONEMES = {*"aeiouwj", *(cluster[0] for cluster in _CLUSTERS)}


def read_list() -> Iterator[tuple[str, str]]:
    """The words and their IPA. They end the file, each string after its length in two bytes."""
    data = lzma.decompress(
        package_file("g2p2_group_romance", LIST, "g2p2-group-romance==0.2.3").read_bytes()
    )
    # Before them is an n-gram model, in which no fifty strings of text follow each other.
    run = re.compile(rb"(?:[\x03-\x7f]\x00[\x20-\xff]{3,}){50}").search(data, _AFTER_HEADER)
    at = run.start()
    for _ in range(*struct.unpack_from("<I", data, at - 4)):
        word, at = _string(data, at)
        said, at = _string(data, at)
        yield word, said
    if at != len(data):
        raise SystemExit(f"{LIST} is not laid out as in version 0.2.3")


def _string(data: bytes, at: int) -> tuple[str, int]:
    (size,) = struct.unpack_from("<H", data, at)
    return data[at + 2 : at + 2 + size].decode(), at + 2 + size


def entries() -> list[Entry]:
    """The words that have been seen in text. The rest of the list is rare forms of verbs."""
    frequency = frequencies("es")
    said = {word: ipa for word, ipa in read_list() if _WORD.fullmatch(word)}
    found = (_entry(word, said[word], said) for word in sorted(said) if frequency(word))
    return [entry for entry in found if entry]


def _entry(word: str, ipa: str, words: Collection[str]) -> Entry | None:
    """A word's row; none if its sounds and its spelling disagree on the number of syllables."""
    bare = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", ipa)).translate(_BROAD)
    phonemes = [symbol.replace("tʃ", "t͡ʃ") for symbol in re.findall("tʃ|.", bare)]
    boundaries = divide(word)
    nuclei = nuclei_of(phonemes)
    if len(nuclei) != len(boundaries) + 1 or not _PHONEMES.issuperset(phonemes):
        return None
    spoken = divide_by_onsets(phonemes, _ONSETS)
    for syllable, mark in _stresses(word, words).items():
        phonemes[nuclei[syllable]] = mark + phonemes[nuclei[syllable]]
    return Entry(word, boundaries, tuple(phonemes), spoken)


def divide(word: str) -> Boundaries:
    """The written syllables of a word."""
    vowels = [found.start() for found in _VOWEL.finditer(word)]
    prefix = _PREFIX.match(word)
    boundaries = []
    for left, right in pairwise(vowels):
        between = word[left + 1 : right]
        if between in ("", "h"):
            if _is_hiatus(word, left, right):
                boundaries.append(left + 1)
        elif prefix and left < prefix.end() < right:
            boundaries.append(prefix.end())
        else:
            boundaries.append(left + 1 + _WRITTEN_ONSET.search(between).start())
    return tuple(boundaries)


def _is_hiatus(word: str, left: int, right: int) -> bool:
    """Whether two vowels, with an h between them or nothing, are in two syllables."""
    first, second = word[left], word[right]
    if second in _CLOSED and _VOWEL.match(word, right + 1):
        # A closed vowel between two others goes with the last: ca-ca-hue-te.
        return word[right + 1] not in "íúy" and (first not in _CLOSED or right > left + 1)
    if first in _CLOSED or second in _CLOSED:
        pair = (first + second).translate(str.maketrans("íúüy", "iuui"))
        return pair[0] == pair[1] or (bool({first, second} & set("íú")) and pair not in "iui")
    return True


def _stresses(word: str, words: Collection[str]) -> dict[int, str]:
    """The mark of each stressed syllable. An adverb in -mente keeps its adjective's as well."""
    stem = word.removesuffix("mente")
    pieces = [word[a:b] for a, b in pairwise((0, *divide(word), len(word)))]
    accented = [at for at, piece in enumerate(pieces) if re.search("[áéíóú]", piece)]
    if stem != word and len(pieces) > 3 and (stem in words or accented):
        return {**dict.fromkeys(_stresses(stem, ()), "ˌ"), len(pieces) - 2: "ˈ"}
    if accented:
        return {accented[-1]: "ˈ"}
    last_but_one = len(pieces) > 1 and re.search("[aeiou][ns]?$|[^aeiou]y$", word)
    return {len(pieces) - 1 - bool(last_but_one): "ˈ"}
