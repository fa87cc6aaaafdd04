"""Numbers as American English words."""

import re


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
_CURRENCIES = {
    "$": ("dollar", "dollars", "cent", "cents"),
    "€": ("euro", "euros", "cent", "cents"),
    "£": ("pound", "pounds", "penny", "pence"),
    "¥": ("yen", "yen", "sen", "sen"),
    "¢": ("cent", "cents", "", ""),
}
_UNITS = {"%": ("percent", "percent"), "°": ("degree", "degrees"), **_CURRENCIES}
_SHORT_SCALES = {"k": "thousand", "m": "million", "b": "billion", "bn": "billion"}
_ROMAN = {"I": 1, "V": 5, "X": 10}

NUMBER = re.compile(
    r"""
    (?: (?<![\w.,)%°-]) (?P<sign>[-−+]) | (?<=[0-9]) (?P<range>–) )?
    (?: (?P<hour>[01]?[0-9]|2[0-4]) : (?P<minute>[0-5][0-9]) (?![0-9])
      | (?P<above>(?<![0-9/])[1-9](?=/(?:10|[2-9])(?![0-9/]))|[0-9]{1,2}(?=⁄[0-9]{1,2}(?![0-9])))
        [/⁄] (?P<below>[0-9]+)
      | (?P<currency>[$€£¥])?
        (?P<whole> [1-9][0-9]{0,2} (?:,[0-9]{3}(?![0-9]))++ | [0-9]++ | (?<![\w.])(?=\.[0-9]) )
        (?P<decimals> (?:\.[0-9]++)*+ )
        (?: (?P<suffix> st|nd|rd|th|'?s | (?(currency) (?:bn|[kmb]) | (?!)) ) (?![^\W\d_]) )?
        (?P<unit>[%°¢€£$])?
    )
    """,
    re.VERBOSE | re.IGNORECASE,
)


def say_number(number: re.Match[str]) -> list[str]:
    """The words for a match of `NUMBER`. A plural that is not a common word ends in `'s`."""
    lead = ["plus" if number["sign"] == "+" else "minus"] if number["sign"] else []
    if number["range"]:
        lead = ["to"]
    if number["hour"]:
        minute = int(number["minute"])
        return lead + cardinal(int(number["hour"])) + (_pair(minute) if minute else ["o'clock"])
    if number["above"]:
        if re.fullmatch("[0-9] ", number.string[max(number.start() - 2, 0) : number.start()]):
            lead = ["and"]
        return lead + _fraction(int(number["above"]), int(number["below"]))
    return lead + _amount(number)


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
    """The value of a Roman numeral from II to XXXIX, in capitals."""
    if len(word) < 2 or not re.fullmatch("X{0,3}(IX|IV|V?I{0,3})", word):
        return None
    return sum(map(_ROMAN.__getitem__, word)) - 2 * word.endswith(("IV", "IX"))


def _amount(number: re.Match[str]) -> list[str]:
    whole, decimals = number["whole"], number["decimals"].split(".")[1:]
    suffix = (number["suffix"] or "").lower()
    unit = number["currency"] or number["unit"]
    if unit in _CURRENCIES and unit != "¢" and not suffix and list(map(len, decimals)) == [2]:
        return _price(whole, int(decimals[0]), _CURRENCIES[unit])
    ordinal = suffix in ("st", "nd", "rd", "th")
    may_be_year = not (unit or decimals or ordinal or number["sign"])
    words = _year(int(whole)) if may_be_year and re.fullmatch("(1[0-9]|20)..", whole) else None
    words = words or _integer(whole)
    for digits in decimals:
        words += ["point", *(_digits(digits) if len(decimals) == 1 else _integer(digits))]
    if ordinal:
        words[-1] = _ordinal(words[-1])
    elif suffix in _SHORT_SCALES:
        words.append(_SHORT_SCALES[suffix])
    elif suffix:
        words[-1] += "'s"
    return [*words, _UNITS[unit][words != ["one"]]] if unit else words


def _price(whole: str, cents: int, names: tuple[str, str, str, str]) -> list[str]:
    words = _integer(whole) or ["zero"]
    small = [*cardinal(cents), names[2 + (cents != 1)]] if cents else []
    if small and words == ["zero"]:
        return small
    return [*words, names[words != ["one"]], *small]


def _integer(written: str) -> list[str]:
    digits = written.replace(",", "")
    if not digits or digits[0] == "0" or len(digits) > _MOST_DIGITS:
        return _digits(digits)
    return cardinal(int(digits))


def _digits(digits: str) -> list[str]:
    return [_SMALL[int(digit)] for digit in digits]


def _year(value: int) -> list[str]:
    if value % 1000 < 10:
        return cardinal(value)
    return cardinal(value // 100) + (_pair(value % 100) if value % 100 else ["hundred"])


def _pair(value: int) -> list[str]:
    """The last two digits of a year or a time of day."""
    return ["oh"] * (value < 10) + cardinal(value)


def _ordinal(word: str) -> str:
    return _ORDINALS.get(word) or (word[:-1] + "ieth" if word.endswith("y") else word + "th")


def _fraction(above: int, below: int) -> list[str]:
    if below < 2 or above >= below:
        return cardinal(above) + cardinal(below)
    if below in (2, 4):
        return [*cardinal(above), "half" if below == 2 else "quarter" + "s" * (above > 1)]
    *words, last = cardinal(below)
    return [*cardinal(above), *words, _ordinal(last) + "'s" * (above > 1)]
