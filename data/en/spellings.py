"""Every word of the sources, divided by the most trustworthy means that reaches it."""

import re
from collections.abc import Container, Iterable, Mapping
from typing import NamedTuple

from en.cleaning import Spoken, cleaned, merged, with_stress
from en.divisions import VOWELS, Division
from en.guessing import Guesser, Spellers, is_slip
from en.inflections import Known, derived
from en.sounding import is_abbreviation, written_count
from en.vetting import vetted
from en.webster import Webster

PRINTED, LABELLED, DERIVED = "from a dictionary", "model-labelled", "derived"
GUESSED, ABBREVIATION = "by analogy", "abbreviation"

_WORD = re.compile(r"'?[a-z][a-z']*")


class Spellings(NamedTuple):
    divisions: dict[str, list[Division]]
    """A word's divisions, the best first."""
    origins: dict[str, str]
    probabilities: dict[str, list[float]]
    """Those of a guessed word's divisions."""

    def add(self, divisions: list[Division], origin: str) -> None:
        self.divisions[divisions[0].word] = divisions
        self.origins[divisions[0].word] = origin

    def add_derived(self, words: Iterable[str], spoken: Spoken) -> None:
        for word in _shortest_first(words):
            if word not in self.divisions and (form := derived(word, self.divisions, spoken)):
                self.add([form], DERIVED)


class Printed(NamedTuple):
    """What the dictionaries and the corrections say of divisions."""

    webster: Webster
    moby: list[Division]
    labelled: Mapping[str, list[Division]]


def divide_all(sources: Printed, spoken: Spoken, withheld: Container[str]) -> Spellings:
    """The dictionaries' divisions, then forms derived from them, then guesses and their forms."""
    names = {word[0]: said[0].phonemes for word, said in spoken.items() if word[1:] == "."}
    words = {
        word: [entry for entry in said if not is_abbreviation(entry, names)]
        for word, said in spoken.items()
        if _WORD.fullmatch(word) and word not in withheld
    }
    spelled = {word for word in words if is_abbreviation(spoken[word][0], names)}
    spoken = {word: said for word, said in words.items() if word not in spelled}
    forms = [*spoken, *(form for form in sources.webster.inflections if form not in withheld)]
    webster = cleaned(sources.webster, spoken)
    printed = merged(sources.moby, webster, spoken)
    printed = {word: own for word, own in printed.items() if word not in withheld}
    labelled = {
        word: [with_stress(division, spoken.get(word, ())) for division in own]
        for word, own in sources.labelled.items()
    }

    spellers = Spellers(own[0] for word, own in printed.items() if is_regular(word))
    opinions = spellers.held_out(dict.fromkeys(filter(is_regular, printed)))
    for word in _shortest_first(opinions):
        printed[word] = vetted(printed[word], opinions[word], printed, webster, spoken)
    slips = {w for w in opinions if is_slip(printed[w][0], opinions[w], spoken.get(w, ()))}
    found = Spellings({}, {}, {})
    recent = {division.word for division in sources.moby}
    for word, divisions in printed.items():
        is_outlived = word in spoken and _is_outlived(divisions, printed, spoken, word in recent)
        if word not in slips and not is_outlived:
            found.add(divisions, PRINTED)
    for word in spelled:
        if len(word) < 4 or word not in found.divisions:
            found.add([Division((word,), "1")], ABBREVIATION)
    for divisions in labelled.values():
        found.add(divisions, LABELLED)
    found.add_derived(forms, spoken)
    attested = {w: own for w, own in found.divisions.items() if found.origins[w] != ABBREVIATION}
    _guess_the_rest(found, spoken, Guesser(attested, spoken, spellers))
    return found


def _guess_the_rest(found: Spellings, spoken: Spoken, guesser: Guesser) -> None:
    rest = _shortest_first(spoken.keys() - found.divisions.keys())
    # A possessive is divided as its stem when it is asked for.
    rest = [word for word in rest if not word.endswith(("'s", "s'"))]
    for word, guesses in zip(rest, guesser.divisions(rest), strict=True):
        # A form follows its guessed stem, and is as likely as that.
        stem = next(
            (s for s in (word[:-1], word[:-2], word[:-3]) if s in found.probabilities), None
        )
        if stem and (form := derived(word, {stem: found.divisions[stem][:1]}, spoken)):
            same = [guess for guess in guesses if guess[0].syllables == form.syllables]
            guesses = guesses if same == guesses[:1] else [(form, found.probabilities[stem][0])]
        found.add([division for division, _ in guesses], GUESSED)
        found.probabilities[word] = [round(probability, 2) for _, probability in guesses]


def is_regular(word: str) -> bool:
    """Whether analogy should learn from a word. Accents and clitics are read by rule instead."""
    return word.isascii() and word.isalpha()


def _is_outlived(
    divisions: list[Division], printed: Known, spoken: Spoken, is_recent: bool
) -> bool:
    """Whether a regular form has taken the spelling: di-ves is now dives, la-ter lat-er."""
    best = divisions[0]
    form = derived(best.word, printed, spoken)
    if form is None:
        return False
    if len(best.syllables) not in map(written_count, spoken[best.word]):
        return True
    if not is_recent and form.syllables != best.syllables:  # Webster's har-der is a fish
        return True
    after_silent_e = "".join(form.syllables[:-1]) + "e" in printed
    return after_silent_e and best.syllables[0][-1] in VOWELS and form in divisions[1:]


def _shortest_first(words: Iterable[str]) -> list[str]:
    """An order in which a stem comes before its forms."""
    return sorted(words, key=lambda word: (len(word), word.endswith(("d", "r", "s")), word))
