"""How a token that starts with a number is read: money, measures, times, dates and ranges."""

import re
from collections.abc import Callable

from sba.core._scan import after, before
from sba.languages.en import abbreviations as tables
from sba.languages.en.numbers import cardinal, decimal, digits, fraction, ordinal, pair, year
from sba.languages.en.words import spell
from sba.languages.reading import Part, spaced

_MONTHS = list(dict.fromkeys(tables.MONTHS.values()))
_MONTH_WORDS = {*map(str.capitalize, tables.MONTHS), *_MONTHS}
_CURRENCY = f"[{''.join(tables.CURRENCIES)}]"
_NUMBER = r"(?:(?:[1-9]\d{0,2}(?:,\d{3}(?!\d))++|\d{1,200}+)(?:\.\d++){0,9}+|(?<![\w.])\.\d++)"
_END = r"(?![^\W_]|[À-ɏ]|['’]\w)"
_HALF_OF_DAY = rf"(?:[ \xa0]?(?P<half>[AaPp])(?:\.[Mm]\.?|[Mm]){_END})"
_UNIT = "|".join(map(re.escape, sorted(tables.UNITS, key=len, reverse=True)))
_SCALE = "|".join(sorted(tables.SCALES, key=len, reverse=True))
_NOT_THE_WORD_IN = r"(?:(?<=\d)|(?!in\b(?!\.? ?[x×]|\. [a-z])))"
_DASH = "(?:[-–]|[ \xa0]–[ \xa0])"
_ALONE = re.compile(r"[0-9]+(?:[,.)]? (?![AaPp]\.?[Mm])[A-Za-z]|[.)]*$)")

Match = re.Match[str]
Said = list[str] | None
"""Words, and capitals for letters that are named; `None` if the match is something else."""


def _telephone(found: Match) -> Said:
    return ["plus"] * found[0].startswith("+") + digits(re.sub(r"\D", "", found[0]))


def _date(found: Match) -> Said:
    month, day = int(found["month"]), int(found["day"])
    if month > 12:
        month, day = day, month
    if not (1 <= month <= 12 and 1 <= day <= 31):
        return None
    written = found["year"]
    years = year(int(written)) if len(written) == 4 else pair(int(written))
    return [_MONTHS[month - 1], *ordinal(cardinal(day)), *years]


def _time(found: Match) -> Said:
    hour, minute = int(found["hour"]), int(found["minute"] or 0)
    if not found["half"] and not found["minute"]:
        return None
    whole = [] if found["half"] else ["o'clock" if hour <= 12 else "hundred"]
    words = cardinal(hour) + (pair(minute) if minute else whole)
    if second := int(found["second"] or 0):
        words += ["and", *cardinal(second), "seconds" if second > 1 else "second"]
    return [*words, found["half"].upper(), "M"] if found["half"] else words


def _money(found: Match) -> Said:
    one, many, small, smalls = tables.CURRENCIES[found["currency"]]
    whole, _, cents = found["number"].partition(".")
    scale, high = (found.groupdict().get(name) for name in ("scale", "high"))
    if len(cents) == 2 and not scale and not high:
        words = decimal(whole) or ["zero"]
        rest = [*cardinal(int(cents)), smalls if int(cents) > 1 else small] if int(cents) else []
        return (
            rest if rest and words == ["zero"] else [*words, one if whole == "1" else many, *rest]
        )
    words = decimal(found["number"]) + (["to", *decimal(high)] if high else [])
    words += [tables.SCALES[scale.lower()]] if scale else []
    return [*words, one if words == ["one"] else many]


def _height(found: Match) -> Said:
    return [*cardinal(int(found[1])), "foot", *cardinal(int(found[2]))]


def _fraction(found: Match) -> Said:
    above, below = int(found[1]), int(found[2])
    if found[0][len(found[1])] == "/" and not (above < below <= 10 or below in (16, 32, 100)):
        return None
    is_mixed = re.fullmatch(r"\d ", found.string[max(found.start() - 2, 0) : found.start()])
    return ["and"] * bool(is_mixed) + fraction(above, below)


def _ordinal(found: Match) -> Said:
    return ordinal(decimal(found[1]))


def _decade(found: Match) -> Said:
    *words, last = _year_or_number(found[1])
    return [*words, re.sub("(?<=x)$", "e", re.sub("y$", "ie", last)) + "s"]


def _amount(found: Match) -> Said:
    number, high, unit = found["number"], found["high"], found["unit"]
    text, start, end = found.string, found.start(), found.end()
    if not (high or unit or found["sign"]) and number.isdigit() and 1 <= int(number[:3]) <= 31:
        if (last := before(text, start, 2))[last[0] == "."] in _MONTH_WORDS:
            return ordinal(cardinal(int(number)))
        if after(text, end)[0] in _MONTH_WORDS:
            return ["the"] * (last[0].lower() != "the") + [*ordinal(cardinal(int(number))), "of"]
    read = decimal if unit or found["sign"] else _year_or_number
    words = [{"+": "plus"}.get(found["sign"], "minus")] if found["sign"] else []
    words += read(number) + (["to", *read(high)] if high else [])
    if not unit:
        return words
    # Before a noun, as in a 6-ft wall, a unit is singular.
    is_one = (number == "1" and not high) or found["gap"] == "-"
    name = tables.UNITS[unit]
    if "/" in name:
        return words + re.sub(r"(\w+)/(\w+)", r"\1" if is_one else r"\2", name).split()
    return words + (name if is_one else name + "s").split()


def _year_or_number(number: str) -> list[str]:
    return year(int(number)) if re.fullmatch(r"(?:1\d|20)\d\d", number) else decimal(number)


_RULES: list[tuple[re.Pattern[str], Callable[[Match], Said]]] = [
    (re.compile(pattern, re.ASCII), read)
    for pattern, read in (
        (r"(?:\+\d{1,3}[-. ]|1[-. ])?(?:\(\d{3}\) ?|\d{3}[-. ])\d{3}[-.]\d{4}(?!\d)", _telephone),
        (r"[2-9]\d[1-9]-\d{4}(?![-\d])|\+\d{1,3}(?: \d{2,4}+){2,5}", _telephone),
        (r"(?P<year>\d{4})-(?P<month>\d\d)-(?P<day>\d\d)(?!\d)", _date),
        (r"(?P<month>\d\d?)([-/])(?P<day>\d\d?)\2(?P<year>\d{4}|(?<=/)\d\d)(?![-/\d])", _date),
        (
            r"(?P<hour>2[0-4]|[01]?\d)(?::(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d))?)?(?!\d)"
            rf"{_HALF_OF_DAY}?",
            _time,
        ),
        (
            rf"(?P<currency>{_CURRENCY}) ?(?P<number>{_NUMBER})"
            rf"(?:{_DASH}{_CURRENCY}?(?P<high>{_NUMBER}))?"
            rf"(?:(?:[- \xa0](?=\w\w))?(?P<scale>(?i:{_SCALE})){_END})?",
            _money,
        ),
        (rf"(?P<number>{_NUMBER})[ \xa0]?(?P<currency>{_CURRENCY})(?! ?\d)", _money),
        (r"""(\d)['’′] ?(1[01]|\d)(?:["”″]|'')""", _height),
        (r"(?<!/)(\d\d?)[/⁄](\d{1,3})(?![/\d])", _fraction),
        (rf"({_NUMBER})(?i:st|nd|rd|th){_END}", _ordinal),
        (rf"['’]?(\d{{1,4}})['’]?s{_END}", _decade),
        (
            rf"(?:(?<![\w.,)%°+-])(?P<sign>[-−+]))?(?P<number>{_NUMBER})"
            rf"(?:(?<!-\d)(?<!-\d\d)(?<!-\d\d\d){_DASH}(?P<high>{_NUMBER})(?!-\d| ?=))?"
            rf"(?:(?P<gap>[- \xa0]?){_NOT_THE_WORD_IN}(?P<unit>{_UNIT}){_END})?",
            _amount,
        ),
    )
]


def read_quantity(text: str, start: int, stop: int) -> tuple[int, list[Part]] | None:
    """Where the quantity that starts at a place ends, and its words."""
    # Most numbers stand alone, and only the last rule can read those.
    for pattern, read in _RULES[-1:] if _ALONE.match(text, start, stop) else _RULES:
        if (found := pattern.match(text, start, stop)) and (words := read(found)):
            parts = [spell(own)[0] if own in "AMP" else Part(own, own.lower()) for own in words]
            return found.end(), spaced(parts)
    return None
