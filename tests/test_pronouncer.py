import pytest
import toy

import sba


@pytest.fixture(scope="module")
def model():
    return sba.Pronouncer(toy.SPOKEN, "classic")


@pytest.mark.parametrize("method", ["classic", "learned"])
@pytest.mark.parametrize("mode", ["plain", "perfect", "series", "parallel"])
def test_every_mode_pronounces_a_new_word(method, mode):
    model = sba.Pronouncer(toy.LINES, method, mode=mode)
    (analysis,) = model.analyze("Men-der" if mode == "perfect" else "Mender")
    assert analysis.phonemes == ["M", "EH1", "N", "D", "ER0"]
    assert analysis.syllables == (None if mode == "plain" else ["Men", "der"])
    assert analysis.phoneme_boundaries == (None if mode == "plain" else (3,))


def test_the_perfect_mode_chooses_among_homographs_by_their_division():
    model = sba.Pronouncer(toy.LINES, "classic", mode="perfect")
    assert model.pronounce("rec-ord")[1] == "EH1"
    assert model.pronounce(["re", "cord"])[1] == "IH0"


def test_several_pronunciations_keep_the_order_of_the_lexicon(model):
    assert [(a.phonemes[1], a.probability) for a in model.analyze("record", 5)] == [
        ("EH1", 0.5),
        ("IH0", 0.5),
    ]


def test_an_entry_that_cannot_be_aligned_is_counted_and_looked_up():
    spelled = "D AH1 B AH0 L Y UW0 S IY1"
    model = sba.Pronouncer([*toy.SPOKEN, f"wc\t{spelled}"], "classic")
    assert model.pronounce("WC") == spelled.split()
    assert model._engine.counts == (len(toy.SPOKEN) + 1, len(toy.SPOKEN), 1)


def test_a_compound_is_its_parts(model):
    assert model.pronounce("Cat-box sand") == [
        phoneme for word in ("cat", "box", "sand") for phoneme in model.pronounce(word)
    ]
    assert [a.probability for a in model.analyze("record record", 9)] == [0.25] * 4


@pytest.mark.parametrize(("word", "letter"), [("cát", "á"), ("caжt", "ж"), ("cat5", "5")])
def test_an_unknown_letter_is_named(model, word, letter):
    with pytest.warns(sba.SbaWarning, match=f"no '{letter}'.*{word}"):
        (analysis,) = model.analyze(word)
    assert (analysis.phonemes[0], analysis.source) == ("K", "fallback")


@pytest.mark.parametrize("method", ["classic", "learned"])
@pytest.mark.parametrize("mode", ["plain", "series", "parallel"])
def test_an_added_word_is_aligned_and_bears_on_its_relatives(method, mode):
    model = sba.Pronouncer(toy.LINES, method, mode=mode)
    model.add("жandal\tZH AE1 N D AH0 L")
    assert model.analyze("жandal")[0].source == "lexicon"
    assert model.pronounce("жander")[:3] == ["ZH", "AE1", "N"]


def test_a_count_chooses_among_variants():
    model = sba.Pronouncer([*toy.LINES, "fire\tF AY1 . ER0", "fire\tF AY1 R"], "classic")
    assert model.pronounce("fire", count=1) == ["F", "AY1", "R"]


def test_ipa(model):
    assert model.pronounce("cat", ipa=True) == ["k", "ˈæ", "t"]


@pytest.mark.parametrize(
    ("lexicon", "mode", "message"),
    [
        (toy.DIVIDED, "plain", "no pronunciations"),
        (toy.SPOKEN, "perfect", "no syllables"),
        (toy.SPOKEN, "series", "no syllables"),
        (toy.SPOKEN, "parallel", "no syllables"),
        (toy.LINES, "serial", "unknown mode 'serial'"),
        (None, "serial", "unknown mode 'serial'"),
    ],
)
def test_a_mode_that_cannot_be_served_is_refused(lexicon, mode, message):
    with pytest.raises(sba.SbaError, match=message):
        sba.Pronouncer(lexicon, mode=mode)


def test_a_long_word_is_refused(model):
    with pytest.raises(sba.SbaError, match="257 symbols"):
        model.pronounce("a" * 257)
