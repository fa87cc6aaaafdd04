"""Finding the encoding of a text file."""

import codecs
import re
from collections import Counter
from itertools import islice

from sba.errors import SbaError, UsageError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or a spreadsheet; unpack it, or save it as text",
    b"\xd0\xcf\x11\xe0": "an Office document; save it as CSV or plain text",
    b"%PDF-": "a PDF document; save it as plain text",
    b"{\\rtf": "a rich-text document; save it as plain text",
    b"BZh91AY": "packed with bzip2; unpack it, or use gzip",
    b"\xfd7zXZ": "packed with xz; unpack it, or use gzip",
    b"\x28\xb5\x2f\xfd": "packed with zstd; unpack it, or use gzip",
}
_SAMPLE = 2000
_VOWELS = "aeiouyAEIOUY"
_IMPLAUSIBLE = 4.5
"""The mean `_oddness` above which a reading is not Western European text."""
_STRANGE = 7
"""An `_oddness` that Western European text seldom has."""
_AGREED = b"\xa7\xb0\xb5\xb6\xa4\xa6\xb1"
"""Signs that Windows-1250, 1251 and 1252 share. Lexique writes phonemes with some."""


def check_encoding(encoding: str) -> str:
    """The standard name of a text encoding."""
    try:
        "a".encode(encoding)
        name = codecs.lookup(encoding).name
    except (LookupError, ValueError):
        raise UsageError(
            f"unknown encoding {encoding!r}; use a name such as utf-8, utf-16, cp1252 or mac-roman"
        ) from None
    return name.removesuffix("-sig")


def opening_encoding(head: bytes, named: str | None, source: str) -> str | None:
    """The encoding that a file's first bytes settle, or else the one that the user named.

    A byte-order mark outranks the name, so that one name can serve several files.
    """
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    for magic, kind in _NOT_TEXT.items():
        if head.startswith(magic):
            raise SbaError(f"{source} is {kind}")
    if named not in (None, "utf-16", "utf-32"):
        return named
    head = head[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    order = "be" if even > odd else "le"
    if named:
        return f"{named}-{order}"
    if min(even, odd) * 4 < max(even, odd) > len(head) / 40:
        return f"utf-16-{order}"
    if even + odd > 1:
        raise SbaError(f"{source} is not text: it holds NUL bytes; if it is, give --encoding")
    return None


def is_valid(data: bytes, encoding: str) -> bool:
    """Whether some bytes, which may end within a character, can be decoded."""
    try:
        codecs.getincrementaldecoder(encoding)().decode(data)
    except UnicodeError:
        return False
    return True


def is_utf8(data: bytes) -> bool:
    """Whether at least half of the characters beyond ASCII, and at least one, are sound UTF-8."""
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(data)
    broken = text.count("\ufffd") - data.count("\ufffd".encode())
    return len(text) - len(text.encode("ascii", "ignore")) >= max(1, 2 * broken)


def guess_encoding(data: bytes, source: str) -> str:
    """Tell UTF-8, Windows-1252 and Mac Roman apart, given bytes of which some are not ASCII."""
    if is_utf8(data):
        return "utf-8"
    places = [found.start() for found in islice(re.finditer(rb"[\x80-\xff]", data), _SAMPLE)]
    words = len(data[: places[-1] + 1].split())
    counts = Counter(data[place] for place in places)
    oddities: dict[str, list[float]] = {"cp1252": [], "mac-roman": []}
    for place in places:
        frequent = counts[data[place]] > max(2, words / 2)
        parts = (
            data[max(place - 3, 0) : place],
            data[place : place + 1],
            data[place + 1 : place + 4],
        )
        for encoding, found in oddities.items():
            left, character, right = (part.decode(encoding, "replace") for part in parts)
            found.append(_oddness(f"   {left}", character, f"{right}   ", frequent))
    costs = {encoding: sum(found) for encoding, found in oddities.items()}
    # Line ends tell where a file was saved, which settles a near tie.
    if b"\r" in data:
        costs["cp1252" if b"\n" in data else "mac-roman"] -= 1
    best, other = sorted(costs, key=costs.__getitem__)
    judged = dict(zip(places, oddities[best], strict=True))
    if best == "cp1252":  # a byte that the other Windows pages read alike casts no doubt
        judged = {place: odd for place, odd in judged.items() if data[place] not in _AGREED}
    strange = [place for place, odd in judged.items() if odd >= _STRANGE]
    plausible = sum(judged.values()) <= _IMPLAUSIBLE * len(judged)
    plausible &= len(strange) <= len(places) / 30
    if plausible and costs[other] - costs[best] >= 1:
        return best
    first = (strange or list(judged) or places)[0]
    word = data[max(first - 20, 0) : first + 1].split()[-1] + data[first:][:20].split()[0][1:]
    names = list(costs) if plausible else [best, "cp1250", "cp1251"]
    different = {word.decode(name, "replace"): name for name in reversed(names)}
    readings = ", ".join(f"{text!r} in {name}" for text, name in reversed(different.items()))
    raise SbaError(
        f"{source} is not UTF-8, and its encoding is unclear: one word reads {readings}; "
        "give --encoding with the right name"
    )


def _oddness(left: str, character: str, right: str, frequent: bool) -> float:
    """How unlikely a character is between its neighbours, from 0 to 10."""
    before, after = left[-1], right[0]
    inside = before.isalpha() and after.isalpha()
    if character == "\ufffd" or not (before + after).encode("ascii", "ignore"):
        return 10
    if character.isalpha():
        return _letter_oddness(before, character, after) + (2 if frequent else 0)
    if character in "·•":
        return 0 if frequent else 2.5 if inside else 1
    if character == "’":
        if re.match(r"(?i)(s|t|d|m|ll|re|ve)\b", right):
            return 0
        return 2.5 if inside and not re.search(r"(?i)\b([cdjlmnost]|qu)$", left) else 0.5
    if character in "‘“„«¿¡":
        return _STRANGE if before.isalpha() else 0.5
    if character in "”»…":
        return 6 if after.isalpha() else 0.5
    if character in "–—\xa0\xad":
        return 1
    if character in "©®™°£€§" and not inside:
        return 1.5
    return 8 if before.isalpha() or after.isalpha() else 5


def _letter_oddness(before: str, letter: str, after: str) -> float:
    small = letter.lower()
    # What Czech, Hungarian and Turkish letters look like in Windows-1252.
    if small in "ýþð" or (small == "ì" and after.isalpha()) or (small == "õ" and after not in "eE"):
        return _STRANGE
    cost = 1.0 if small in "àáâãäåæçèéêëíïñóôöøúüßœ" else 2.0 if small in "ìîòõùû" else 4.0
    if letter.isupper():
        cost += 6 if before.islower() else 0 if before.isupper() else 1
    elif before.isupper() and after.isupper():
        cost += 6
    if not (before.isalpha() or after.isalpha()):
        return cost if small in "àéè" else cost + 3
    if small in "ïñ":
        return cost - 1 if before in _VOWELS and (small == "ï" or after in _VOWELS) else cost + 3
    return cost - 1 if small + after == "ón" else cost
