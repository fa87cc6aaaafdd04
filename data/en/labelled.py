"""Read the model-labelled corrections, which replace whatever the sources say of a word."""

from collections.abc import Mapping
from pathlib import Path

from en.divisions import Division
from en.spoken import Phonemes
from sba.languages.en import heteronyms

FOLDER = Path(__file__).parent


def _rows(name: str) -> list[list[str]]:
    lines = (FOLDER / name).read_text("utf-8").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


def labelled_pronunciations() -> dict[str, list[Phonemes]]:
    """Each word's readings, the most usual first."""
    return {
        word: [tuple(own.split()) for own in said] for word, *said in _rows("pronunciations.tsv")
    }


def with_heteronyms(readings: Mapping[str, list[Phonemes]]) -> dict[str, list[Phonemes]]:
    """The readings of each heteronym, the commonest first, and then any others that it has."""
    found = {}
    for word in heteronyms.forms().keys() & readings.keys():
        chosen = [reading.phonemes for reading in heteronyms.readings(word)[1]]
        found[word] = list(dict.fromkeys([*chosen, *readings[word]]))
    return dict(sorted(found.items()))


def labelled_divisions() -> dict[str, list[Division]]:
    """Each word's divisions, the most usual first."""
    rows = ([Division(tuple(own.split("-")), "") for own in row] for row in _rows("divisions.tsv"))
    return {row[0].word: row for row in rows}
