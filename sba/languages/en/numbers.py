"""Numbers as American English words."""

import re
from itertools import pairwise


def _words(text: str) -> list[str]:
    return text.split()


_SMALL = _words(
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen "
    "fifteen sixteen seventeen eighteen nineteen"
)
_TENS = _words("twenty thirty forty fifty sixty seventy eighty ninety")
_SCALES = ((10**12, "trillion"), (10**9, "billion"), (10**6, "million"), (1000, "thousand"))
_MOST_DIGITS = 15
_ORDINALS = {
    "one": "first",
    "two": "second",
    "three": "third",
    "five": "fifth",
    "eight": "eighth",
    "nine": "ninth",
    "twelve": "twelfth",
}
_ROMAN = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100, "D": 500, "M": 1000}
_is_roman = re.compile(
    "(?=.)M{0,3}(?:C[MD]|D?C{0,3})(?:X[CL]|L?X{0,3})(?:I[XV]|V?I{0,3})"
).fullmatch


def cardinal(value: int) -> list[str]:
    """A whole number below a thousand trillion, without "and"."""
    if value < 20:
        return [_SMALL[value]]
    if value < 100:
        words, rest = [_TENS[value // 10 - 2]], value % 10
    else:
        size, name = next((scale for scale in _SCALES if value >= scale[0]), (100, "hundred"))
        words, rest = [*cardinal(value // size), name], value % size
    return words + cardinal(rest) if rest else words


def roman(word: str) -> int | None:
    """The value of a Roman numeral in capitals."""
    if not _is_roman(word):
        return None
    values = [_ROMAN[letter] for letter in word]
    return sum(-own if own < later else own for own, later in pairwise([*values, 0]))


def decimal(written: str) -> list[str]:
    """A number such as `1,234.5`, or a version such as `3.11.2`."""
    whole, *decimals = written.split(".")
    words = integer(whole)
    for own in decimals:
        words += ["point", *(digits(own) if len(decimals) == 1 else integer(own))]
    return words


def ordinal(words: list[str]) -> list[str]:
    """The ordinal of a number that is given in words."""
    *rest, last = words
    return [*rest, _ORDINALS.get(last) or (last[:-1] + "ieth" if last[-1] == "y" else last + "th")]


def integer(written: str) -> list[str]:
    """A whole number; digit by digit if it starts with 0 or is very long."""
    plain = written.replace(",", "")
    if not plain or plain[0] == "0" or len(plain) > _MOST_DIGITS:
        return digits(plain)
    return cardinal(int(plain))


def digits(written: str) -> list[str]:
    return [_SMALL[int(digit)] for digit in written]


def year(value: int) -> list[str]:
    if value % 1000 < 10:
        return cardinal(value)
    return cardinal(value // 100) + (pair(value % 100) if value % 100 else ["hundred"])


def pair(value: int) -> list[str]:
    """The last two digits of a year or a time of day."""
    return ["oh"] * (value < 10) + cardinal(value)


def fraction(above: int, below: int) -> list[str]:
    if below < 2 or above >= below:
        return cardinal(above) + cardinal(below)
    if below in (2, 4):
        return [*cardinal(above), "half" if below == 2 else "quarter" + "s" * (above > 1)]
    *words, last = ordinal(cardinal(below))
    return [*cardinal(above), *words, last + "s" * (above > 1)]
