"""Rows that no dictionary vouches for, from the builder to the answer."""

import pickle

import pytest

import sba
from sba.lexicon.entries import Entry, Guessed
from sba.methods import Job
from sba.packing.models import save, trained

WINDOW = Entry("window", (3,), ("W", "IH1", "N", "D", "OW0"), (3,), (1, 1, 1, 1, 1, 0))
RIVALS = [Guessed("balorado", (3, 4, 6), weight=0.25), Guessed("balorado", (2, 4, 6), weight=0.7)]


@pytest.fixture
def model(tmp_path):
    engine = trained(Job("syllabify"), [WINDOW], "en", passes=1)
    save(engine, [WINDOW, *RIVALS, Guessed("minnow", (3,), weight=0.8)], tmp_path / "m.sba")
    return sba.Syllabifier.load(tmp_path / "m.sba")


def rated(model, word):
    return [(a.boundaries, a.source, a.probability) for a in model.analyze(word, 3)]


def test_a_guessed_row_reports_analogy_and_its_own_probability(model):
    for opened in (model, pickle.loads(pickle.dumps(model))):
        assert rated(opened, "window") == [((3,), "lexicon", 1)]
        assert rated(opened, "Minnow") == [((3,), "analogy", 0.8)]
        assert rated(opened, "balorado") == [
            ((2, 4, 6), "analogy", 0.7),
            ((3, 4, 6), "analogy", 0.25),
        ]


def test_a_line_breaks_only_where_the_guesses_together_are_sure(model):
    broken = sba.hyphenate("window minnow balorado", "-", model=model, right=2)
    assert broken == "win-dow minnow balo-ra-do"


def test_an_added_word_replaces_a_guess(model):
    model.add("min-now")
    assert rated(model, "minnow") == [((3,), "lexicon", 1)]


def test_a_pronunciation_can_be_a_guess(tmp_path):
    engine = trained(Job("pronounce"), [WINDOW], "en", passes=1)
    save(engine, [Guessed(*WINDOW)._replace(weight=0.6)], tmp_path / "m.sba")
    [answer] = sba.Pronouncer.load(tmp_path / "m.sba").analyze("window")
    assert (answer.phonemes[0], answer.source, answer.probability) == ("W", "analogy", 0.6)
