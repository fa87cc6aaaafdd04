"""Every word of both sources, divided by the most trustworthy means that reaches it."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from en.cleaning import Spoken, cleaned
from en.divisions import VOWELS, Division
from en.guessing import Spellers, guessed, is_slip
from en.inflections import Known, compounded, derived
from en.sounding import is_abbreviation, written_count
from en.webster import Webster

WEBSTER, DERIVED, GUESSED, ABBREVIATION = "Webster", "derived", "by analogy", "abbreviation"

_WORD = re.compile(r"'?[a-z][a-z']*")


class Spellings(NamedTuple):
    divisions: dict[str, list[Division]]
    """A word's divisions, the best first."""
    origins: dict[str, str]

    def add(self, divisions: list[Division], origin: str) -> None:
        self.divisions[divisions[0].word] = divisions
        self.origins[divisions[0].word] = origin

    def add_derived(self, words: Iterable[str], spoken: Spoken) -> None:
        for word in _shortest_first(words):
            if word not in self.divisions and (form := derived(word, self.divisions, spoken)):
                self.add([form], DERIVED)


def divide_all(webster: Webster, spoken: Spoken) -> Spellings:
    """Webster's own divisions, then forms derived from them, then guesses and their forms."""
    names = {word[0]: said[0].phonemes for word, said in spoken.items() if word[1:] == "."}
    words = {
        word: [entry for entry in said if not is_abbreviation(entry, names)]
        for word, said in spoken.items()
        if _WORD.fullmatch(word)
    }
    abbreviations = [word for word, said in words.items() if not said]
    spoken = {word: said for word, said in words.items() if said}
    forms = [*spoken, *webster.inflections]

    printed = cleaned(webster, spoken)
    draft = _from_webster(printed, forms, spoken)
    spellers = Spellers(found[0] for word, found in draft.divisions.items() if is_regular(word))
    opinions = spellers.held_out(dict.fromkeys(filter(is_regular, printed)))
    slips = {w for w in opinions if is_slip(printed[w][0], opinions[w], spoken.get(w, ()))}
    found = _from_webster({w: d for w, d in printed.items() if w not in slips}, forms, spoken)

    attested = dict(found.divisions)
    rest = _shortest_first(spoken.keys() - found.divisions.keys())
    stems = [
        word for word in rest if not (len(word) > 3 and word[-2:] == "'s" and word[:-2] in spoken)
    ]
    guesses = dict(zip(stems, guessed(stems, attested, spoken, spellers), strict=True))
    for word in rest:
        form = derived(word, found.divisions, spoken)
        found.add([form or compounded(guesses[word], attested, spoken)], GUESSED)
    for word in abbreviations:
        if word not in found.divisions:
            found.add([Division((word,), "1")], ABBREVIATION)
    return found


def is_regular(word: str) -> bool:
    """Whether analogy should learn from a word. Accents and clitics are read by rule instead."""
    return word.isascii() and word.isalpha()


def _from_webster(
    printed: dict[str, list[Division]], forms: Iterable[str], spoken: Spoken
) -> Spellings:
    found = Spellings({}, {})
    for word, divisions in printed.items():
        if word not in spoken or not _is_outlived(divisions, printed, spoken):
            found.add(divisions, WEBSTER)
    found.add_derived(forms, spoken)
    return found


def _is_outlived(divisions: list[Division], printed: Known, spoken: Spoken) -> bool:
    """Whether a regular form has taken the spelling: di-ves is now dives, la-ter lat-er."""
    best = divisions[0]
    form = derived(best.word, printed, spoken)
    if form is None:
        return False
    if len(best.syllables) not in map(written_count, spoken[best.word]):
        return True
    after_silent_e = "".join(form.syllables[:-1]) + "e" in printed
    return after_silent_e and best.syllables[0][-1] in VOWELS and form in divisions[1:]


def _shortest_first(words: Iterable[str]) -> list[str]:
    """An order in which a stem comes before its forms."""
    return sorted(words, key=lambda word: (len(word), word.endswith(("d", "r", "s")), word))
