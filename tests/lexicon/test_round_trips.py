"""Writing a format and reading it again loses nothing that the format can hold."""

import random

import pytest

from sba.lexicon.entries import Entry
from sba.lexicon.formats import WRITABLE
from sba.lexicon.reading import read_file
from sba.lexicon.writing import format_entries

LETTERS = ["abcdeiou", "abeıßœé", "κόσμος", "домж", "aeb'"]
ARPABET = ["AH0", "IY1", "K", "S", "NG"]
NOTATIONS = [ARPABET, ["ə", "t͡ʃ", "ˈi", "ɔ̃", "k"], ["1", "{", "@", "t", "r\\"]]
SPELLING, SOUNDS = ("word", "boundaries"), ("word", "phonemes")
DIVIDED = ("phonemes", "phoneme_boundaries")
HELD = {
    "csv": (*SPELLING, *DIVIDED, "weight"),
    "syllables": (*SPELLING, *DIVIDED, "weight"),
    "words": (*SPELLING, "weight"),
    "tex": SPELLING,
    "conll": SPELLING,
    "conll-phonemes": DIVIDED,
    "phonemes": (*DIVIDED, "weight"),
    "pronunciations": ("word", *DIVIDED, "weight"),
    "cmudict": SOUNDS,
    "kaldi": SOUNDS,
    "phonetisaurus": SOUNDS,
    "lexiconp": (*SOUNDS, "weight"),
    "mfa": (*SOUNDS, "weight"),
}


def cuts(chance, size):
    return tuple(at for at in range(1, size) if chance.random() < 0.35)


def entries(chance, notation):
    letters, found = chance.choice(LETTERS), {}
    for _ in range(30):
        word = "".join(chance.choices(letters, k=chance.randint(2, 8))).strip("'") or "a"
        word = chance.choice(["", "", "", *"IİΣŒ"]) + word
        said = tuple(chance.choices(notation, k=chance.randint(2, 8)))
        weight = chance.choice([1.0, 1.0, 0.25])
        found[word] = Entry(word, cuts(chance, len(word)), said, cuts(chance, len(said)))
        found[word] = found[word]._replace(weight=weight)
    return list(found.values())


@pytest.mark.parametrize("name", WRITABLE)
@pytest.mark.parametrize("seed", range(12))
def test_nothing_is_lost(name, seed, tmp_path):
    chance = random.Random(seed)
    written = entries(chance, ARPABET if name == "cmudict" else chance.choice(NOTATIONS))
    lines, refused = format_entries(written, name)
    assert all(name == "tex" and "'" in written[place].word for place in refused)
    (tmp_path / "file").write_text("\n".join([*lines, ""]), "utf-8")
    reading = read_file(tmp_path / "file", name)
    kept = [entry for place, entry in enumerate(written) if place not in refused]
    if name in ("csv", "syllables", "pronunciations"):  # they cannot mark a single syllable
        kept = [entry for entry in kept if entry.phoneme_boundaries]
    found = [e for e in reading.as_written() if not e.word or e.word in {k.word for k in kept}]
    held = [[[getattr(entry, key) for key in HELD[name]] for entry in own] for own in (found, kept)]
    assert held[0] == held[1]
    assert not reading.problems
