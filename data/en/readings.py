"""Let CMUdict, ISLE and the dictionaries' divisions check one another on how words are said."""

import re
from collections import defaultdict
from collections.abc import Collection, Container, Mapping, Sequence
from itertools import chain

from en.cleaning import Spoken
from en.guessing import trained
from en.isle import outline
from en.sounding import written_count
from en.spoken import Phonemes, divided_entries, stress_of
from sba.languages.en.sounds import past
from sba.lexicon.alignment import align
from sba.lexicon.entries import Entry, sounds_of
from sba.methods import Example, Job

Readings = Mapping[str, Sequence[Phonemes]]

CANDIDATES = 12
_INFLECTION = re.compile("(?:'s|s'|e?s|e?d|ing)$")


def aligned(readings: Readings) -> dict[str, list[Entry]]:
    """Each word's pronunciations as entries, divided and aligned."""
    spoken = defaultdict(list)
    for entry in align(divided_entries(readings)):
        spoken[entry.word].append(entry)
    return dict(spoken)


def from_isle(
    spoken: Spoken, isle: Readings, counts: Mapping[str, Collection[int]], wanted: Container[str]
) -> dict[str, list[Phonemes]]:
    """Readings for the words that CMUdict lacks or miscounts, where a second source backs ISLE.

    ISLE's weak vowels are unreliable. So where analogy with CMUdict finds a reading of the same
    outline, that one is taken. Otherwise ISLE's own must have as many syllables as are printed.
    """
    words = [
        word
        for word, said in isle.items()
        if word.isalpha() and _is_needed(word, said[0], spoken, counts.get(word, ()), wanted)
    ]
    firsts = (said[0] for word, said in spoken.items() if word.isalpha() and said[0].alignment)
    model = trained([Example(e.word, None, sounds_of(e)) for e in firsts], Job("pronounce"))
    found = {}
    for word, guesses in zip(words, model.predict(words, CANDIDATES), strict=True):
        heard = {outline(said) for said in isle[word][: 1 if word in spoken else None]}
        guessed = (tuple(chain.from_iterable(guess.sounds)) for guess in guesses)
        if alike := next((said for said in guessed if outline(said) in heard), None):
            found[word] = [alike]
        elif len(stress_of(isle[word][0])) in counts.get(word, ()):
            found[word] = [isle[word][0]]
    return found


def _is_needed(
    word: str, said: Phonemes, spoken: Spoken, counts: Collection[int], wanted: Container[str]
) -> bool:
    if word in spoken:
        outvoted = not any(written_count(entry) in counts for entry in spoken[word])
        return outvoted and len(stress_of(said)) in counts
    # A regular form follows its stem when it is asked for.
    stem = _INFLECTION.sub("", word)
    is_regular = stem != word and any(own in spoken for own in (stem, stem + "e", word[:-1]))
    return word in wanted and len(word) > 3 and not is_regular


def regularised(readings: Readings, counts: Mapping[str, Collection[int]]) -> Readings:
    """Regular readings for the past forms whose -ed is sounded, though no dictionary says so."""
    found = {}
    for word, (first, *_) in readings.items():
        is_sounded = word.endswith("ed") and first[-2:] in (("AH0", "D"), ("IH0", "D"))
        if is_sounded and len(stress_of(first)) not in counts.get(word, ()):
            stems = (stem for stem in (word[:-1], word[:-2], word[:-3]) if stem in counts)
            if len(word) > 4 and any(first[:-2] in readings.get(stem, ()) for stem in stems):
                found[word] = [past(first[:-2])]
    return {word: said for word, said in found.items() if len(said[0]) < len(readings[word][0])}


def in_order(said: Sequence[Entry], counts: Collection[int]) -> list[Entry]:
    """A word's pronunciations, first those with as many syllables as the dictionaries print.

    They print *fire* and *hour* whole however those are said, so there the order stays.
    """
    if len({" ".join(entry.phonemes or ()).replace("1 ER0", "1 R") for entry in said[:2]}) == 1:
        return list(said)
    return sorted(said, key=lambda entry: written_count(entry) not in counts)
