"""What a token of running text is made of."""

import re
import unicodedata

APOSTROPHES = "'’ʼ"

ADDRESS = re.compile(r"://|@\w|\w\.[^\W\d_]{2}")
"""Found in a URL, an e-mail address, a host name or a file name."""

_WORD = re.compile("[A-Za-z0-9][A-Za-z0-9\x80]*")


def words_of(token: str) -> list[tuple[int, str]]:
    """Each run of letters and digits, with their combining marks, and its offset."""
    shape = token if token.isascii() else "".join(map(_shape, token))
    return [(run.start(), token[run.start() : run.end()]) for run in _WORD.finditer(shape)]


def _shape(character: str) -> str:
    """A letter or a digit as `a`, a mark as U+0080, and the rest as a space."""
    kind = "P" if character in APOSTROPHES else unicodedata.category(character)[0]
    return {"L": "a", "N": "a", "M": "\x80"}.get(kind, " ")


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
