import pytest

from sba.errors import SbaError
from sba.phonetics.ipa import is_ipa, keep_marks, to_arpabet, to_ipa


def arpabet(ipa):
    return " ".join(segment.arpabet for segment in to_arpabet(ipa))


def test_stress_stands_on_the_syllable_or_else_on_the_vowel():
    phonemes = ["AH2", "N", "D", "ER0", "S", "T", "AE1", "N", "D"]
    assert "".join(to_ipa(phonemes, (2, 4))) == "ˌʌndɚˈstænd"
    assert "".join(to_ipa(phonemes)) == "ˌʌndɚstˈænd"
    assert to_ipa(["B", "ER1", "CH"], ()) == ("ˈb", "ɝ", "tʃ")
    assert to_ipa(["ah0", "b", "aw", "t"]) == ("ə", "b", "aʊ", "t")


@pytest.mark.parametrize(
    ("ipa", "expected"),
    [
        ("əˈbaʊt", "AH0 B AW1 T"),
        ("/ˈtiːtʃə(r)/", "T IY1 CH AH0 R"),
        ("ˈt͡ʃɜːt͡ʃ", "CH ER1 CH"),
        ("n ʌ t ʃ ɛ l", "N AH1 T SH EH0 L"),
        ("n a ɪ t", "N AY1 T"),
        ("ˈɡəʊɪŋ", "G OW1 IH0 NG"),
        ("ˈdɹɔɪŋ", "D R AO1 IH0 NG"),
        ("nɪəʳ", "N IH1"),
        ("[ˈbʌʔn̩]", "B AH1 T AH0"),
        ("ˈwɔɾə˞", "W AO1 T ER0"),
        ("ˌkʰæŋɡəˈɹuː", "K AE2 NG G AH0 R UW1"),
        ("'ba:θ", "B AE1 TH"),
        ("maɪ̯nd", "M AY1 N D"),
        ("ɪkspleɪn", "IH0 K S P L EY1 N"),
        ("", ""),
    ],
)
def test_ipa_as_dictionaries_write_it(ipa, expected):
    assert arpabet(ipa) == expected


def test_every_phoneme_survives_the_round_trip():
    vowels = "AA AE AH AO AW AY EH ER EY IH IY OW OY UH UW"
    consonants = "B CH D DH F G HH JH K L M N NG P R S SH T TH V W Y Z ZH"
    for vowel in vowels.split():
        for consonant in consonants.split():
            word = [consonant, vowel + "1", consonant, vowel + "0"]
            for space in ("", " "):
                assert arpabet(space.join(to_ipa(word, (2,)))).split() == word


def test_segments_point_into_the_string():
    ipa = "/əˈd͡ʒɔɪ̯n/"
    assert [ipa[s.start : s.end] for s in to_arpabet(ipa)] == ["ə", "ˈd͡ʒ", "ɔɪ̯", "n"]


@pytest.mark.parametrize(
    ("ipa", "expected"), [("mɪsˈteɪk", (3,)), ("mɪs.teɪk", (3,)), ("mɪstˈeɪk", (2,))]
)
def test_the_writers_own_marks_win(ipa, expected):
    assert keep_marks(ipa, to_arpabet(ipa), (2,)) == expected


def test_notations_are_told_apart():
    assert not any(map(is_ipa, ["K AE1 T", "k ae t", "AH0 . B AW1 T", "K QQ T"]))
    assert all(map(is_ipa, ["kæt", "b i t", "ə"]))


def test_unknown_symbols_are_named():
    with pytest.raises(SbaError, match="'ʘ'"):
        to_arpabet("aʘa")
    with pytest.raises(SbaError, match="'QQ'"):
        to_ipa(["K", "QQ"])
