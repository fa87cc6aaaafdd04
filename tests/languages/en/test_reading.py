"""Reading aloud, against a lexicon small enough to show which rule answered."""

import random

import pytest

from sba.languages.en.aloud import read_aloud

LEXICON = {
    word: tuple(phonemes)
    for word, *phonemes in map(
        str.split,
        (
            "cat K AE1 T",
            "dog D AO1 G",
            "horse HH AO1 R S",
            "might M AY1 T",
            "who HH UW1",
            "going G OW1 IH0 NG",
            "'twas T W AH1 Z",
            "pate P EY1 T",
            "decor D EY0 K AO1 R",
            "learn L ER1 N",
            "re R IY1",
            "reel R IY1 L",
            "nato N EY1 T OW0",
        ),
    )
}


def words(token):
    return " ".join(part.word + "".join(part.endings) for part in read_aloud(token, LEXICON.get))


def sounds(token):
    parts = read_aloud(token, LEXICON.get)
    return " ".join(phoneme for part in parts for phoneme in part.finish(part.phonemes))


@pytest.mark.parametrize(
    ("token", "said"),
    [
        ("0", "zero"),
        ("117", "one hundred seventeen"),
        ("1,000,040", "one million forty"),
        ("1984", "nineteen eighty four"),
        ("1905", "nineteen oh five"),
        ("1800", "eighteen hundred"),
        ("2005", "two thousand five"),
        ("1,984", "one thousand nine hundred eighty four"),
        ("1960s", "nineteen sixty's"),
        ("42nd", "forty second"),
        ("20th", "twentieth"),
        ("2.05", "two point zero five"),
        (".5", "point five"),
        ("-3°", "minus three degrees"),
        ("$1", "one dollar"),
        ("£3.01", "three pounds one penny"),
        ("$0.99", "ninety nine cents"),
        ("€2bn", "two billion euros"),
        ("12%", "twelve percent"),
        ("7:05pm", "seven oh five p m"),
        ("3/4", "three quarters"),
        ("2⅓", "two and one third"),
        ("5–9", "five to nine"),
        ("042", "zero four two"),
        ("４２", "forty two"),
        ("XXIX", "twenty nine"),
        ("B52", "b fifty two"),
    ],
)
def test_numbers(token, said):
    assert words(token) == said


def test_a_number_too_long_to_name_is_read_digit_by_digit():
    assert words("7" * 30).split() == ["seven"] * 30


@pytest.mark.parametrize(
    ("token", "said"),
    [
        ("cat's", "K AE1 T S"),
        ("dog’s", "D AO1 G Z"),
        ("HORSE'S", "HH AO1 R S IH0 Z"),
        ("cat'd", "K AE1 T IH0 D"),
        ("who'll", "HH UW1 L"),
        ("dog'll", "D AO1 G AH0 L"),
        ("mightn't've", "M AY1 T AH0 N T AH0 V"),
        ("goin'", "G OW1 IH0 N"),
        ("’Twas", "T W AH1 Z"),
        ("‘cat’", "K AE1 T"),
        ("cat-dog", "K AE1 T D AO1 G"),
        ("(cat)—dog!", "K AE1 T D AO1 G"),
        ("c\xadat", "K AE1 T"),
        ("pâté", "P EY1 T EY2"),
        ("de\u0301cor", "D EY0 K AO1 R"),
        ("learnèd", "L ER1 N IH0 D"),
        ("NATO", "N EY1 T OW0"),
        ("NGOs", "EH1 N JH IY1 OW1 Z"),
        ("B.B.C.", "B IY1 B IY1 S IY1"),
    ],
)
def test_sounds(token, said):
    assert sounds(token) == said


@pytest.mark.parametrize(
    ("token", "said"),
    [
        ("catDog", "cat dog"),
        ("Q&A", "q and a"),
        ("cat&dog", "cat and dog"),
        ("cat@dog.org", "cat at dog dot org"),
        ("reël", "re el"),
        ("SCUBA", "scuba"),
        ("HDMI", "h d m i"),
        ("cat🐈dog", "cat dog"),
        ("Кошка", "кошка"),
        ("👩‍👩‍👧", ""),
        ("…", ""),
    ],
)
def test_words(token, said):
    assert words(token) == said


def test_any_token_is_read_as_words_that_are_not_empty():
    rng = random.Random(5)
    pieces = [*"asdXVI0129'’-.,:/&$%éèëß½²İ\u0301\u200d😀я", "n't", "'s", "cat", "th"]
    for _ in range(5000):
        token = "".join(rng.choices(pieces, k=rng.randint(1, 7)))
        assert all(part.word for part in read_aloud(token, LEXICON.get)), token
