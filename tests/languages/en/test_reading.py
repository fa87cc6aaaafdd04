"""How English text is read aloud. The expected readings are model-labelled."""

import re

import pytest

import sba


def words(text):
    return " ".join(token.spoken for token in sba.transcribe(text)).lower()


def sounds(text):
    return " ".join(sba.pronounce(text))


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
        ("1960s", "nineteen sixties"),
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
        ("GORSE'S", "G AO1 R S IH0 Z"),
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
        ("de\u0301cor", "D EY0 K AO1 R"),
        ("learnèd", "L ER1 N IH0 D"),
        ("NATO", "N EY1 T OW0"),
        ("QRXs", "K Y UW1 AA1 R EH1 K S IH0 Z"),
        ("B.B.C.", "B IY1 B IY1 S IY1"),
    ],
)
def test_sounds(token, said):
    assert sounds(token) == said


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Q&A", "q and a"),
        ("cat&dog", "cat and dog"),
        ("cat@dog.org", "cat at dog dot org"),
        ("cat🐈dog", "cat dog"),
        ("👩‍👩‍👧 …", ""),
        ("Dr. Lee lives on Elm Dr.", "doctor lee lives on elm drive"),
        ("St. Anne is on 5th St.", "saint anne is on fifth street"),
        ("I said no. 7 people left.", "i said no seven people left"),
        ("See No. 12 on p. 4", "see number twelve on page four"),
        ("$1.5 billion", "one point five billion dollars"),
        ("8 oz, 1 lb and a 6-ft wall", "eight ounces one pound and a six foot wall"),
        ("3 in a row", "three in a row"),
        ("at 9 pm on Jan. 2, 2019", "at nine p m on january second twenty nineteen"),
        ("2024-03-01", "march first twenty twenty four"),
        ("they won 3-1", "they won three to one"),
        ("call 555-0142", "call five five five zero one four two"),
        ("Henry VIII read Act II", "henry the eighth read act two"),
        ("Then I left", "then i left"),
        ("7 - 2 = 5", "seven minus two equals five"),
        ("F# and A+", "f sharp and a plus"),
    ],
)
def test_words_in_context(text, said):
    assert words(text) == said


@pytest.mark.parametrize(
    ("text", "phonemes"),
    [
        ("we *live* here", "L IH1 V"),
        ("a *live* album", "L AY1 V"),
        ("they will *record* it", "R IH0 K AO1 R D"),
        ("the *record* shows", "R EH1 K ER0 D"),
        ("she has *read* it", "R EH1 D"),
        ("to *read* it", "R IY1 D"),
        ("*wind* it up", "W AY1 N D"),
        ("*close* to home", "K L OW1 S"),
        ("about to *close* down", "K L OW1 Z"),
        ("*lead* poisoning", "L EH1 D"),
        ("he *uses* a pen", "Y UW1 Z IH0 Z"),
        ("the *Polish* army", "P OW1 L IH0 SH"),
    ],
)
def test_heteronyms(text, phonemes):
    start = text.index("*")
    [token] = [own for own in sba.transcribe(re.sub(r"\*", "", text)) if own.start == start]
    assert token.phonemes == phonemes.split()
    assert token.alternatives


def test_a_heteronym_is_hyphenated_only_where_its_context_is_sure():
    assert sba.hyphenate("They will record the record.", "-") == "They will re-cord the rec-ord."
    assert sba.hyphenate("record", "-") == "record"


def test_wikipedias_heteronyms(reference_data):
    import homographs

    with pytest.warns(sba.SbaWarning):  # some sentences quote other scripts
        right = [mark for _, mark in homographs.marks(homographs.by_sba)]
    assert len(right) > 2500 and sum(right) >= 0.9 * len(right)
