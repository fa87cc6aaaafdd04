"""The calls that the originals take, and the languages that only they have."""

import subprocess
import sys

import nltk.tokenize
import pyphen
import pytest

import sba
from sba.integrations import models
from sba.integrations.nltk import SyllableTokenizer
from sba.integrations.pyphen import LANGUAGES, Pyphen, language_fallback

RENDER = """
import sys
import sba.integrations.pyphen
sys.modules["pyphen"] = sba.integrations.pyphen
import weasyprint

style = "<style>p { width: 1em; hyphens: auto; "
style += "hyphenate-character: '~'; hyphenate-limit-chars: 5 2 3 }</style>"
page = weasyprint.HTML(string=style + sys.argv[1]).render().pages[0]
print("".join(box.text for box in page._page_box.descendants() if hasattr(box, "text")))
"""


def test_pyphens_names_resolve_as_they_do_there():
    assert set(pyphen.LANGUAGES) <= set(LANGUAGES)
    for name in ("en-US", "en_Latn_US", "EN", "nl-BE", "sr-Latn", "xx", ""):
        assert language_fallback(name) == pyphen.language_fallback(name)
    assert Pyphen(LANGUAGES["en_US"]).inserted("abnormal") == "ab-nor-mal"


@pytest.mark.parametrize("how", [{"lang": "hu"}, {"filename": pyphen.LANGUAGES["hu"]}])
def test_pyphen_answers_for_other_languages_and_for_patterns(how):
    ours, theirs = Pyphen(**how), pyphen.Pyphen(**how)
    ours.left = theirs.left = 3
    word = "kulissza"  # its break changes the spelling
    assert ours.inserted(word) == theirs.inserted(word) == "kulisz-sza"
    assert list(ours(word)) == list(theirs(word))
    assert ours.wrap(word, 7) == theirs.wrap(word, 7)
    assert ours.positions(word) == theirs.positions(word)


def test_without_pyphen_a_missing_language_says_what_would_help(monkeypatch):
    monkeypatch.setattr(models, "PYPHEN", None)
    with pytest.raises(KeyError, match=r"'hu' is not installed.*with Pyphen installed"):
        Pyphen(lang="hu")


def test_nltks_arguments():
    for tokenizer in (SyllableTokenizer("en"), SyllableTokenizer(lang="en-US")):
        assert tokenizer.tokenize("abnormal") == sba.syllabify("abnormal")
    assert SyllableTokenizer("nl").tokenize("lettergreep") == ["let", "ter", "greep"]
    hierarchy = ["aeiou", "lmnr", "sf", "bcdgtkp"]
    theirs = nltk.tokenize.SyllableTokenizer("es", hierarchy).tokenize("palabras")
    assert SyllableTokenizer("es", hierarchy).tokenize("palabras") == theirs
    assert SyllableTokenizer(sonority_hierarchy=hierarchy).tokenize("palabras") == theirs


def test_weasyprint_breaks_lines_where_we_do():
    page = '<p lang="en-US">democracy</p><p lang="nl">lettergreep</p>'
    done = subprocess.run([sys.executable, "-c", RENDER, page], capture_output=True, text=True)
    if "cannot load library" in done.stderr:
        pytest.skip("WeasyPrint needs Pango")
    ours = Pyphen(right=3).inserted("democracy", "~")
    assert ours != pyphen.Pyphen(lang="en_US", right=3).inserted("democracy", "~")
    assert done.stdout == f"{ours}let~ter~greep\n", done.stderr
