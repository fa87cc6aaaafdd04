"""Hyphenation as a transformation of text, on a lexicon whose every break is known."""

import gc
import random
import re
import tracemalloc
import unicodedata
import warnings
import weakref
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise, repeat

import pytest

import sba
from sba.core._text import CLOSING, OPENING, replace_known
from sba.methods import Guess, agreed_boundaries
from sba.text import breaks, memo
from sba.text.hyphenation import Hyphenator

LEXICON = [
    *("win-dow", "gar-den", "fam-i-ly", "a-ban-don", "chil-dren", "should", "ex-am-ple"),
    *("ca-fé-te-ri-a", "rec-ord-er", "re-cord-er", "mc-don-ald"),
]


def small_model():
    return sba.Syllabifier(LEXICON, "classic")


MODEL = small_model()


def marked(text, **options):
    return sba.hyphenate(text, "~", model=MODEL, **options)


def holds(expected, **options):
    assert marked(expected.replace("~", ""), **options) == expected


def test_the_default_is_a_soft_hyphen():
    assert sba.hyphenate("window", model=MODEL) == "win\xaddow"


@pytest.mark.parametrize(
    "expected",
    [
        "",
        " \r\n\twin~dow\r\r\n  gar~den\xa0win~dow\n",
        "Win~dow WIN~DOW",
        '“Win~dow,” (gar~den); "gar~den"... *win~dow* _gar~den_ [win~dow]',
        "gar~den-win~dow gar~den—win~dow gar~den/win~dow",
        "chil~dren's chil~dren’s 'win~dow' shouldn't SHOULDN’T",
        "win~dow🌻gar~den садовник 日本語のテキスト",
        "Mc~Don~ald",
    ],
)
def test_words_in_running_text(expected):
    holds(expected)


@pytest.mark.parametrize(
    "text",
    [
        "https://example.org/garden?window=family",
        "(www.example.org/garden),",
        "garden@example.org <mailto:garden> @window #garden $window",
        "garden.txt /garden ./window garden/window/family C:\\garden",
        "garden_window --window garden::window gardenWindow",
        "garden2 3window 1234567890",
        "WINDEN",
        "aban\xaddon",
    ],
)
def test_what_is_left_alone(text):
    assert marked(text) == text


@pytest.mark.parametrize(
    ("expected", "left", "right"),
    [
        ("a~ban~don fam~i~ly", 1, 1),
        ("aban~don fam~i~ly", 2, 2),
        ("aban~don fam~ily", 2, 3),
        ("aban~don fami~ly", 4, 2),
        ("abandon family", 10**30, 1),
        ('"aban~don" fam~ily\'s fam~ily-aban~don', 2, 3),
    ],
)
def test_minimums_count_the_letters_of_each_word(expected, left, right):
    holds(expected, left=left, right=right)


@pytest.mark.parametrize("form", ["NFC", "NFD"])
def test_an_accent_stays_with_its_letter_and_is_not_counted(form):
    holds(unicodedata.normalize(form, "ca~fé~te~ria"))
    holds(unicodedata.normalize(form, "caféte~ria"), left=5)


def test_homographs_keep_the_breaks_that_they_share():
    holds("record~er", right=2)


def test_a_break_by_analogy_must_be_likely():
    def answers(*rows):
        return [Guess(at, probability=chance) for at, chance in rows]

    assert agreed_boundaries(answers(((2, 5), 0.6), ((3, 5), 0.35)), breaks.SURE) == (5,)
    assert agreed_boundaries(answers(((2, 5), 0.97), ((3,), 0.02)), breaks.SURE) == (2, 5)
    assert agreed_boundaries(answers(((2, 5), None), ((2, 4), None)), breaks.SURE) == (2,)


def test_a_fallback_gives_no_break():
    (best,) = MODEL.analyze("gardenq")
    assert (best.boundaries[0], best.source) == (3, "fallback")
    assert marked("gardenq") == "gardenq"


def test_the_compiled_scanner_finds_the_tokens_of_a_regular_expression():
    rng = random.Random(2)
    spaces = [chr(code) for code in range(0x110000) if chr(code).isspace()]
    token = re.compile(rf"[^\s{re.escape(OPENING)}]\S+(?<![{re.escape(CLOSING)}])")
    known = {"ab": "a~b", "aa": "aa"}
    for _ in range(3000):
        others = rng.sample([*spaces, *OPENING, *CLOSING, "é", "я", "😀"], 3)
        text = "".join(rng.choices([*"aab ", *others], k=rng.randrange(20)))
        pieces, gaps = [], []
        replace_known(text, 2, known, pieces, gaps)
        assert "".join(pieces) == token.sub(lambda found: known.get(found[0], found[0]), text)
        unknown = [(own[0], own.start()) for own in token.finditer(text) if own[0] not in known]
        assert [(pieces[at], start) for at, start in gaps] == unknown


PAGES = [
    "<p class=\"garden window\" title='a > garden' id=window>win~dow</p>",
    "<!DOCTYPE garden><?php window > garden ?><!-- window > garden -->gar~den",
    "<script>if (a<b) window = '</p> garden'</script>gar~den<STYLE>window</STYLE >",
    "<pre>window <code>garden</code> window</pre> gar~den <kbd><kbd>a</kbd> window</kbd>",
    "<textarea><code> window</textarea>gar~den<svg/>win~dow<![CDATA[ > garden ]]>",
    "&garden; &#8220;win~dow&rdquo;&nbsp;gar~den &amp; ca~f&eacute;~te~ria aban&shy;don",
    "https://example.org/?a&amp;window https://example.org/<wbr>garden",
    "<b>G</b>arden <i>gar~den</i>, garden<b>ing</b> <b>chil~dren</b>'s <b>x</b>window",
    "<td>gar~den</td><td>win~dow<br>gar~den<sup>1</sup></td>",
    '<a\n href="garden"\n>win~dow</a\n> 1 < gar~den <3 win~dow',
    "<!-->gar~den <a b = \"window'\" c=it's>gar~den <p garden",
]


@pytest.mark.parametrize("expected", PAGES)
def test_html(expected):
    holds(expected, html=True)


def streamed(blocks, html):
    return Hyphenator("~", 2, 3, MODEL._engine).stream(blocks, "html" if html else None)


@pytest.mark.parametrize("html", [False, True])
def test_any_text_comes_back_exactly_however_it_is_cut(html):
    rng = random.Random(3)
    pieces = [
        *(
            "window",
            "garden",
            "cafe\u0301teria",
            "n't",
            "&amp;",
            "&",
            "http://",
            "x" * 90,
            "\ud800",
        ),
        *("<b>", "</b>", "<p ", "<code>", "</code>", "<script>", "</script>", "<!--", "-->", '="'),
        *"    \n\r<>=\"'./-İß\u0301😀",
    ]
    for _ in range(800):
        text = "".join(rng.choices(pieces, k=rng.randint(1, 25)))
        cuts = sorted(rng.choices(range(len(text) + 1), k=rng.randint(1, 30)))
        with warnings.catch_warnings(action="ignore", category=sba.SbaWarning):
            whole = marked(text, html=html)
            parts = streamed([text[a:b] for a, b in pairwise([0, *cuts, len(text)])], html)
            assert "".join(parts) == whole
        assert whole.replace("~", "") == text


@pytest.mark.parametrize("html", [False, True])
def test_a_line_is_answered_before_the_next_is_read(html):
    assert next(streamed(repeat("<p> garden\n"), html)) == "<p> gar~den\n"


@pytest.mark.parametrize("size", [50, 50_000])
def test_an_over_long_token_passes_with_one_warning(size):
    token = "garden-" * size
    with pytest.warns(sba.SbaWarning, match="longer than 256") as caught:
        assert marked(f"window {token} window") == f"win~dow {token} win~dow"
    assert len(caught) == 1


@pytest.mark.filterwarnings("ignore::sba.SbaWarning")
@pytest.mark.parametrize(
    ("opening", "block"),
    [
        ("", "garden window "),
        ("", "garden"),
        ("<script>", "garden;"),
        ('<img src="', "garden"),
        ("<img src=", "garden"),
        ("garden", f"<b class='{'x' * 500}'>"),
    ],
)
def test_memory_is_constant(opening, block):
    blocks = [opening, *repeat(block * (10_000 // len(block)), 150)]
    marked("garden window")
    tracemalloc.start()
    size = sum(len(text.replace("~", "")) for text in streamed(blocks, True))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert size == sum(map(len, blocks))
    assert peak < size / 2


def test_memories_are_bounded(monkeypatch):
    monkeypatch.setattr(memo, "MOST_TOKENS", 50)
    model = small_model()
    for left in range(1, 4):
        for hyphen in "~=+":
            for start in range(0, 200, 40):
                text = " ".join(f"garden-{n}" for n in range(start, start + 40))
                assert sba.hyphenate(text, hyphen, left=left, model=model).count(hyphen) == 40
    assert len(memo._memos[model._engine]) == memo.MOST_MEMOS
    assert max(len(own.known) for own in memo._memos[model._engine].values()) <= 50
    alive = weakref.ref(model._engine)
    del model
    gc.collect()
    assert alive() is None


def test_an_added_word_counts_at_once():
    model = small_model()
    assert sba.hyphenate("window", "~", model=model) == "win~dow"
    model.add("wi-ndow")
    assert sba.hyphenate("window", "~", model=model) == "wi~ndow"


def test_threads_share_a_memory_that_keeps_filling(monkeypatch):
    monkeypatch.setattr(memo, "MOST_TOKENS", 20)
    texts = [" ".join(f"gar~den-{n * k}" for k in range(30)) for n in range(100)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(marked, [text.replace("~", "") for text in texts])) == texts


@pytest.mark.parametrize(
    ("arguments", "error", "cause"),
    [
        ({"text": b"window"}, TypeError, "bytes"),
        ({"hyphen": None}, TypeError, "hyphen"),
        ({"left": 0}, sba.UsageError, "left"),
        ({"right": 2.5}, sba.UsageError, "right"),
        ({"model": "english"}, sba.UsageError, "Syllabifier"),
    ],
)
def test_bad_arguments(arguments, error, cause):
    with pytest.raises(error, match=cause):
        sba.hyphenate(**{"text": "window", "model": MODEL, **arguments})
