r"""Read the divided words of Webster's 1913 dictionary out of GCIDE.

A headword is written `\Ab*nor"mal\`, and a derived word follows its entry as `{Ab*nor"mal*ly}`.
"""

import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from en.divisions import VOWELS, Division

_ENTRY = re.compile(r"\n\n(?=\S)")
_SOURCE = re.compile(r"\[[^][]*(?:Webster|WordNet|PJC|Century)[^][]*\]|\[(?:AS|RDH|GG|JG)\]")
_HEADWORD = re.compile(r"\\([^\\]{1,80})\\")
_RUN_ON = re.compile(r'\{([^{}]*(?<!\[)[*"`][^{}]*)\}')
_INFLECTION = re.compile(
    r"(?:p\.\s+pr?\.|imp\.|vb\.\s+n\.|pl\.|[Cc]ompar\.|[Ss]uperl\.)\s+\{([A-Za-z][a-z]+)\}"
)
_ESCAPE = re.compile(r"\[([^][]*)\]")
_ACCENTS = {
    '"': "\u0308",
    "'": "\u0301",
    "`": "\u0300",
    "^": "\u0302",
    "~": "\u0303",
    ",": "\u0327",
}
_NAMED_LETTERS = {"ae": "æ", "oe": "œ", "aum": "ä"}
_WELL_FORMED = re.compile(rf"[a-zçñ{VOWELS}][a-zçñ{VOWELS}'*\"`-]*")


class Webster(NamedTuple):
    """What the dictionary says of division, in its own order, with its duplicates and slips."""

    words: list[Division]
    parts: list[Division]
    """The words of phrases and hyphenated compounds."""
    compounds: list[Division]
    """Hyphenated compounds, closed up: `pipe-line` for Pipe-line."""
    inflections: set[str]
    """The inflected forms that entries name, which it leaves undivided."""


def read_webster(text: str) -> Webster:
    """The words of those entries whose source is Webster 1913 or its supplement."""
    found = Webster([], [], [], set())
    for entry in _ENTRY.split(text):
        sources = list(_SOURCE.finditer(entry))
        if not any("1913" in source[0] for source in sources):
            continue
        head = entry[: sources[0].start()]
        found.inflections.update(form.lower() for form in _INFLECTION.findall(head))
        for marked in _marked_forms(entry, sources):
            _add(found, _unescape(marked).lower())
    return found


def _marked_forms(entry: str, sources: list[re.Match[str]]) -> Iterator[str]:
    yield from _HEADWORD.findall(entry[: sources[0].start()])
    for run_on in _RUN_ON.finditer(entry):
        nearest = min(sources, key=lambda source: abs(source.start() - run_on.start()))
        if "1913" in nearest[0]:
            yield run_on[1]


def _unescape(marked: str) -> str:
    """Turn `['e]` into é. An escape that is no letter stays, and makes its word ill-formed."""

    def letter(escape: re.Match[str]) -> str:
        name = escape[1].lower()
        if len(name) == 2 and name[0] in _ACCENTS:
            return unicodedata.normalize("NFC", name[1] + _ACCENTS[name[0]])
        return _NAMED_LETTERS.get(name, escape[0])

    return _ESCAPE.sub(letter, marked)


def _add(found: Webster, marked: str) -> None:
    words = marked.split()
    for word in words:
        if not _WELL_FORMED.fullmatch(word) or word.endswith("-"):  # damaged, or an affix
            continue
        if "-" in word:
            found.compounds.append(Division.parse(word))
            found.parts.extend(
                Division.parse(part) for part in word.split("-") if part.strip('*"`')
            )
        else:
            (found.words if len(words) == 1 else found.parts).append(Division.parse(word))
