"""Turn the divided words and the pronunciations into the rows and examples of the three models."""

from collections.abc import Container, Sequence

from en.cleaning import Spoken
from en.divisions import Division, has_nucleus
from en.sounding import distance
from en.spellings import ABBREVIATION, GUESSED, Spellings, is_regular
from en.spoken import stress_of
from sba.lexicon.entries import Entry, Guessed

PHONEME_STRIDE = 4
"""Phonemes are divided by a rule, which a sample teaches as well as the whole."""
LEAST_TAUGHT = 0.8
"""A less likely guess is looked up, but not learned from."""

Material = tuple[list[Entry], list[Entry]]
"""The rows that a model looks up, and the examples that it learns from."""


def syllables(spellings: Spellings, coinages: Sequence[Division]) -> Material:
    rows: list[Entry] = []
    taught = list(coinages)
    for word, divisions in sorted(spellings.divisions.items()):
        origin, shares = spellings.origins[word], spellings.probabilities.get(word, [1])
        if origin == GUESSED:
            rows += [
                Guessed(word, d.boundaries, weight=p)
                for d, p in zip(divisions, shares, strict=True)
            ]
        else:
            rows += [Entry(word, division.boundaries) for division in divisions]
        if is_regular(word) and origin != ABBREVIATION and shares[0] >= LEAST_TAUGHT:
            taught.append(divisions[0])
    return list(map(after_o, rows)), [
        Entry(division.word, division.boundaries) for division in taught
    ]


def pronunciations(spellings: Spellings, spoken: Spoken, untaught: Container[str]) -> Material:
    rows, examples = [], []
    for word, said in sorted(spoken.items()):
        stem = word if word in spellings.origins else word.removesuffix("'s").removesuffix("'")
        if spellings.origins.get(stem, ABBREVIATION) == ABBREVIATION or stem != word:
            rows += [entry._replace(alignment=None) for entry in said]
        else:
            divided = [_divided(entry, spellings.divisions[word]) for entry in said]
            rows += divided
            examples += divided if is_regular(word) and word not in untaught else []
    return list(map(after_o, rows)), examples


def phonemes(spoken: Spoken) -> Material:
    divided = {e.phonemes: e.phoneme_boundaries for said in spoken.values() for e in said}
    rows = [Entry("", None, *pair) for pair in sorted(divided.items())]
    return rows, rows[::PHONEME_STRIDE]


def after_o(row: Entry) -> Entry:
    """The O' of a name is a syllable, which no model of plain letters can know."""
    if not row.word.startswith("o'") or not row.boundaries or row.word[2] == "e":  # o'er
        return row
    later = [at for at in row.boundaries if has_nucleus(row.word[2:at])]
    return row._replace(boundaries=(2, *later))


def _divided(entry: Entry, divisions: Sequence[Division]) -> Entry:
    """A pronunciation with the division that suits it: rec-ord or re-cord."""
    beat = stress_of(entry.phonemes).find("1")
    best = min(divisions, key=lambda d: (distance(d, entry), d.stress.find("1") != beat))
    return entry._replace(boundaries=best.boundaries)
