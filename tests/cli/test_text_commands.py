"""Counting whole texts, and the commands `count` and `hyphenate`."""

import json
import subprocess
import sys

import pytest

import sba
from sba.cli import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsysbinary):
    """Runs a command among the given files, and returns its code, output and messages."""
    monkeypatch.chdir(tmp_path)

    def command(*arguments, **files):
        for name, content in files.items():
            (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        code = main(arguments)
        output, messages = capsysbinary.readouterr()
        return code, output, messages.decode()

    return command


def test_a_text_counts_as_its_words_do():
    line = "The window, she said—isn't open.\n"
    assert sba.count_syllables(line) == 9
    assert sba.count_syllables(line * 20_000) == 180_000
    assert sba.count_syllables(" … 🙂 -- \n") == 0


def test_another_script_counts_one_a_word_and_warns():
    with pytest.warns(sba.SbaWarning, match="sounds of 'ფანჯარა', 'παράθυρο'"):
        assert sba.count_syllables("window ფანჯარა παράθυρο") == 4


def test_an_over_long_token_is_estimated_and_warns():
    with pytest.warns(sba.SbaWarning, match="longer than 256"):
        assert sba.count_syllables("window " + "la" * 200) == 202


def test_added_words_count_at_once():
    divided, spoken = sba.Syllabifier(), sba.Pronouncer()
    text = "Fire, fire'd 7"
    assert sba.count_syllables("prism 7", model=divided) == 4
    assert sba.count_syllables(text, model=divided) == sba.count_syllables(text)
    divided.add("f-i-re")
    spoken.add("fire\tF IY1 R EY0 AH0")
    assert sba.count_syllables(text, model=divided) == sba.count_syllables(text, model=spoken) == 8


def test_another_language_counts_by_its_lexicon():
    divided = sba.Syllabifier(["ca-sa", "pa-ne"], "classic")
    spoken = sba.Pronouncer(["casa\tk a . z a", "pane\tp a . n e"], "classic")
    for model in (divided, spoken):
        assert sba.count_syllables("Casa, pane !", model=model) == 4


def test_counting_refuses_what_is_not_text_or_a_model():
    with pytest.raises(TypeError, match="list"):
        sba.count_syllables(["window"])
    with pytest.raises(sba.UsageError, match="Syllabifier"):
        sba.count_syllables("window", model="english")


def test_count_gives_a_line_for_each_line(run):
    expected = b"open window\t4\n\t0\na b\t2\n"
    assert run("count", "open window", "", "a\tb") == (0, expected, "")
    text = "open window\r\n\ra\tb".encode("utf-16")
    assert run("count", "--file", "text", text=text) == (0, expected, "")
    assert json.loads(run("count", "--json", "a\tcafé")[1]) == {"text": "a\tcafé", "count": 3}


def test_own_words_and_lexicons(run):
    files = {"divided": "w-in-dow\n", "spoken": "open\tOW1 P N\n"}
    own = ("--words", "divided", "--words", "spoken")
    assert run("count", *own, "window", "open", **files)[1] == b"window\t3\nopen\t1\n"
    assert run("count", "--lexicon", "divided", "window")[1] == b"window\t3\n"
    options = ("--words", "divided", "--hyphen", "=", "--left", "1")
    assert run("hyphenate", *options, "window")[1] == b"w=in=dow\n"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_hyphenate_changes_no_other_byte(run, encoding):
    text = "“A win\xaddow,”\r\n\r\n\tcafé \rgar\xadden"
    found = run("hyphenate", "--file", "text", text=text.replace("\xad", "").encode(encoding))
    assert found == (0, text.encode(encoding), "")


@pytest.mark.parametrize(
    ("encoding", "lines", "cause"), [("mac_roman", 1, "has no"), ("cp1252", 20_000, "too late")]
)
def test_hyphenate_falls_back_on_utf8(run, encoding, lines, cause):
    text = "win\xaddow\n" * lines + "a café, a déjà vu, a café\n"
    code, output, messages = run(
        "hyphenate", "--file", "text", text=text.replace("\xad", "").encode(encoding)
    )
    assert (code, output) == (0, text.encode())
    assert cause in messages


def test_hyphenate_has_the_defaults_of_the_library(run):
    page = '<p id="window">An abandoned computer, eventually</p>'
    for html in (False, True):
        expected = sba.hyphenate(page, html=html) + "\n"
        assert run("hyphenate", page, *["--html"] * html)[1] == expected.encode()


def test_hyphenate_takes_a_line_of_any_length(run):
    code, output, _ = run("hyphenate", "--hyphen=-", "--file", "text", text="window " * 200_000)
    assert (code, output) == (0, b"win-dow " * 200_000)


@pytest.mark.parametrize("command", ["count", "hyphenate"])
def test_bad_usage_and_bad_data(run, command):
    assert run(command, "window", "--file", "text")[0] == 2
    assert run(command, "--words", "-")[0] == 2
    code, _, messages = run(command, "--file", "missing")
    assert code == 1
    assert "missing" in messages


@pytest.mark.parametrize(
    ("command", "answer"), [("count", "window\t2\n"), ("hyphenate", "win\xaddow\n")]
)
def test_a_pipe_is_answered_line_by_line(command, answer):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-m", "sba", command], **pipes) as process:
        process.stdin.write(b"window\n")
        process.stdin.flush()
        assert process.stdout.readline() == answer.encode()
    assert process.returncode == 0


@pytest.mark.parametrize(
    ("declaration", "encoding", "word", "hyphen"),
    [
        ('<meta charset="iso-8859-1">', "cp1252", "a", "\xad"),
        ("<META CHARSET=latin1>", "cp1252", "“a”", "\xad"),
        ("<!-- <meta charset=utf-8> --><meta charset='windows-1251'/>", "cp1251", "окно", "\xad"),
        ('<meta content="a; charset=ISO-8859-7" http-equiv=Content-Type>', "greek", "φως", "\xad"),
        ('<?xml version="1.0" encoding="iso-8859-2"?>', "latin2", "łza", "\xad"),
        ("<meta charset=Shift_JIS>", "cp932", "窓", "&#173;"),
        ("<meta charset=koi8-r>", "koi8-r", "a", "&#173;"),
        ("<meta charset=utf-16>", "utf-8", "é", "\xad"),
        ("<meta charset=hex><meta name=a content='charset=latin1'>", "utf-8", "a", "\xad"),
        ("<meta charset=latin1>", "utf-8-sig", "é", "\xad"),
    ],
)
def test_a_page_is_read_and_written_in_its_declared_encoding(
    run, declaration, encoding, word, hyphen
):
    page = f"{declaration}<p>{word} win|dow</p>"
    found = run("hyphenate", "--html", "--file", "a", a=page.replace("|", "").encode(encoding))
    assert found == (0, page.replace("|", hyphen).encode(encoding), "")


@pytest.mark.parametrize(("declared", "real"), [("latin1", "utf-8"), ("utf-8", "cp1252")])
def test_a_false_declaration_is_warned_of(run, declared, real):
    page = f"<meta charset={declared}>a café win\xaddow"
    content = page.replace("\xad", "").encode(real)
    _, output, messages = run("hyphenate", "--html", "--file", "a", a=content)
    assert (output, "is not in it" in messages) == (page.encode(real), True)


def test_count_takes_markup(run):
    page = "<p title='a\nb'><b>W</b>indow caf&eacute;\n<script>window</script>"
    assert sba.count_syllables(page, html=True) == 4
    rows = run("count", "--html", "--file", "page", page=page)[1].decode().splitlines()
    assert rows == [f"{line}\t{n}" for line, n in zip(page.split("\n"), (0, 4, 0), strict=True)]
    text = "---\ntitle: a\n---\n1. An [open](window) `door`"
    assert sba.count_syllables(text, markdown=True) == 3
    assert run("count", "--markdown", "```", "window")[1] == b"```\t0\nwindow\t0\n"
    assert run("count", "--markdown", "--html", "a")[0] == 2
