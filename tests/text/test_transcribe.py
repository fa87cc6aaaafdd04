"""`transcribe` and its command, and their agreement with counting and pronouncing."""

import json
import random
import tracemalloc
import warnings
from itertools import chain

import pytest

import sba
from sba.cli import main
from sba.text.lines import line_passages

PIECES = [
    *"abeIVXA0129 \t\n'’-–.,:/&$%+#=€°éëß½²İıſ\u0301\u200d\xad\ud800😀я中한٣ǅ",
    *["  ", "n't", "'s", "Dr.", "St.", "record", "ft", "th", "million", "Oct.", "U.S.", "www"],
    *["the ", "cat", "read ", "1999", "3:05", " am", "http://", "iPhone", "in'", "ooo"],
]


def texts(seed, count):
    rng = random.Random(seed)
    for _ in range(count):
        pieces = rng.choices(PIECES, k=rng.randint(0, 9))
        strays = [chr(rng.randrange(0x2FFFF)) for _ in range(rng.randint(0, 2))]
        yield "".join(rng.sample(pieces + strays, len(pieces) + len(strays)))


def check_tokens(text, **options):
    tokens, done = sba.transcribe(text, **options), 0
    for token in tokens:
        assert done <= token.start < token.end and text[token.start : token.end] == token.text
        assert "".join(own.letters for own in token.syllables) == token.spoken
        for reading in (token, *token.alternatives):
            assert [p for own in reading.syllables for p in own.phonemes] == reading.phonemes
        done = token.end
    assert sba.count_syllables(text, **options) == sum(len(token.syllables) for token in tokens)
    return tokens


@pytest.mark.filterwarnings("ignore::sba.SbaWarning")
@pytest.mark.parametrize("seed", range(4))
def test_any_text_is_read_and_the_three_functions_agree(seed):
    for text in texts(seed, 600):
        phonemes = list(chain.from_iterable(token.phonemes for token in check_tokens(text)))
        assert sba.pronounce(text) == phonemes, text


@pytest.mark.filterwarnings("ignore::sba.SbaWarning")
@pytest.mark.parametrize("markup", ["html", "markdown"])
def test_tokens_have_their_places_among_markup(markup):
    for number, text in enumerate(texts(9, 200)):
        marked = f"<p>{text}&amp; <b>bold</b> `x` *{number}*</p>"
        for token in sba.transcribe(marked, **{markup: True}):
            assert marked[token.start : token.end] == token.text


def test_a_token_has_its_place_its_words_and_its_syllables():
    _, money = sba.transcribe("Pay $3 million.")
    assert (money.text, money.start, money.end) == ("$3 million", 4, 14)
    assert money.spoken == "three million dollars"
    assert [own.letters for own in money.syllables] == ["three ", "mil", "lion ", "dol", "lars"]
    assert [own.stress for own in money.syllables] == [1, 1, 0, 1, 0]


def test_syllables_are_the_spoken_ones():
    prism, every = sba.transcribe("prism every")
    assert [own.letters for own in prism.syllables] == ["pri", "sm"]
    assert {len(own.syllables) for own in (every, *every.alternatives)} == {2, 3}


def test_verse_has_a_choice():
    [fire] = sba.transcribe("fire")
    assert {len(own.syllables) for own in (fire, *fire.alternatives)} == {1, 2}


def test_ipa_marks_stress_at_the_start_of_a_syllable():
    assert sba.transcribe("about", ipa=True)[0].phonemes == ["ə", "ˈb", "aʊ", "t"]


def test_a_users_words_override_every_rule():
    model = sba.Pronouncer()
    model.add("dr.\tD EH1 T ER0", "read\tR UW1 D", "approx.\tAH0 B AW1 T", "8 oz\tK AH1 P")
    text = "Dr. Lee has read approx. 8 oz"
    said = [" ".join(token.phonemes) for token in check_tokens(text, model=model)]
    assert said == ["D EH1 T ER0", "L IY1", "HH AE1 Z", "R UW1 D", "AH0 B AW1 T", "K AH1 P"]
    assert sba.transcribe("Dr. Lee")[0].spoken == "doctor"


def test_a_users_division_is_sung():
    model = sba.Syllabifier()
    model.add("fire", "bless-ed")
    sung = check_tokens("blessed fire", model=model)
    assert [[own.letters for own in token.syllables] for token in sung] == [
        ["bless", "ed"],
        ["fire"],
    ]


def test_one_warning_quotes_the_words_and_sums_up_the_repeats():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        sba.transcribe("The cat is кошка. " * 50)
    [warning] = caught
    assert "'кошка' (50 times in all)" in str(warning.message)
    assert "cat" not in str(warning.message)


@pytest.mark.parametrize("piece", ["word ", "7", "Dr. ", "a"])
def test_one_endless_line_is_read_in_constant_memory(piece):
    tracemalloc.start()
    blocks = (piece * 10_000 for _ in range(300))
    assert sum(map(len, line_passages(blocks, None))) > 100
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 1_000_000


def output(capsys, *arguments):
    assert main(["transcribe", *arguments]) == 0
    return capsys.readouterr().out


def test_the_command_prints_a_row_for_each_token(capsys):
    assert output(capsys, "2 windows") == "2\ttwo\tT UW1\nwindows\twin-dows\tW IH1 N . D OW0 Z\n"


def test_json_has_an_object_for_each_line(capsys):
    first, empty = map(json.loads, output(capsys, "--json", "A fire", "").splitlines())
    assert first["text"] == "A fire" and empty == {"text": "", "tokens": []}
    assert list(first["tokens"][1]) == list(sba.Token._fields)
    assert first["tokens"][1]["syllables"][0].keys() == {"letters", "phonemes", "stress"}


def test_lyrics_keep_the_text_around_the_words(capsys):
    sung = output(capsys, "--lyrics", "--separator", " -- ", "“Amazing grace,” 20 times!")
    assert sung == "“A -- maz -- ing grace,” twen -- ty times!\n"


def test_a_file_of_words_may_mix_divisions_and_pronunciations(capsys, tmp_path):
    (tmp_path / "a.txt").write_text("fire\nbless-ed\n")
    (tmp_path / "b.txt").write_text("gov't\tG AH1 V ER0 N M AH0 N T\n")
    options = ["--words", str(tmp_path / "a.txt"), "--words", str(tmp_path / "b.txt")]
    rows = output(capsys, *options, "fire gov't").splitlines()
    assert [row.count(" . ") for row in rows] == [0, 2]
