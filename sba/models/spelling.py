"""A written word as stretches of folded letters, and the way back from them to its characters."""

import re
import unicodedata
from collections.abc import Callable, Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

from sba.languages.language import Language
from sba.lexicon.entries import Boundaries, fold

# These match a word's shape: `a` is a letter, `9` a digit, `-` a dash or a space, `.` the rest.
_TOKEN = re.compile(r"[a9](?:[a9]|'(?=a)|(?<=9)[.'](?=9))*")
_LETTERS = re.compile(r"a+(?:'a+)*")

_HUMP = re.compile("(?<=a)(?=A)|(?<=AA)(?=Aaa)")
_LOOK_ALIKES = dict(zip("ßæœøłđðþı", "seeoldtti", strict=True))


class Stretch(NamedTuple):
    """Symbols that are looked up, or given to a method, as one word."""

    symbols: Sequence[str]
    places: Sequence[int]
    """For each symbol, where in the input a syllable that starts with it starts; 0 for nowhere."""


class Layout(NamedTuple):
    """How an input is divided."""

    stretches: list[Stretch]
    fixed: Boundaries = ()
    """Boundaries that the writing itself shows."""
    strange: bool = False
    """Whether it has letters that the lexicon never had."""

    def boundaries(self, found: Sequence[Boundaries | None]) -> Boundaries:
        """The input's boundaries, from those of its stretches."""
        places = {
            s.places[at] for s, own in zip(self.stretches, found, strict=True) for at in own or ()
        }
        return tuple(sorted(places.union(self.fixed) - {0}))


def folded(word: str) -> tuple[str, Sequence[int]]:
    """`fold(word)` and its places. A letter is never parted from its accents."""
    if word.isascii():
        return word.lower(), range(len(word))
    clusters: list[tuple[int, str]] = []
    for at, character in enumerate(word):
        if clusters and _clings(clusters[-1][1], character):
            clusters[-1] = (clusters[-1][0], clusters[-1][1] + character)
        else:
            clusters.append((at, character))
    text = ""
    places: list[int] = []
    for at, cluster in clusters:
        text += fold(cluster)
        places += [at] + [0] * (len(text) - len(places) - 1)
    return text, places


def _clings(cluster: str, character: str) -> bool:
    if character.isascii():
        return False
    return _is_mark(character) or fold(cluster + character) != fold(cluster) + fold(character)


def _is_mark(character: str) -> bool:
    return unicodedata.category(character)[0] == "M" or character in "\u200c\u200d"


def nearest_letter(letter: str, alphabet: Collection[str]) -> str:
    """The letter if the alphabet has it; else its bare form if it has that; nothing for a mark."""
    if letter in alphabet:
        return letter
    bare = _LOOK_ALIKES.get(letter) or unicodedata.normalize("NFKD", letter)[0].lower()
    return "" if _is_mark(letter) else bare if bare in alphabet else letter


def humps(word: str) -> list[int]:
    """Where a capital starts a part of a name in mixed case, such as *LinkedIn* or *XMLHttp*."""
    shape = "".join(["A" if own.isupper() else "a" if own.islower() else " " for own in word])
    return [found.start() for found in _HUMP.finditer(shape)]


def lay_out(
    text: str,
    places: Sequence[int],
    alphabet: Collection[str],
    language: Language,
    is_known: Callable[[str], bool],
    joints: Collection[int] = (),
) -> Layout:
    """Part a folded word at hyphens, spaces and punctuation, which stay with the piece before.

    It is also parted at `joints`, which are places of the input.
    """
    shape = "".join([_shape(character, alphabet, language) for character in text])
    stretches, fixed, strange = [], [], False
    end = 0
    for token in _TOKEN.finditer(shape):
        if end:
            fixed.append(places[shape.rfind("-", end, token.start()) + 1 or token.start()])
        end = token.end()
        for run in _LETTERS.finditer(shape, *token.span()):
            inner = [at for at in range(run.start() + 1, run.end()) if places[at] in joints]
            fixed += [places[at] for at in inner]
            for start, stop in pairwise((run.start(), *inner, run.end())):
                letters = "".join(
                    "'" if shape[at] == "'" else text[at] for at in range(start, stop)
                )
                strange |= not all(is_readable(own, alphabet, language) for own in letters)
                new = language.respelled(letters, text[stop : stop + 1], alphabet, is_known)
                fixed += [places[start + at] for at in new.marked]
                own = [at and places[start + at] for at in new.origins]
                if stretch := _stretch(new.letters, own, alphabet):
                    stretches.append(stretch)
    return Layout(stretches, tuple(fixed), strange)


def is_readable(letter: str, alphabet: Collection[str], language: Language) -> bool:
    """Whether a letter is the lexicon's or, in a language's own model, an accented form of one."""
    if letter in alphabet or letter == "'":
        return True
    return bool(language.code) and nearest_letter(letter, alphabet) in {"", *alphabet}


def _shape(character: str, alphabet: Collection[str], language: Language) -> str:
    if character == "'" or (character == "ʼ" and character not in alphabet):
        return "'"
    if character.isspace() or character in "\xad\u200b" or unicodedata.category(character) == "Pd":
        return "-"
    if language.is_letter(character, alphabet):
        return "a"
    if _is_mark(character) and character not in "\u200d\ufe0f":  # those two build emoji
        return "a"
    return "9" if character.isdigit() else "."


def _stretch(letters: str, places: list[int], alphabet: Collection[str]) -> Stretch | None:
    symbols = ""
    kept: list[int] = []
    for at, letter in enumerate(letters):
        if letter != "'" or letter in alphabet:
            symbols += nearest_letter(letter, alphabet)
            clitic = letter == "'" or (at == len(letters) - 1 and letters[at - 1] == "'")
            inside = clitic or (letter.isdigit() and letters[at - 1].isdigit())
            kept += [0 if inside else places[at]] * (len(symbols) - len(kept))
    return Stretch(symbols, kept) if any(symbol in alphabet for symbol in symbols) else None
