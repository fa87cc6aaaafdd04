"""The prose of HTML and Markdown, against cases and against real parsers of both."""

import random
import re
import tracemalloc
from itertools import pairwise, repeat

import pytest

import sba
from sba.text.lines import prose_lines
from sba.text.markup import Kind
from sba.text.prose import prose_of, read_prose, read_segments

MODEL = sba.Syllabifier(["win-dow", "gar-den", "chil-dren"], "classic")


def marked(text, markup):
    return sba.hyphenate(text, "¬", model=MODEL, **{markup: True})


@pytest.mark.parametrize(
    "expected",
    [
        # scripts
        "<script><!--\nw('<script></script>'); window\n--></script>gar¬den",
        "<script><!-- <SCRIPT ></script> window </script>gar¬den",
        "<script><!-- window </script>gar¬den",
        "<script><!--> <script> window </script>gar¬den",
        "<script><!-- <script> --> window </script>gar¬den",
        "<script></scripts> window </script\n>gar¬den",
        '<script src="a"/> window </script>gar¬den <style/> window </style><title/>window',
        '<?xml version="1.0"?><script src="a"/>win¬dow <title/>gar¬den <code/>win¬dow',
        "<iframe> window </iframe>gar¬den<plaintext> window </plaintext> garden",
        # SVG and MathML
        "<svg><title>window</svg>gar¬den <svg><style>window</svg>gar¬den",
        "<svg><text>window</text><p>gar¬den <math><mi>window</mi><div>gar¬den",
        "<svg><script/><title/></svg>gar¬den <div><svg><g>window</div>gar¬den",
        "<svg><foreignObject><p>window</p></foreignObject> window </svg>gar¬den",
        "<svg><svg></svg> window </svg>gar¬den <svg a=b/>window",
        # elements that are left open
        "<p><kbd>window</p>gar¬den <div><pre>window</div>gar¬den <td><code>window</td>gar¬den",
        "<p><code>window</p> window </code> gar¬den <pre/>window",
        '<?xml:namespace prefix="o" />gar¬den',
        # templates
        "{% include window %} {{ window }} {# a window #} gar¬den {{{ window }}} ${ window }",
        "{{!-- }} window --}} <%= a > window %> {window} {#if window} gar¬den {/window}",
        "{% if a <b and\n window %}gar¬den{% endif %} {{ a }}gar¬den",
        '<a {% if a > window %}b{% endif %} c="{{ f("a > window") }}" d={{ a > window }}>gar¬den',
        '<a href="<?php echo "a> window" ?>" title="a window">gar¬den',
        "{{ gar¬den and { win¬dow } or {% gar¬den",
    ],
)
def test_html(expected):
    assert marked(expected.replace("¬", ""), "html") == expected


@pytest.mark.parametrize(
    "expected",
    [
        "---\ntitle: window\n\ntags: garden\n---\ngar¬den\n\n---\nwin¬dow\n---\n",
        "+++\r\ntitle = 'window'\r\n+++\r\ngar¬den",
        "---\ntitle: window\n---",
        "---\ngar¬den\n",
        "# Win¬dow\n*gar¬den* __win¬dow__ ~~gar¬den~~ **g**arden my_window **chil¬dren**'s",
        "`a window` gar¬den ``a ` window`` gar¬den `a\nwindow` ` gar¬den\n\nwin¬dow `",
        "\\` gar¬den \\` `window\\` gar¬den",
        "```window\ngarden\n\n~~~\n``` x\nwindow\n````\ngar¬den\n~~~\nwindow",
        "> ```\n> window\ngar¬den\n\n- ```\n  window\n  ```\n  gar¬den",
        "gar¬den\n    win¬dow\n\n    window\n\twindow\ngar¬den\n# a\n    window",
        "1. gar¬den\n\n    win¬dow\n\n       window\n   - a\n\n     gar¬den\n\n>     window",
        '[gar¬den](window "a ) window") [a](<my window>) [a](my_(window) ) [win¬dow][garden]',
        "[window] [a garden][] [[a window]] ![a window](garden) [![window](a) gar¬den](window)",
        '[window]: garden\n  "a window"\n[a]:\n window\n\ngar¬den\n[a]: gar¬den',
        "gar¬den[^window]\n\n[^window]: gar¬den\n\n    win¬dow",
        "<https://a.b/window> <window@a.b> <b title='a window'>gar¬den</b> a <b gar¬den",
        "<pre>\nwindow\n\ngarden\n</pre>\n\n<!-- a\n\nwindow -->\n    window\n\ngar¬den",
        "|gar¬den|`window`|\n|---|:-:|\n|win¬dow|a|\n\n- [x] gar¬den",
        "$$\nwindow\n$$\n$a window$ $5 a gar¬den, $6 :window: {{< window >}}\n::: window",
    ],
)
def test_markdown(expected):
    assert marked(expected.replace("¬", ""), "markdown") == expected


HTML = [
    *("<script>", "</script>", "<script/>", "<!--", "-->", "<style>", "</style>", "<title>"),
    *("</title>", "<svg>", "</svg>", "<svg/>", "<g>", "<math>", "</math>", "<div>", "</div>"),
    *("<textarea>", "</textarea>", "<br>", "<img a='>'>", "<a b=", '"', ">", "<pre>", "</pre>"),
]
MARKDOWN = [
    *("\n", "\n", "\n\n", "\n    ", "\n  ", "\n\t", "\n> ", "\n- ", "\n1. ", "\n# ", "\n```\n"),
    *("\n~~~", "\n***\n", "\n===\n", "`", "``", "*", "_", "[", "]", "](window)", "](", ")", "!["),
    *("\\", "[window]", "\n\n[window]: garden\n", "<b>", "&amp;"),
]


def texts(pieces, count, longest=12):
    chance = random.Random(0)
    pieces = [*pieces, *[" window "] * (len(pieces) // 2)]
    return ("".join(chance.choices(pieces, k=chance.randint(1, longest))) for _ in range(count))


def test_html_is_hyphenated_where_a_real_parser_finds_prose():
    html5lib = pytest.importorskip("html5lib")
    code = {"script", "style", "title", "textarea", "pre", "svg", "math"}

    def prose(element):
        name = element.tag.rpartition("}")[2] if isinstance(element.tag, str) else "script"
        inner = (prose(child) + (child.tail or "") for child in element)
        return "" if name in code else (element.text or "") + "".join(inner)

    for text in texts(HTML, 500):
        page = marked(text, "html")
        found = prose(html5lib.parse(page))
        assert (found.count("¬"), found.count("window")) == (page.count("¬"), 0), text


def test_markdown_renders_as_before_and_its_code_and_targets_are_whole():
    render = pytest.importorskip("markdown_it").MarkdownIt("commonmark").render
    for text in texts(MARKDOWN, 800):
        page = render(marked(text, "markdown"))
        assert page.replace("¬", "") == render(text), text
        assert not re.search("<code[^>]*>[^<]*¬|<[^>]*¬", page), text
        if not re.search(r"\[|\]\(|<b>", text):
            assert " window " not in re.sub("<code[^>]*>[^<]*", "", page), text


@pytest.mark.parametrize("markup", [None, "html", "markdown"])
def test_where_the_blocks_are_cut_does_not_matter(markup):
    def kinds(blocks):
        found = (segment for batch, _ in read_segments(blocks, markup) for segment in batch)
        return [(kind, character) for kind, text in found for character in text]

    chance = random.Random(1)
    others = ["{{", "}}", "{%", "%}", "<?php", "?>", "\r", "\r\n", "---\n", "$", "x" * 90, "{a}"]
    for text in texts(HTML + MARKDOWN + others, 300, 25):
        cuts = sorted(chance.choices(range(len(text) + 1), k=chance.randint(1, 40)))
        blocks = [text[a:b] for a, b in pairwise([0, *cuts, len(text)])]
        assert kinds(blocks) == kinds([text]), text
        stretches = [stretch for batch in read_prose(blocks, markup) for stretch in batch]
        assert "".join(stretch.source for stretch in stretches) == text
        assert all(text.startswith(source, start) for start, source, _ in stretches)
        lines = [line for batch in prose_lines(blocks, markup) for line, _ in batch]
        assert lines == text.splitlines()


def test_what_is_read():
    assert prose_of("<p><b>C</b>af&eacute; &amp;c<code>x</code>", "html").split() == ["Café", "&c"]
    assert prose_of("1. A [*b*](c) [d] \\* `e`", "markdown").split() == ["A", "b", "d", "*"]
    assert prose_of("&amp; <b>", None) == "&amp; <b>"
    [(segments, _), _] = read_segments(["[a]\n\n"], "markdown")
    assert (Kind.LABEL, "a") in segments


@pytest.mark.parametrize(
    ("markup", "opening", "block"),
    [
        ("html", "", f"<div>{'x' * 200}"),
        ("html", "{{", "garden "),
        ("markdown", "---\n", f"{'a b ' * 300}\n"),
        ("markdown", "```\n", "garden"),
        ("markdown", "[`", "garden "),
    ],
)
def test_memory_is_constant(markup, opening, block):
    blocks = [opening, *repeat(block * (10_000 // len(block)), 100)]
    prose_of("a", markup)
    tracemalloc.start()
    size = sum(len(stretch.source) for batch in read_prose(blocks, markup) for stretch in batch)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert size == sum(map(len, blocks))
    assert peak < size / 2


def test_names_can_be_kept_whole():
    text = "Window garden, “Garden” anti-Window Garden-window WINDOW <b>Children</b>"
    kept = "Window gar-den, “Garden” anti-Window Garden-win-dow WINDOW <b>Children</b>"
    assert sba.hyphenate(text, "-", html=True, model=MODEL).startswith("Win-dow gar-den")
    assert sba.hyphenate(text, "-", html=True, keep_names=True, model=MODEL) == kept


def test_a_text_has_one_markup():
    with pytest.raises(sba.UsageError, match="not both"):
        sba.hyphenate("window", html=True, markdown=True, model=MODEL)
