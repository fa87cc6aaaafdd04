"""The models that need no lexicon, on words as English writes them."""

import pickle
import subprocess
import sys

import pytest

import sba
from sba.phonetics.ipa import is_vowel


@pytest.mark.parametrize(
    "divided",
    [
        "Ab|nor|mal",
        "com|put|er’s",
        "would|n't",
        "don't",
        "they'd've",
        "wine-|bot|tle",
        "na|ïve",
        "na|i\u0308ve",
        "co|öp|er|ate",
        "ca|fé",
        "2014",
        "21st",
    ],
)
def test_spellings(divided):
    assert sba.syllabify(divided.replace("|", "")) == divided.split("|")


def test_a_sounded_final_e_keeps_its_syllable():
    assert [len(sba.syllabify(word)) for word in ("résumé", "exposé", "Brontë")] == [3, 3, 2]


@pytest.mark.parametrize(
    ("phonemes", "syllables"),
    [
        ("AE0 B N AO1 R M AH0 L", ["AE0 B", "N AO1 R", "M AH0 L"]),
        ("AE B N AO R M AH L", ["AE B", "N AO R", "M AH L"]),
        ("ae b n ao r m ax l", ["ae b", "n ao r", "m ax l"]),
        (["HH", "AE1", "N", "D", "B", "UH2", "K"], ["HH AE1 N D", "B UH2 K"]),
        ("æbˈnɔɹməl", ["æb", "ˈnɔɹ", "məl"]),
        ("/əˈbaʊt/", ["/ə", "ˈbaʊt/"]),
        ("ˈw ɪ n d oʊ", ["ˈw ɪ n", "d oʊ"]),
        ("SH", ["SH"]),
    ],
)
def test_phonemes_in_arpabet_or_ipa(phonemes, syllables):
    assert sba.Syllabifier(phonemes=True).syllabify(phonemes) == syllables


@pytest.mark.parametrize("mode", ["plain", "perfect", "series", "parallel"])
def test_every_mode_reads_aloud(mode):
    model = sba.Pronouncer(mode=mode)
    assert model.pronounce("12") == model.pronounce("twelve")
    assert model.pronounce("Vocabulary’ll") == [*model.pronounce("vocabulary"), "L"]
    assert model.pronounce("cat/dog") == ["K", "AE1", "T", "D", "AO1", "G"]
    (analysis,) = model.analyze("blin-ter" if mode == "perfect" else "blinter")
    assert " ".join(analysis.phonemes) == "B L IH1 N T ER0"
    assert (analysis.phoneme_boundaries, analysis.source) == ((4,), "analogy")


@pytest.mark.parametrize("word", ["1,234", "zorblax's", "text-to-speech", "NBCs", "wouldn't've"])
def test_each_spoken_syllable_has_one_vowel(word):
    (analysis,) = sba.Pronouncer().analyze(word)
    assert len(analysis.phoneme_boundaries) + 1 == sum(map(is_vowel, analysis.phonemes))


def test_ipa_marks_stress_at_the_start_of_the_syllable():
    assert "".join(sba.pronounce("about", ipa=True)) == "əˈbaʊt"


def test_another_script_is_named_and_not_pronounced():
    with pytest.warns(sba.SbaWarning, match="'д', 'а'"):
        assert sba.pronounce("да") == []


def test_added_words_stay_in_their_own_model():
    model = sba.Syllabifier()
    model.add("abn-ormal")
    assert model.syllabify("Abnormal") == ["Abn", "ormal"]
    assert sba.Syllabifier().syllabify("abnormal") == sba.syllabify("abnormal") != ["abn", "ormal"]


def test_a_pickled_model_still_reads_english():
    model = pickle.loads(pickle.dumps(sba.Syllabifier(phonemes=True)))
    assert model.syllabify("ˈwɪndoʊ") == ["ˈwɪn", "doʊ"]


def test_classic_is_indexed_from_the_bundled_entries():
    (analysis,) = sba.Syllabifier(method="classic", strategies="11111").analyze("blimmon")
    assert (analysis.syllables, analysis.probability) == (["blim", "mon"], None)


def test_the_command_imports_nothing_heavy():
    script = "import sys, sba.cli; sba.cli.main(['syllabify', 'zorbul']); print(*sys.modules)"
    out = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert out.startswith("zorbul\tzor-bul\n")
    assert {"numpy", "tqdm", "sba.evaluation", "sba.pronouncer"}.isdisjoint(out.split())
