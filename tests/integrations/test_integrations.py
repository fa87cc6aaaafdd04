"""The drop-ins, beside the packages that they stand in for or plug into."""

import inspect
import pickle
from importlib import import_module

import pytest

import sba
from sba.integrations.pyphen import Pyphen

LEXICON = ["win-dow", "ab-nor-mal", "a-ban-don", "ca-ma-ra-de"]


@pytest.fixture
def lexicon(tmp_path):
    path = tmp_path / "words.txt"
    path.write_text("\n".join(LEXICON))
    return path


@pytest.fixture(scope="module")
def pyphen():
    return pytest.importorskip("pyphen")


@pytest.mark.parametrize("name", ["__init__", "positions", "inserted", "iterate", "wrap"])
def test_pyphen_has_the_same_arguments(pyphen, name):
    def arguments(kind):
        found = inspect.signature(getattr(kind, name)).parameters.values()
        return [(p.name, p.kind, p.default) for p in found]

    assert arguments(Pyphen) == arguments(pyphen.Pyphen)


@pytest.mark.parametrize(("left", "right"), [(2, 2), (1, 1), (0, 0), (3, 2), (2, 4)])
def test_pyphen_answers_alike_given_the_same_breaks(pyphen, tmp_path, left, right):
    patterns = tmp_path / "hyph_xx.dic"
    patterns.write_text("UTF-8\n" + "".join(f".{word.replace('-', '1')}.\n" for word in LEXICON))
    theirs = pyphen.Pyphen(patterns, left=left, right=right)
    ours = Pyphen(sba.Syllabifier(LEXICON, "classic"), left=left, right=right)
    for word in ("", "a", "window", "Abnormal", "ABANDON", "camarade"):
        assert ours.positions(word) == theirs.positions(word)
        assert ours.inserted(word) == theirs.inserted(word)
        assert ours.inserted(word, "\xad") == theirs.inserted(word, "\xad")
        assert list(ours.iterate(word)) == list(ours(word)) == list(theirs(word))
        for width in range(10):
            assert ours.wrap(word, width) == theirs.wrap(word, width)
            assert ours.wrap(word, width, "==") == theirs.wrap(word, width, "==")


@pytest.mark.parametrize("lang", [None, "en", "en_US", "en-GB", "EN_us.UTF-8"])
def test_pyphen_in_english(lang):
    assert Pyphen(lang=lang, cache=False).inserted("Abnormal,") == "Ab-nor-mal,"


def test_pyphen_minimums_can_be_changed_and_it_pickles():
    dictionary = Pyphen(lang="en")
    dictionary.positions("abnormal").clear()
    assert dictionary.positions("abnormal") == [2, 5]
    dictionary.left = 3
    assert pickle.loads(pickle.dumps(dictionary)).positions("abnormal") == [5]


def test_pyphen_takes_a_lexicon_or_a_model(lexicon, tmp_path):
    sba.Syllabifier(lexicon, "classic").save(tmp_path / "model")
    for path in (lexicon, str(tmp_path / "model")):
        assert Pyphen(path).inserted("camarade") == "ca-ma-ra-de"


def test_pyphen_refuses_a_language_that_nobody_has():
    with pytest.raises(KeyError, match="'tlh' is not installed"):
        Pyphen(lang="tlh")


def test_nltk(lexicon):
    api = pytest.importorskip("nltk.tokenize.api")
    from sba.integrations.nltk import SyllableTokenizer

    tokenizer = SyllableTokenizer()
    assert isinstance(tokenizer, api.TokenizerI)
    assert tokenizer.tokenize_sents(["Abnormal", ""]) == [["Ab", "nor", "mal"], []]
    text = " an abnormal\n window, 42"
    syllables = ["an", "ab", "nor", "mal", "win", "dow,", "42"]
    assert tokenizer.tokenize(text) == syllables
    assert [text[start:end] for start, end in tokenizer.span_tokenize(text)] == syllables
    assert SyllableTokenizer(lexicon).tokenize("camarade") == ["ca", "ma", "ra", "de"]
    with pytest.warns(sba.SbaWarning, match="longer"):
        assert tokenizer.tokenize("la" * 200 + " window") == ["la" * 200, "win", "dow"]


@pytest.fixture(scope="module")
def spacy():
    module = pytest.importorskip("spacy")
    import_module("sba.integrations.spacy")
    return module


@pytest.fixture(scope="module")
def nlp(spacy):
    pipeline = spacy.blank("en")
    pipeline.add_pipe("sba_syllables")
    return pipeline


def marks(doc):
    return [(token._.syllables, token._.syllables_count) for token in doc]


def test_spacy_sets_both_attributes(nlp):
    assert marks(nlp("Abnormal,  17 🙂")) == [
        (["Ab", "nor", "mal"], 3),
        (None, None),
        (None, None),
        (["17"], 3),
        (None, None),
    ]
    assert marks(nlp("")) == []


@pytest.mark.parametrize("text", ["I don't, he didn’t", "the horse's and the cat's", "we'd've won"])
def test_spacy_counts_a_contraction_once(nlp, text):
    assert sum(token._.syllables_count or 0 for token in nlp(text)) == sba.count_syllables(text)


def test_a_spacy_pipeline_and_its_documents_can_be_saved(spacy, nlp, tmp_path):
    doc = nlp("An abnormal window")
    nlp.to_disk(tmp_path)
    assert marks(spacy.load(tmp_path)(doc.text)) == marks(doc)
    assert marks(pickle.loads(pickle.dumps(nlp.get_pipe("sba_syllables")))(doc)) == marks(doc)
    copy = spacy.tokens.Doc(nlp.vocab).from_bytes(doc.to_bytes())
    assert [token._.syllables_count for token in copy] == [1, 3, 2]


def test_spacy_in_another_language_takes_a_model(spacy, lexicon):
    nlp = spacy.blank("nl")
    nlp.add_pipe("sba_syllables", config={"model": str(lexicon)})
    assert marks(nlp("camarade!")) == [(["ca", "ma", "ra", "de"], 4), (None, None)]
