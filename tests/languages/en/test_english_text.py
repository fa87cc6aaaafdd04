"""The kinds of English word that syllable tools get wrong, with the bundled models."""

import unicodedata

import pytest

import sba

COUNTS = {
    "vowels in two syllables": "truest 2, newest 2, drying 2, skiing 2, gooey 2, deist 2, dewy 2, "
    "sprier 2, wryest 2, atheist 3, seeing 2, poet 2, chaos 2, radioing 4, snowiest 3",
    "sounded -ed": "naked 2, wicked 2, rugged 2, sacred 2, jagged 2, quadruped 3, hatred 2, "
    "wanted 2, faded 2, retweeted 3",
    "silent -ed": "phased 1, vanished 2, borrowed 2, jumped 1, ashamed 2, unfollowed 3, vaped 1",
    "silent -es": "caves 1, stones 1, tomatoes 3, vapes 1, hashtags 2, smartphones 2",
    "plural of a rare word": "theists 2, bipeds 2, quadrupeds 3, gametes 2",
    "sounded -es": "places 2, judges 2, recipes 3, inboxes 3, namespaces 3",
    "syllable without a vowel letter": "prism 2, rhythm 2, tourism 3, spasms 2, veganism 4, "
    "druidism 4, ableism 4, hmm 1",
    "contraction": "it's 1, we're 1, you've 1, isn't 2, don't 1, shouldn't've 3, that'll 2",
    "possessive": "cat's 1, horse's 2, horses' 2, walrus's 3, giraffe's 2",
    "compound": "ice-cream 2, mother-in-law 4, stone-age 2, make-believe 3, come/go 2",
    "accent": "cliché 2, résumé 3, touché 2, sautéed 2, passé 2, flambé 2, crêpe 1, jalapeño 4, "
    "consommé 3, outré 2, Chloë 2",
    "diaeresis": "coöperate 4, reëlect 3, naïve 2, zoölogy 4, oöcyte 3, preëmpt 2",
    "number": "7 2, 1999 5, 101 4, 3rd 1, 0.5 4, $20 4, 1,000,000 3",
    "acronym": "FBI 3, NASA 2, U.S. 2, HTML 4, WWW 9, PDFs 3, XKCD 4",
}
DIVISIONS = {
    "one-letter syllable": "a-bout o-pen i-de-a u-nit an-i-mal e-qual",
    "one syllable": "our through strength they queue whose",
    "inflection": "print-ers talked jumped want-ed run-ning box-es makes",
    "case kept": "Win-dows GAR-DEN Ta-bles",
    "accent kept": "ca-fé fa-çade co-öp-er-ate dé-cor",
    "digits": "1999 3.14 1,000 42nd",
}


def counts_of(kind):
    return {word: int(count) for word, count in map(str.split, COUNTS[kind].split(", "))}


@pytest.mark.parametrize("kind", COUNTS)
def test_counts(kind):
    expected = counts_of(kind)
    assert {word: sba.count_syllables(word) for word in expected} == expected


@pytest.mark.parametrize(
    "change",
    [
        "“{}!”".format,
        "({}),".format,
        "🙂{}🙂".format,
        lambda word: word.replace("'", "’"),
        lambda word: unicodedata.normalize("NFD", word),
        str.upper,
        str.capitalize,
        sba.hyphenate,
    ],
)
def test_the_way_of_writing_changes_no_count(change):
    words = [word for kind in COUNTS if kind != "acronym" for word in counts_of(kind)]
    counts = {word: sba.count_syllables(word) for word in words}
    assert {word: sba.count_syllables(change(word)) for word in words} == counts


@pytest.mark.parametrize("kind", DIVISIONS)
def test_divisions(kind):
    expected = DIVISIONS[kind].split()
    assert ["-".join(sba.syllabify(word.replace("-", ""))) for word in expected] == expected


@pytest.mark.parametrize("text", ["[NATO];", "(HTTPS),", "“NASDAQ”", "RUN-NING", "WIN-DOWS."])
def test_capitals_are_hyphenated_and_acronyms_are_not(text):
    assert sba.hyphenate(text.replace("-", ""), "-") == text


@pytest.mark.parametrize(
    ("word", "phonemes"),
    [
        ("She's", "SH IY1 Z"),
        ("We’ll", "W IY1 L"),
        ("left-to-right", "L EH1 F T T UW1 R AY1 T"),
        ("aalborg", "AO1 L B AO0 R G"),  # its line in CMUdict ends in a comment
        ("12", "T W EH1 L V"),
    ],
)
def test_pronunciations(word, phonemes):
    assert sba.pronounce(word) == phonemes.split()


@pytest.mark.parametrize(
    "divided",
    [
        "R IH1 NG . IH0 NG",
        "HH AE1 NG . ER0",
        "L AO1 NG . IH0 SH",
        "S T R EH1 NG K TH S",
        "T W EH1 L F TH S",
        "CH EY1 N JH . M AH0 N T",
        "L AA1 R JH . L IY0",
    ],
)
def test_phonemes(divided):
    model = sba.Syllabifier(phonemes=True)
    assert " . ".join(model.syllabify(divided.replace(" .", ""))) == divided


def test_a_word_within_the_limit_may_have_more_phonemes_than_it():
    [best] = sba.Pronouncer().analyze("axo" * 85)
    assert len(best.phonemes) > best.phoneme_boundaries[-1] > 256
