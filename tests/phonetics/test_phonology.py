import pytest

from sba.phonetics import phonology
from sba.phonetics.phonology import Phone, describe, find_notation, find_vowels


@pytest.mark.parametrize(
    ("symbols", "notation", "vowels"),
    [
        ("AE0 B N AO1 R M AH0 L", "ARPAbet", "AE0 AO1 AH0"),
        ("ae b n ao r", "ARPAbet", "ae ao"),
        ("t͡ʃ aɪ l d ɑ̃ n̩ iː i̯ pʰ", "IPA", "aɪ ɑ̃ n̩ iː"),
        ("@ b n c r m L X", "NETtalk", "@ c L"),
    ],
)
def test_the_notation_and_its_vowels_are_found(symbols, notation, vowels):
    assert find_notation(symbols.split(), True) == notation
    assert find_vowels(symbols.split(), True) == set(vowels.split())


def test_vowel_letters_may_have_accents_and_other_scripts():
    assert find_vowels("débâcle'ßωλмя", False) == set("éâeωя")


def test_an_unknown_notation_or_script_has_no_vowels():
    assert find_vowels(["b", "§", "a"], True) is None
    assert phonology.nearest_notation(["b", "§", "a"]) == ("IPA", ["§"])
    assert find_vowels("かたな", False) is None


@pytest.mark.parametrize(
    ("notation", "rising"),
    [
        ("ARPAbet", "T D S Z N L R W AA1"),
        ("IPA", "t d s z n l ɹ w ɑ"),
        ("NETtalk", "t d s z n l r w a"),
    ],
)
def test_sonority_has_nine_levels(notation, rising):
    assert [describe(symbol, notation).sonority for symbol in rising.split()] == list(range(9))


def test_an_affricate_is_a_stop_at_the_place_of_its_release():
    expected = Phone(phonology.VOICELESS_STOP, "palatal")
    assert describe("t͡ʃ", "IPA") == describe("CH", "ARPAbet") == expected
