"""The bundled English as it ships."""

import csv
from importlib.resources import files

import pytest

import sba


def test_credit_and_terms_ship_beside_at_most_20_mb_of_data():
    folder = files("sba") / "languages" / "en" / "data"
    notice = (folder / "NOTICE").read_text()
    assert "Webster" in notice
    assert "Carnegie Mellon University" in notice
    assert sum(len(file.read_bytes()) for file in folder.iterdir()) <= 20_000_000


@pytest.mark.parametrize(
    "divided",
    [
        "pipe-line",
        "aer-i-al",
        "grav-i-ta-tion-al",
        "is",
        "ca-fé",
        "log-i-cal",
        "Cal-i-for-nia",
        "some-one",
        "Mc-Coy",
    ],
)
def test_slips_accents_and_later_words(divided):
    assert sba.syllabify(divided.replace("-", "")) == divided.split("-")


def test_a_rows_weight_marks_its_origin():
    model = sba.Syllabifier()
    words = ("compute", "computers", "chicago", "fbi")
    assert [model._engine.find(word)[0].weight for word in words] == [1, 0.5, 0.25, 0.125]


def test_words_that_other_tools_get_wrong(reference_data):
    answer = {
        "syllabify": lambda word: "-".join(sba.syllabify(word)),
        "count": lambda text: str(sba.count_syllables(text)),
        "pronounce": lambda word: " ".join(sba.pronounce(word)),
        "phonemes": lambda sounds: " . ".join(sba.Syllabifier(phonemes=True).syllabify(sounds)),
    }
    lines = (reference_data.parent / "cases" / "english.tsv").read_text("utf-8").splitlines()
    rows = [row for row in csv.reader(lines, delimiter="\t") if row[0] in answer]
    assert len(rows) > 30
    found = [(given, answer[command](given), expected) for command, given, expected, _ in rows]
    assert [row for row in found if row[1] not in row[2].split(" / ")] == []


def test_common_words_are_divided_as_moby_divides_them(reference_data):
    import english as benchmark

    moby = benchmark.read_moby(reference_data / "moby-half.txt")
    words = benchmark.word_sets(moby, sba.Syllabifier())[benchmark.COMMON]
    assert len(words) > 6000
    right = benchmark.marks(words, lambda word: "-".join(sba.syllabify(word)), moby)
    assert benchmark.percent(right) >= 93.5
