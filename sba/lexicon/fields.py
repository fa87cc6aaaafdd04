"""The fields that lexicon formats share: spellings, divided spellings, phonemes and weights."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import accumulate, pairwise

from sba.errors import LexiconError
from sba.lexicon.entries import Boundaries, Entry, fold
from sba.limits import MAX_WORD_SYMBOLS

SEPARATORS = "·•‧∙¥\xad=|-"
"""What may divide a spelling. `¥` is Moby's byte 0xA5 after a trip through Latin-1."""
JOINERS = " -"
"""What stays in a compound or a phrase, and ends a syllable there."""


def quoted(text: str) -> str:
    """A value as a message shows it."""
    return repr(text if len(text) <= 60 else f"{text[:57]}...")


def check_length(symbols: Sequence[str], what: str) -> None:
    """Refuse a word or a pronunciation that no method would take."""
    if len(symbols) > MAX_WORD_SYMBOLS:
        raise LexiconError(
            f"the {what} has {len(symbols):,} symbols; the limit is {MAX_WORD_SYMBOLS}"
        )


def _tidy(text: str) -> str:
    """Single spaces, and no `(2)` that numbers a variant."""
    text = " ".join(text.split())
    return re.sub(r"(?<=\S) ?\([0-9]+\)$", "", text) if text.endswith(")") else text


def composed(text: str) -> str:
    """A spelling in composed form, in which `fold` moves no letter."""
    if text.isascii():
        return text
    text = unicodedata.normalize("NFC", text)
    folded = fold(text)
    return text if len(folded) == len(text) else folded


def folded(entry: Entry) -> Entry:
    """An entry as a reader gives it, with the spelling by which it is stored and compared."""
    word = fold(entry.word)
    return entry if word == entry.word else entry._replace(word=word)


def is_mark(character: str) -> bool:
    """Whether a character could divide a spelling: a sign, and no letter, accent or digit."""
    return character == "\xad" or unicodedata.category(character)[0] in "PS"


def spelling(text: str) -> str:
    """A headword as it was written."""
    word = composed(text if text.isalpha() else _tidy(text))
    if not word:
        raise LexiconError("the word is missing")
    check_length(word, "word")
    return word


def divided(text: str, separator: str) -> Entry:
    """The entry for `ab-nor-mal`. Where `-` divides, `--` is a hyphen of the spelling."""
    text = composed(text)
    pieces = text.split(separator)
    word = "".join(pieces)
    if not (word.isalpha() and all(pieces)):
        text = _tidy(text).replace(f" {separator} ", separator)
        if separator == "-":
            parts = text.replace("--", "-\n").replace(" ", " \n").split("\n")
            pieces = [piece for part in parts for piece in re.split("-(?=.)", part)]
        else:
            mark = re.escape(separator)
            pieces = re.split(f"(?<=[^- ][- ]){mark}?(?=[^- ])|{mark}", text)
        if text.endswith(separator) or not all(piece.strip(JOINERS) for piece in pieces):
            raise LexiconError(f"{quoted(text)} has an empty syllable")
        word = "".join(pieces)
    check_length(word, "word")
    return Entry(word, tuple(accumulate(map(len, pieces[:-1]))))


def boundaries_in(word: str, division: str) -> Boundaries | None:
    """Where `division` divides `word`, or `None` if it spells something else."""
    found: list[int] = []
    place, word = 0, fold(word)
    for character in fold(division if division[-1:] != ")" else _tidy(division)):
        matches = word[place : place + 1] == character
        place += matches
        if not matches and character != " " and not is_mark(character):
            return None
        if (not matches or character in JOINERS) and place not in found[-1:]:
            found.append(place)
    if place < len(word):
        return None
    return tuple(at for at in found if 0 < at < place and word[at] not in JOINERS)


def division_of(word: str, division: str) -> Boundaries:
    """Like `boundaries_in`, for a column that must spell the word."""
    if not division:
        raise LexiconError(f"the syllables of {quoted(word)} are missing")
    boundaries = boundaries_in(word, division)
    if boundaries is None:
        raise LexiconError(f"{quoted(division)} does not spell {quoted(word)}")
    return boundaries


def pronunciation(symbols: Sequence[str]) -> tuple[tuple[str, ...], Boundaries | None]:
    """Phonemes, and the boundaries that `.` marks among them; `None` if it marks none."""
    if not symbols:
        raise LexiconError("the phonemes are missing")
    boundaries = None
    if "." in symbols:
        dots = [place for place, symbol in enumerate(symbols) if symbol == "."]
        boundaries = tuple([place - count for count, place in enumerate(dots)])
        size = len(symbols) - len(dots)
        if len({0, *boundaries, size}) < len(dots) + 2:
            raise LexiconError(f"{quoted(' '.join(symbols))} has an empty syllable")
        symbols = [symbol for symbol in symbols if symbol != "."]
    check_length(symbols, "pronunciation")
    if not all(map(str.isascii, symbols)):
        symbols = [unicodedata.normalize("NFC", symbol) for symbol in symbols]
    return tuple(symbols), boundaries


def hyphenated(entry: Entry) -> str:
    """The divided spelling, as `divided` reads it."""
    if not entry.word or entry.boundaries is None:
        raise LexiconError("the syllables of its spelling are unknown")
    edges = pairwise((0, *entry.boundaries, len(entry.word)))
    return "-".join(entry.word[start:end] for start, end in edges).replace(" -", " ")


def spoken(entry: Entry) -> tuple[str, ...]:
    """The phonemes of an entry that is to be written as a word and its phonemes."""
    if not entry.word or not entry.phonemes:
        raise LexiconError("its phonemes are unknown" if entry.word else "it has no spelling")
    return entry.phonemes


def dotted(entry: Entry) -> str:
    """The phonemes with `.` between syllables; empty if there are none."""
    starts = entry.phoneme_boundaries or ()
    return " ".join(
        f". {phoneme}" if place in starts else phoneme
        for place, phoneme in enumerate(entry.phonemes or ())
    )
