"""The fields that lexicon formats share: spellings, divided spellings, phonemes and weights."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import accumulate

from sba.errors import LexiconError
from sba.lexicon.entries import Boundaries, Entry, fold
from sba.limits import MAX_WORD_SYMBOLS

SEPARATORS = "·•‧∙\xad=|-"
"""What may divide a spelling."""
JOINERS = " -"
"""What stays in a compound or a phrase, and ends a syllable there."""
NUMBER = re.compile(r"(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]{1,3})?")


def quoted(text: str) -> str:
    """A value as a message shows it."""
    return repr(text if len(text) <= 60 else f"{text[:57]}...")


def check_length(symbols: Sequence[str], what: str) -> None:
    """Refuse a word or a pronunciation that no method would take."""
    if len(symbols) > MAX_WORD_SYMBOLS:
        raise LexiconError(
            f"the {what} has {len(symbols):,} symbols; the limit is {MAX_WORD_SYMBOLS}"
        )


def spelling(text: str) -> str:
    """A headword, folded, without the `(2)` that numbers a variant."""
    word = text if text.isalpha() else " ".join(text.split())
    if word.endswith(")"):
        word = re.sub(r"(?<=\S) ?\([0-9]+\)$", "", word)
    if not word:
        raise LexiconError("the word is missing")
    check_length(word, "word")
    return fold(word)


def divided(text: str, separator: str) -> Entry:
    """The entry for `ab-nor-mal`. Where `-` divides, `--` is a hyphen of the spelling."""
    check_length(text.replace(separator, ""), "word")
    pieces = text.split(separator)
    if not all(map(str.isalpha, pieces)):
        text = spelling(text.replace(f" {separator} ", separator))
        pieces = text.replace("--", "-\n").replace(" ", " \n").split("\n")
        if separator == "-":
            pieces = [part for piece in pieces for part in re.split("-(?=.)", piece)]
        else:
            mark = re.escape(separator)
            pieces = re.split(f"(?<=[- ]){mark}?(?=[^- ])|{mark}", text)
        loose = separator == "-" and text.endswith("-")
        if loose or not all(piece.strip(JOINERS) for piece in pieces):
            raise LexiconError(f"{quoted(text)} has an empty syllable")
    pieces = [fold(piece) for piece in pieces]
    return Entry("".join(pieces), tuple(accumulate(map(len, pieces[:-1]))))


def boundaries_in(word: str, division: str) -> Boundaries | None:
    """Where `division` divides the folded `word`, or `None` if it spells something else."""
    found: list[int] = []
    place = 0
    for character in fold(division):
        matches = word[place : place + 1] == character
        place += matches
        if not matches and character not in SEPARATORS + ". /":
            return None
        if (not matches or character in JOINERS) and place not in found[-1:]:
            found.append(place)
    if place < len(word):
        return None
    return tuple(at for at in found if 0 < at < place and word[at] not in JOINERS)


def pronunciation(symbols: Sequence[str]) -> tuple[tuple[str, ...], Boundaries | None]:
    """Phonemes, and the boundaries that `.` marks among them; `None` if it marks none."""
    if not symbols:
        raise LexiconError("the phonemes are missing")
    boundaries = None
    if "." in symbols:
        dots = [place for place, symbol in enumerate(symbols) if symbol == "."]
        boundaries = tuple(place - count for count, place in enumerate(dots))
        size = len(symbols) - len(dots)
        if len({0, *boundaries, size}) < len(dots) + 2:
            raise LexiconError(f"{quoted(' '.join(symbols))} has an empty syllable")
        symbols = [symbol for symbol in symbols if symbol != "."]
    check_length(symbols, "pronunciation")
    if not all(map(str.isascii, symbols)):
        symbols = [unicodedata.normalize("NFC", symbol) for symbol in symbols]
    return tuple(symbols), boundaries


def weight(text: str) -> float:
    """A probability or a count, with a decimal point or a decimal comma."""
    value = float(text.replace(",", ".")) if NUMBER.fullmatch(text) else None
    if value is None or value == float("inf"):
        raise LexiconError(f"the weight {quoted(text)} is not a number such as 0.5 or 12")
    return value
