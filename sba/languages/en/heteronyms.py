"""Words of one spelling and several sounds, told apart by their neighbours.

`data/heteronyms.tsv` says how its rows are read.
"""

import os
from functools import cache
from typing import NamedTuple

from sba.core._scan import after, before
from sba.languages.en.neighbours import class_of, past_odds, verb_odds
from sba.languages.en.sounds import plural
from sba.languages.parts import Phonemes

FILE = os.path.join(os.path.dirname(__file__), "data", "heteronyms.tsv")
SURE = 4.0
"""The log odds beyond which a word is divided by its reading."""
_CUE, _NEAR_CUE = 5.0, 9.0
_REACH = 12


class Reading(NamedTuple):
    """One way of saying a heteronym."""

    kinds: str
    phonemes: Phonemes
    cues: frozenset[str]


@cache
def forms() -> dict[str, str]:
    """The row of each heteronym, and of its form in -s. A row is parsed when it is needed."""
    with open(FILE, encoding="utf-8") as file:
        rows = {line.partition("\t")[0]: line for line in file if not line.startswith("#")}
    inflected = {
        word + ("es" if word.endswith(("s", "sh", "x")) else "s"): row
        for word, row in rows.items()
        if "\t-s" not in row
    }
    return inflected | rows


@cache
def readings(word: str) -> tuple[float, list[Reading]]:
    """The log odds of a heteronym's first reading where nothing decides, and its readings."""
    stem, odds, *fields = forms()[word].rstrip("\n").removesuffix("\t-s").split("\t")
    found = []
    for field in fields:
        head, _, cues = field.partition(" | ")
        kinds, *phonemes = head.split()
        sounds = tuple(phonemes) if stem == word else plural(tuple(phonemes))
        found.append(Reading(kinds, sounds, frozenset(cues.split())))
    # Only nouns and verbs in the present take an -s.
    return float(odds), [own for own in found if stem == word or set(own.kinds) & set("NV")]


def reading(text: str, start: int, end: int, word: str) -> Phonemes:
    """The sounds of the heteronym at a place of a text."""
    behind, ahead = (_REACH, _REACH) if _is_far_sighted(word) else (3, 1)
    scores = _scores(text[start:end], word, before(text, start, behind), after(text, end, ahead))
    return readings(word)[1][scores.index(max(scores))].phonemes


@cache
def _is_far_sighted(word: str) -> bool:
    """Whether a heteronym has cues or a past tense, for which the whole clause matters."""
    return any(own.cues or "P" in own.kinds for own in readings(word)[1])


def sure_reading(word: str, preceding: str) -> Phonemes | None:
    """The sounds of a folded heteronym, if the words before it leave no doubt."""
    left = before(preceding, len(preceding), _REACH)
    scores = _scores(word, word, left, None)
    best, *others = sorted(scores, reverse=True)
    is_sure = left[0].isalpha() and all(best - score >= SURE for score in others)
    return readings(word)[1][scores.index(best)].phonemes if is_sure else None


def _scores(written: str, word: str, left: list[str], right: list[str] | None) -> list[float]:
    """The log odds of each reading."""
    prior, choices = readings(word)
    if not left[0] and not (right and right[0][:1].isalnum()):
        return [-at for at in range(len(choices))]
    kinds = "".join([own.kinds for own in choices])
    verb = verb_odds(left[:3], right, not forms()[word].startswith(f"{word}\t"))
    last, coming = class_of(left[0]), class_of(right[0]) if right else "start"
    is_name = written[0].isupper() and last != "start"
    # An adjective stands before a noun, or after a form of be.
    before_noun = coming in ("word", "plural", "name", "adjective")
    adjective = (2 if before_noun else -2) + (5 if last in ("be", "degree") else 0)
    by_kind = {
        "N": 0.0,
        "A": adjective if "N" in kinds else max(adjective, 0),
        "V": verb - 3 * is_name,
        "C": 6.0 if is_name else 0.0 if written[0].isupper() else -9.0,
    }
    around = [own.lower() for own in left + (right or [])] if len(left) > 3 else [""]
    if "P" in kinds:
        by_kind["P"] = max(by_kind["V"], 4 if last in ("be", "have") else -9)
        by_kind["P"] += past_odds(left[:3], around)
    scores = [max(map(by_kind.__getitem__, own.kinds)) for own in choices]
    scores[0] += prior
    for at, own in enumerate(choices):
        if own.cues:
            following = right[0].lower() if right else ""
            is_near = not own.cues.isdisjoint((around[0], following, f">{following}"))
            scores[at] += _NEAR_CUE if is_near else _CUE * min(2, len(own.cues & set(around)))
    return scores
