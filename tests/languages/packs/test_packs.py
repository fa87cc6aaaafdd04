"""The four packs as they ship. The expected answers are model-labelled."""

import pickle
import random

import pytest
from pack_tools import CODES, PACKS, forget_languages, register_own_packs

import sba
from sba.integrations.pyphen import Pyphen


@pytest.fixture(scope="module", autouse=True)
def installed(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        register_own_packs(patch, tmp_path_factory.mktemp("site"))
        yield
    forget_languages()


@pytest.mark.parametrize("code", CODES)
def test_a_pack_is_data_of_at_most_6_mb_with_its_terms(code):
    files = [path for path in (PACKS / code / f"sba_language_{code}").iterdir() if path.is_file()]
    assert sum(path.stat().st_size for path in files) <= 6_000_000
    assert {"NOTICE", "language.toml"} <= {path.name for path in files}


@pytest.mark.parametrize(
    ("code", "divided"),
    [
        ("de", "Fens-ter Zu-cker Kaf-fee-ma-schi-nen-re-pa-ra-tur Re-gen-wurm-zucht-an-la-ge"),
        ("es", "ven-ta-na pa-ís mur-cié-la-go ciu-dad"),
        ("fr", "fe-nê-tre l'hom-me jus-qu'à au-jour-d'hui"),
        ("it", "fi-ne-stra ac-qua del-l'ar-te l'uo-mo"),
    ],
)
def test_divisions(code, divided):
    words = divided.replace("-", "").split()
    assert " ".join("-".join(sba.syllabify(word, language=code)) for word in words) == divided


@pytest.mark.parametrize(
    ("code", "word", "ipa"),
    [
        ("de-AT", "Fenster", "ˈfɛnstɐ"),
        ("es_MX", "ventana", "benˈtana"),
        ("fr", "l'homme", "lɔm"),
        ("it", "dell'arte", "delˈlarte"),
    ],
)
def test_pronunciations(code, word, ipa):
    assert "".join(sba.pronounce(word, language=code, ipa=True)) == ipa


@pytest.mark.parametrize(
    ("code", "text", "said", "count"),
    [
        ("de", "z. B. 21 € am 3. Mai", "zum Beispiel einundzwanzig Euro am dritte Mai", 13),
        ("es", "Sra. Paz, 3,5 %", "señora Paz tres coma cinco por ciento", 12),
        ("fr", "M. Roy a 1 200 chats", "monsieur Roy a mille deux cents chats", 8),
        ("it", "il 1º di -2", "il primo di meno due", 8),
    ],
)
def test_text_is_read_aloud(code, text, said, count):
    assert " ".join(token.spoken for token in sba.transcribe(text, language=code)) == said
    assert sba.count_syllables(text, language=code) == count


@pytest.mark.parametrize(
    ("code", "broken"), [("es", "poe-sía"), ("it", "pau-ra"), ("fr", "exer-cice"), ("de", "Ofen")]
)
def test_each_language_hyphenates_by_its_own_conventions(code, broken):
    word = broken.replace("-", "")
    assert sba.hyphenate(word, "-", language=code) == broken == Pyphen(lang=code).inserted(word)


def test_derived_rows_claim_no_dictionarys_authority():
    assert sba.Syllabifier(language="es").analyze("ventana")[0].source == "analogy"
    assert sba.Syllabifier(language="fr").analyze("maison")[0].source == "lexicon"


def test_a_model_of_a_pack_explains_takes_words_and_pickles():
    model = sba.Syllabifier(language="it")
    assert "fi-ne-stra" in str(model.explain("finestra"))
    model.add("week-end")
    assert pickle.loads(pickle.dumps(model)).syllabify("weekend") == ["week", "end"]


@pytest.mark.filterwarnings("ignore::sba.SbaWarning")
@pytest.mark.parametrize("code", CODES)
def test_any_text_is_read(code):
    rng = random.Random(3)
    pieces = [*"aeSNß019 ,.'’-%€º½٣İ😀я\u0301", "l'", "dell'", "Dr.", "z. B.", "000", "er", "casa"]
    for _ in range(400):
        text = "".join(rng.choices(pieces, k=rng.randint(1, 8)))
        tokens = sba.transcribe(text, language=code)
        assert all(text[token.start : token.end] == token.text for token in tokens)
        assert sba.count_syllables(text, language=code) == sum(len(t.syllables) for t in tokens)
        assert sba.pronounce(text, language=code) == [p for t in tokens for p in t.phonemes], text
        assert sba.hyphenate(text, language=code).replace("\xad", "") == text
        assert "".join(sba.syllabify(text, language=code)) == text
