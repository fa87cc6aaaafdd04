"""The bundled English as it ships. The expected answers are model-labelled."""

import warnings
from importlib.resources import files

import pytest

import sba


def test_credit_and_terms_ship_beside_at_most_25_mb_of_data():
    folder = files("sba") / "languages" / "en" / "data"
    notice = (folder / "NOTICE").read_text("utf-8")
    for name in ("Webster", "Carnegie Mellon University", "Grady Ward", "Hasegawa-Johnson"):
        assert name in notice
    assert sum(len(file.read_bytes()) for file in folder.iterdir()) <= 25_000_000


DIVISIONS = {
    "printed": "pipe-line aer-i-al grav-i-ta-tion-al is ca-fé log-i-cal some-one Mc-Coy need-less",
    "the same letters as an accented word": "rose charge cure lame re-tire ex-pose",
    "a regular form, not an older word": "hard-er pass-es trac-es dives",
    "prefix": "re-blog un-mute re-ping non-toast-ed",
    "compound": "cat-food snow-globe doom-scroll-ing soup-spoon",
    "inflection": "vaped yeet-ed mu-mus tooth-aches",
    "mixed case": "Git-Hub You-Tube Pow-er-Shell",
    "dropped g": "mak-in' run-nin' see-in'",
}


@pytest.mark.parametrize("kind", DIVISIONS)
def test_divisions(kind):
    expected = DIVISIONS[kind].split()
    assert ["-".join(sba.syllabify(word.replace("-", ""))) for word in expected] == expected


@pytest.mark.parametrize(
    ("word", "stem", "rest"),
    [
        ("emojis", "emoji", "Z"),
        ("googles", "google", "Z"),
        ("organise", "organize", ""),
        ("couldnt", "couldn't", ""),
        ("pleeease", "please", ""),
        ("noooo", "no", ""),
    ],
)
def test_a_word_is_said_as_its_known_part(word, stem, rest):
    assert sba.pronounce(word) == sba.pronounce(stem) + rest.split()


def test_the_forms_of_an_added_word_follow_it():
    speaker = sba.Pronouncer()
    speaker.add("nginx\tEH1 N JH IH0 N EH2 K S")
    assert speaker.pronounce("nginxes") == [*speaker.pronounce("nginx"), "IH0", "Z"]
    assert sba.count_syllables("nginx's", model=speaker) == 4


def test_only_a_dictionarys_row_claims_to_be_certain():
    model = sba.Syllabifier()
    [printed], (guessed, *_) = model.analyze("compute"), model.analyze("zuckerberg")
    assert (printed.source, printed.probability) == ("lexicon", 1)
    assert guessed.source == "analogy" and 0 < guessed.probability < 1


@pytest.mark.parametrize(
    ("word", "commonest"), [("wind", "W IH1 N D"), ("segue", "S EH1 G W EY0"), ("AI", "EY2 AY1")]
)
def test_the_commonest_reading_comes_first(word, commonest):
    assert sba.pronounce(word) == commonest.split()


def test_an_accented_word_gives_no_warning():
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        assert sba.count_syllables("smörgåsbord, piñatas and crèmes brûlées") == 10


def test_a_very_long_word_keeps_its_sure_breaks():
    assert sba.hyphenate("pneumonoultramicroscopicsilicovolcanoconiosis", "-").count("-") >= 8


def test_the_words_that_were_left_out(reference_data):
    import english as benchmark

    moby, model = benchmark.unseen(), sba.Syllabifier()
    assert len(moby) > 10_000
    assert [word for word in moby if model.analyze(word)[0].source == "lexicon"] == []
    figures = list(benchmark.own_row("sba", moby, model).values())
    right, found, wrong = map(float, figures[2:])
    assert right >= 91.5 and found >= 90 and wrong <= 1
