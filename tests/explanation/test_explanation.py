"""Explanations in each medium, for both methods."""

import random
import xml.etree.ElementTree as ET
from html.parser import HTMLParser

import pytest

import sba
from sba.cli import main
from sba.explanation.layout import ends, lay_out
from sba.methods import Guess
from sba.methods.analogy.evidence import Candidate, Evidence, Match

SVG = "{http://www.w3.org/2000/svg}"
WORDS = ["win-dow", "win-ter", "win-ner", "sis-ter", "mis-ter", "din-ner", "wind-mill", "tin-der"]
SOUNDS = ["cat\tK AE1 T", "cap\tK AE1 P", "hat\tHH AE1 T", "tap\tT AE1 P", "hit\tHH IH1 T"]


@pytest.fixture(scope="module", params=["classic", "learned"])
def model(request):
    return sba.Syllabifier(WORDS, request.param)


def test_the_text_of_a_classic_explanation():
    lines = str(sba.Pronouncer(SOUNDS, "classic").explain("hap")).splitlines()
    assert lines[:7] == [
        "hap: HH AE1 P",
        "By analogy, with the classic method.",
        "",
        "The winning matches",
        "  # h  a   p #  count  from",
        "  # HH AE1          1  hat",
        "       AE1 P #      2  cap, tap",
    ]
    assert lines[-2].split() == ["answer", "score", "PF", "SDPS", "FSP", "NDS", "WL"]


def test_the_text_has_the_answer_its_sources_and_every_candidate(model):
    text = str(model.explain("dinter", 3))
    assert text.startswith(f"dinter: {'-'.join(model.syllabify('dinter'))}\n")
    assert "din-ner" in text
    ranks = [line.split()[0] for line in text.split("\n\n")[-1].splitlines()[2:]]
    assert ranks == [
        str(n + 1) for n in range(len(model._engine.method.explain("dinter", 3).candidates))
    ]


def test_a_looked_up_word_says_so(model):
    title, note, *_ = str(model.explain("Window")).splitlines()
    assert title == "Window: Win-dow"
    assert note.startswith("From the lexicon.")


def test_a_fallback_says_so():
    explanation = sba.Syllabifier(WORDS, "classic").explain("omit")
    assert "fallback" in str(explanation)
    assert "no word has this" in str(explanation)
    assert ">bridge<" in explanation._repr_svg_()


def test_phonemes_are_shown_apart():
    model = sba.Syllabifier(["S IH1 . T IY0", "P IH1 . T AH0"], "classic", phonemes=True)
    assert str(model.explain("P IH1 T IY0")).startswith("P IH1 T IY0: P IH1 . T IY0\n")


def test_the_picture_has_each_match_and_node_once(model):
    matches = [m for c in model._engine.method.explain("winder", 5).candidates for m in c.matches]
    root = ET.fromstring(model.explain("winder")._repr_svg_())
    kinds = [group.get("class") for group in root.iter(f"{SVG}g")]
    assert kinds.count("arc") == len(
        {(match.start, match.labels) for match in matches if match.end > match.start}
    )
    assert kinds.count("node") == len({node for match in matches for node in ends(match)})
    assert {"Start", "End"} <= {text.text for text in root.iter(f"{SVG}text")}


def test_nothing_shares_a_place_in_the_picture():
    rng = random.Random(1)
    for _ in range(200):
        matches = []
        for _ in range(20):
            start, end = sorted(rng.sample(range(9), 2))
            labels = tuple(rng.choices("ab", k=end - start + 1))
            matches.append(Match(start, end, labels, 1, None, ()))
        layout = lay_out(Evidence(tuple("#letters#"), (Candidate(Guess(), tuple(matches), {}),)))
        places = [(lane, at) for (at, _), lane in layout.nodes.items()]
        for match, lane, _ in layout.arcs:
            places += [(lane, at) for at in range(match.start + 1, match.end)]
        assert len(places) == len(set(places))


def test_overlapping_and_single_matches_are_linked():
    spans = ((0, "#ab"), (1, "abc"), (4, "d"), (5, "#"))
    matches = [Match(at, at + len(run) - 1, tuple(run), 1, 0.1, ()) for at, run in spans]
    layout = lay_out(Evidence(tuple("#abcd#"), (Candidate(Guess(), tuple(matches), {}),)))
    assert [(link.node[0], link.position) for link in layout.links] == [(2, 2), (3, 4), (4, 5)]


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = set(), set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes.update(name for name, _ in attributes)

    def handle_data(self, data):
        self.text += data


def test_text_stays_text_and_a_page_needs_nothing_else(tmp_path):
    odd = '</title><script src="x">&amp;'
    match = Match(0, 2, ("#", odd, "#"), 1, 0.5, (odd + "\x1b\0\ud800",))
    guess = Guess(sounds=((odd,),), score=1.0, fallback=odd)
    evidence = Evidence(("#", odd, "#"), (Candidate(guess, (match,), {odd: 1.0}),))
    explanation = sba.Explanation(odd, evidence, method=odd)
    explanation.save(tmp_path / "a.svg")
    explanation.save(tmp_path / "a.html")
    assert odd in "".join(ET.parse(tmp_path / "a.svg").getroot().itertext())
    for html in ((tmp_path / "a.html").read_text("utf-8"), explanation._repr_html_()):
        page = Page(html)
        assert {"svg", "table"} <= page.tags
        assert odd in page.text
        assert not {"script", "link", "img"} & page.tags
        assert not {"src", "href"} & page.attributes
    assert "\x1b" not in str(explanation)


def test_the_command(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "sounds.txt").write_text("\n".join(SOUNDS))
    command = ["explain", "hap", "--lexicon", "sounds.txt", "--method", "classic"]
    assert main([*command, "--pronounce", "--output", "hap.SVG"]) == 0
    explanation = sba.Pronouncer(SOUNDS, "classic").explain("hap")
    assert capsys.readouterr().out == f"{explanation}\n"
    assert (tmp_path / "hap.SVG").read_text("utf-8") == explanation._repr_svg_() + "\n"
    for bad, cause in (
        (["--output", "hap.png"], ".svg or .html"),
        (["--mode", "series"], "--pronounce"),
        (["--pronounce", "--phonemes"], "--phonemes"),
    ):
        assert main([*command, *bad]) == 2
        assert cause in capsys.readouterr().err
    assert not (tmp_path / "hap.png").exists()
