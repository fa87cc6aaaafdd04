"""Bring Webster's divisions up to the practice of today's American dictionaries."""

import re
from collections.abc import Container

from en.divisions import Division

# Patterns are in Webster's notation (see Division.parse), with a mark after every syllable.
_MARK = '[*"`]'
_END = r"(?=(?:\*(?:ly|ness|ship|ism|ist))?\*$)"
_RULES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        # log-i-cal
        (r"(?<=[*\"`a-z])ic\*al\*", "i*cal*"),
        # var-i-ous, veg-e-tar-i-an, war-y
        (r'(?<![aeio])a(["`])r(?=i\*[aeo]|y\*)', r"ar\1"),
        # mil-i-tar-y and mon-as-ter-y have a secondary stress in America
        (r'(["`][^*"`]+\*[^*"`]*a)\*r(?=y\*$|ies\*$|i\*(?:ly|ness)\*$)', r"\1r`"),
        # tick-le
        (rf"c({_MARK})k(?=l)", r"ck\1"),
        # A cluster is split before a Latin suffix: ac-tive, ex-ces-sive, in-struc-tor
        (rf'(?<=[cnprs])([ts])(["`])(?=(?:ive|or|o\*ry){_END})', r"\2\1"),
        # and so is a lone consonant after a weak vowel: ed-i-tor, as-sas-si-nate, di-e-tar-y
        (r'(?<=["`*])([^aeiou*"`]*[ie])([dnt])\*(?=or\*$|ate\*$|a"tion|ar`y)', r"\1*\2"),
        # hem-or-rhoi-dal
        (r'oid(["`])(?=al\*)', r"oi\1d"),
        # nag-ging, but egg-ing
        (rf"(?<=[b-df-z][aeiou])([bgmnp])\1({_MARK})(?=ing|e[dr])", r"\1\2\1"),
        # The vowels that Webster kept apart in a-ër- have run together: aer-o-plane
        (r'^a(["`])er\*', r"aer\1"),
        (r'^a\*e(?:"r|r")', 'aer"'),
        # ret-ro-grade
        (r'^re(["`])tro', r"ret\1ro"),
    )
]
# Webster takes a consonant from the stem where that shows a soft c or g, or a long vowel without
# the main stress: dan-cing, ed-u-ca-ted.
_TAKEN = re.compile(
    rf"(?:(?<!g)({_MARK})([cg])(?!ed)|(?<=[aeiouy])([*`])([b-df-hj-npstvz]))"
    r"(?=(?:ing|ed|er|[ai]\*ble|[ai]\*bly)(?:\*ly|\*ness)?\*$)"
)
_SURELY_VERBAL = re.compile(r"(?:at(?!er)|i[sz])(?:ing|ed|er|abl)")


def modernised(division: Division, verbs: Container[str]) -> Division:
    """The same word as it is divided today. `verbs` are the stems that keep their consonant."""
    marked = division.marked()
    for pattern, replacement in _RULES:
        marked = pattern.sub(replacement, marked)
    if taken := _TAKEN.search(marked):
        stem = re.sub(_MARK, "", marked[: taken.end()])
        if stem + "e" in verbs or _SURELY_VERBAL.match(division.word, len(stem) - 2):
            mark, consonant = taken[0]
            marked = marked[: taken.start()] + consonant + mark + marked[taken.end() :]
    return Division.parse(marked)
