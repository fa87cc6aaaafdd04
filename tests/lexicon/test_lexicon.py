"""The public `Lexicon`, and entries written in Python."""

import pickle

import pytest

from sba import Lexicon, limits
from sba.errors import LexiconError, SbaWarning
from sba.lexicon.entries import Entry
from sba.lexicon.rows import parse_entry

CITY = ("S", "IH1", "T", "IY0")


@pytest.mark.parametrize(
    ("line", "entry"),
    [
        ("Da-ta-set", Entry("dataset", (2, 4))),
        ("well-be·ing", Entry("well-being", (5, 7))),
        ("cat", Entry("cat", ())),
        ("city\tcit-y", Entry("city", (3,))),
        ("city(2)\tS IH1 T IY0", Entry("city", None, CITY)),
        ("city\tcit-y\tS IH1 . T IY0", Entry("city", (3,), CITY, (2,))),
        ("S IH1 . T IY0", Entry("", None, CITY, (2,))),
    ],
)
def test_a_line_becomes_an_entry(line, entry):
    assert parse_entry(line) == entry


@pytest.mark.parametrize("line", ["", "-ab", "ab-", "a\nb", "city\tsit-y", "a" * 257, "a\t. B"])
def test_a_bad_line_is_refused(line):
    with pytest.raises(LexiconError):
        Lexicon([line])


def test_it_is_a_sequence_that_also_finds_spellings():
    lexicon = Lexicon(["rec-ord", "re-cord", "cat"])
    assert [entry.word for entry in lexicon] == ["record", "record", "cat"]
    assert "Cat" in lexicon and "dog" not in lexicon
    assert lexicon[:1] + lexicon[1:] == lexicon == pickle.loads(pickle.dumps(lexicon))
    assert list(lexicon.without_homographs()) == [lexicon[2]]


def test_the_fingerprint_follows_the_entries_but_not_their_order():
    fingerprint = Lexicon(["rec-ord", "cat"]).fingerprint
    assert fingerprint == Lexicon(["cat", "rec-ord"]).fingerprint
    assert fingerprint != Lexicon(["cat", "re-cord"]).fingerprint


def test_undivided_phonemes_are_one_syllable_only_where_they_can_be():
    lines = ["city\tS IH1 . T IY0", "cat\tK AE1 T", "pity\tP IH1 T IY0"]
    assert [entry.phoneme_boundaries for entry in Lexicon(lines)] == [(2,), (), None]
    assert [entry.phoneme_boundaries for entry in Lexicon(lines[1:])] == [None, None]


def test_a_path_is_not_taken_for_entries():
    with pytest.raises(TypeError, match=r"Lexicon\.read"):
        Lexicon("words.txt")


def test_too_many_entries_are_refused(monkeypatch):
    monkeypatch.setattr(limits, "MAX_LEXICON_ENTRIES", 2)
    with pytest.raises(LexiconError, match="more than 2 entries"):
        Lexicon(["a", "b", "c"])


def test_reading_warns_of_a_few_bad_rows_and_keeps_them_all(tmp_path):
    path = tmp_path / "words.txt"
    path.write_text("ta-ble\n" + "-a\n" * 8)
    with pytest.warns(SbaWarning) as caught:
        lexicon = Lexicon.read(path)
    assert [problem.line for problem in lexicon.problems] == list(range(2, 10))
    assert str(caught[0].message) == f"{path}:2: '-a' has an empty syllable"
    assert "3 more bad rows" in str(caught[-1].message)
    assert {warning.filename for warning in caught} == {__file__}
