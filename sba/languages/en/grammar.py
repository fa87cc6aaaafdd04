"""The English affixes with their odds, which `data/en/parts.py` has estimated.

A row of `parts.txt` is a key, a tab and a value. A rule's value is its log odds, and that of
`length N` the odds of a word of that length in each role. A common word has those as a byte each,
and then a digit for how common it is.
"""

import os
from functools import cache

from sba.core._rows import Rows
from sba.languages.en.affixes import fixed_rules, inflections, learned_rules, name_of
from sba.languages.en.sounds import weakened
from sba.languages.parts import Grammar, Odds, Phonemes

ODDS_FILE = os.path.join(os.path.dirname(__file__), "data", "parts.txt")
VOWELS = "aeiouy"
LONGEST = 8
"""Longer words have the odds of this length."""
RARE = 9


@cache
def _odds() -> Rows:
    with open(ODDS_FILE, "rb") as file:
        return Rows(memoryview(file.read()))


def _value(key: str) -> bytes:
    start, end = _odds().span(key.encode("utf-8", "surrogatepass"))
    return bytes(_odds().data[start:end]).rstrip(b"\n").partition(b"\t")[2]


def rarity(word: str) -> int:
    """From 0 for the thousand commonest words to `RARE` for those beyond the commonest 40,000."""
    return int(_value(word)[-1:] or RARE) if word.isalpha() else RARE


def _compound(head: str, first: Phonemes, rest: Phonemes) -> Phonemes:
    """A heteronym is a noun or an adjective at the head of a compound, as in *livestream*."""
    from sba.languages.en import heteronyms

    readings = heteronyms.readings(head)[1] if head in heteronyms.forms() else []
    nominal = [own.phonemes for own in readings if set(own.kinds) & set("NA")]
    is_usual = nominal and first == readings[0].phonemes  # and so not the user's own
    return (nominal[0] if is_usual else first) + weakened(rest)


@cache
def grammar() -> Grammar:
    """The grammar of English words."""
    rules = [rule._replace(odds=float(_value(name_of(rule)) or 0)) for rule in learned_rules()]
    lengths = [Odds(*map(float, _value(f"length {n}").split())) for n in range(LONGEST + 1)]
    return Grammar([*rules, *fixed_rules()], inflections(), VOWELS, _odds(), lengths, _compound)
