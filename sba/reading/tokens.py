"""What a token of running text is made of."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import groupby

APOSTROPHES = "'’ʼ"

ADDRESS = re.compile(r"://|@\w|\w\.[^\W\d_]{2}")
"""Found in a URL, an e-mail address, a host name or a file name."""


def words_of(token: str) -> Iterator[tuple[int, str]]:
    """Each run of letters and digits, with their combining marks, and its offset."""
    at = 0
    for is_word, characters in groupby(token, _in_word):
        run = "".join(characters)
        if is_word:
            marks = next((n for n, character in enumerate(run) if character.isalnum()), None)
            if marks is not None:
                yield at + marks, run[marks:]
        at += len(run)


def _in_word(character: str) -> bool:
    return character not in APOSTROPHES and unicodedata.category(character)[0] in "LMN"


def tidy(token: str) -> str:
    """A token with one apostrophe, hyphen and set of digits, composed, and nothing invisible."""
    if token.isascii():
        return token
    # U+2139 is a letter to Unicode and an emoji to everyone else.
    return unicodedata.normalize("NFC", "".join(map(_tidy, token.replace("\u2139", " "))))


def _tidy(character: str) -> str:
    category = unicodedata.category(character)
    if character in APOSTROPHES:
        return "'"
    if character in "\u2010\u2011":
        return "-"
    if category == "Nd":
        return str(unicodedata.decimal(character))
    if category in ("No", "Nl"):
        # Fractions and Roman numerals are said; superscripts mostly point to footnotes.
        said = unicodedata.normalize("NFKC", character)
        return f" {said} " if category == "Nl" or "⁄" in said else " "
    if category == "Cf" or "\ufe00" <= character <= "\ufe0f":
        return " " if character == "\u200b" else ""
    return unicodedata.normalize("NFKC", character) if category[0] == "L" else character
