"""Probabilities and counts, as programs and spreadsheets write them."""

import re
from collections.abc import Iterable
from math import isfinite

from sba.errors import LexiconError
from sba.lexicon.fields import quoted

is_number = re.compile(
    r"-?(?:[0-9]++(?:[.,][0-9]++)*+\.?|\.[0-9]++)(?:[eE][-+]?[0-9]{1,3})?"
).fullmatch
_is_grouped = re.compile(r"[1-9][0-9]{0,2}([., ])[0-9]{3}(?:\1[0-9]{3})*+([.,][0-9]+)?").fullmatch


def decimal_mark(values: Iterable[str]) -> str | None:
    """`.` or `,`, if the numbers among some values show which of them starts a fraction."""
    marks = {
        mark
        for value in values
        if is_number(value) and not _is_grouped(value)
        for mark in ".,"
        if mark in value
    }
    return marks.pop() if len(marks) == 1 else None


def weight(text: str, decimal: str | None) -> float:
    """The number in a cell of a file with the given `decimal_mark`."""
    plain = text
    if grouped := _is_grouped(text):
        mark = grouped[1]
        if grouped[2] or mark == " " or text.count(mark) > 1 or decimal not in (mark, None):
            plain = text.replace(mark, "")
        elif mark == "," and decimal is None:
            raise LexiconError(
                f"the comma in the weight {quoted(text)} may mark thousands or a fraction; "
                f"write {text.replace(',', '')} or {text.replace(',', '.')}"
            )
    plain = plain.replace(",", ".")
    if is_number(plain) and plain[0] != "-" and plain.count(".") < 2 and isfinite(float(plain)):
        return float(plain)
    raise LexiconError(f"the weight {quoted(text)} is not a number such as 0.5 or 12")


def written(value: float) -> str:
    """A weight as a column of its own, which is empty where it is 1."""
    return "" if value == 1 else repr(value)
