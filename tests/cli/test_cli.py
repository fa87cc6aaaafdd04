"""The command's frame, and `syllabify`, `pronounce` and `train`."""

import inspect
import json
import os
import signal
import subprocess
import sys

import pytest
import toy

import sba
from sba.cli import COMMANDS, build_parser, main
from sba.cli.common import build_model

TOY = ("--lexicon", str(toy.PATH), "--method", "classic")
SBA = (sys.executable, "-m", "sba")
PIPES = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("SBA_TRACEBACK", raising=False)
    return lambda *argv: (main(argv), *capsys.readouterr())


@pytest.mark.parametrize(
    ("argv", "expected"),
    [
        (["syllabify", "Normal", "batter"], "Normal\tNor-mal\nbatter\tbat-ter\n"),
        (["syllabify", "normal", "--separator", "·", "cat"], "normal\tnor·mal\ncat\tcat\n"),
        (["syllabify", "--nbest", "3", "record"], "record\t0.5\trec-ord\nrecord\t0.5\tre-cord\n"),
        (["syllabify", "--phonemes", "D EY1 T AH0"], "D EY1 T AH0\tD EY1 . T AH0\n"),
        (["pronounce", "data", ""], "data\tD EY1 T AH0\n\n"),
        (["pronounce", "--syllables", "mender"], "mender\tM EH1 N . D ER0\n"),
        (["pronounce", "--ipa", "--syllables", "data"], "data\tˈd eɪ . t ə\n"),
        (["pronounce", "--mode", "perfect", "re-cord"], "re-cord\tR IH0 K AO1 R D\n"),
        (["pronounce", "--pmass", "0.4", "record"], "record\t0.5\tR EH1 K ER0 D\n"),
    ],
)
def test_output(run, argv, expected):
    assert run(*argv, *TOY) == (0, expected, "")


def test_a_line_out_for_each_line_in_even_if_one_is_refused(run, tmp_path):
    long = "a" * 300
    (tmp_path / "in").write_bytes(f"normal\r\n\r\n{long}\r\n cat\tbox \r\nsét".encode("utf-16"))
    code, out, err = run("syllabify", *TOY, "--file", "in")
    assert out == f"normal\tnor-mal\n\n{long}\t\ncat box\tcat -box\nsét\tsét\n"
    assert (code, err.count("\n")) == (1, 1)
    assert "300 symbols" in err


def test_json_lines(run):
    _, out, _ = run("syllabify", *TOY, "--json", "--nbest", "2", "record", "", "a" * 300)
    record, empty, refused = map(json.loads, out.splitlines())
    assert (record["syllables"], record["source"]) == (["rec", "ord"], "lexicon")
    assert [own["boundaries"] for own in record["analyses"]] == [[3], [2]]
    assert empty["syllables"] == []
    assert "limit" in refused["error"]


def test_threads_change_nothing(run):
    words = toy.new_words(500)
    assert run("pronounce", *TOY, "--threads", "3", *words) == run("pronounce", *TOY, *words)


def test_a_warning_is_one_line(run):
    code, _, err = run("pronounce", *TOY, "cát")
    assert (code, err.count("\n")) == (0, 1)
    assert err.startswith("sba: warning: the lexicon has no 'á'")


def test_train_then_use_with_words_on_top(run, tmp_path):
    code, out, _ = run("train", *TOY, "--task", "syllabify", "--output", "m.sba")
    assert (code, f"entries\t{len(toy.LINES)}\n" in out) == (0, True)
    (tmp_path / "mine.txt").write_text("no-rmal\n")
    _, out, _ = run("syllabify", "--model", "m.sba", "--words", "mine.txt", "normal", "data")
    assert out == "normal\tno-rmal\ndata\tda-ta\n"
    _, out, _ = run("syllabify", "--model", "m.sba", "--no-lookup", "--json", "data")
    assert json.loads(out)["source"] == "analogy"


V1 = str(toy.FOLDER / "v1-classic-syllabify.sba")


@pytest.mark.parametrize(
    ("argv", "code", "message"),
    [
        ([], 2, "usage"),
        (["sylabify"], 2, "invalid choice"),
        (["syllabify", "--method", "magic", "a"], 2, "unknown method 'magic'"),
        (["syllabify", *TOY, "--strategies", "2", "a"], 2, "five bits"),
        (["syllabify", *TOY, "--option", "lookup=1", "a"], 2, "lookup is not an option"),
        (["syllabify", *TOY, "--nbest", "0", "a"], 2, "at least 1"),
        (["syllabify", *TOY, "--file", "f", "a"], 2, "not both"),
        (["syllabify", "--lexicon", "-"], 2, "standard input"),
        (["syllabify", "--model", V1, "--phonemes", "a"], 2, "phonemes=False"),
        (["syllabify", "--lexicon", "absent", "a"], 1, "absent: No such file"),
        (["syllabify", "--model", str(toy.PATH), "a"], 1, "not an sba model file"),
        (["pronounce", "--model", V1, "a"], 1, "holds a Syllabifier"),
        (["train", *TOY, "--output", "absent/m.sba"], 1, "absent/m.sba: No such file"),
        (["train", *TOY, "--output", "m", "--mode", "series"], 2, "--mode is for"),
    ],
)
def test_errors_have_a_code_and_a_cause(run, argv, code, message):
    found, out, err = run(*argv)
    assert (found, out) == (code, "")
    assert message in err


def test_training_does_not_overwrite_its_lexicon(run, tmp_path):
    (tmp_path / "words").write_text("ab-nor-mal\n")
    assert run("train", "--lexicon", "words", "--output", "./words")[0] == 2
    assert (tmp_path / "words").read_text() == "ab-nor-mal\n"


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help(run, command):
    code, out, _ = run(command, "--help")
    assert (code, out.startswith(f"usage: sba {command}")) == (0, True)


@pytest.mark.parametrize(
    ("command", "kind", "names"),
    [
        ("syllabify", sba.Syllabifier, ("phonemes", "vowels")),
        ("pronounce", sba.Pronouncer, ("mode",)),
    ],
)
def test_defaults_are_the_librarys(command, kind, names):
    args = build_parser(command).parse_args(["--lexicon", str(toy.PATH)])
    model = build_model(kind, args, **{name: getattr(args, name) for name in names})
    assert model._engine.settings == kind(toy.PATH)._engine.settings
    parameters = inspect.signature(getattr(kind, f"{command}_many")).parameters
    assert args.threads == parameters["threads"].default
    parameters = inspect.signature(kind.analyze).parameters
    assert (args.nbest, args.pmass) == (parameters["n"].default, parameters["pmass"].default)


@pytest.mark.skipif(os.name == "nt", reason="sends a POSIX signal")
def test_answers_each_line_as_it_comes_and_stops_at_ctrl_c():
    with subprocess.Popen(
        [*SBA, "syllabify", *TOY],
        **PIPES,
        bufsize=0,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        for word, answer in ((b"normal", b"nor-mal"), (b"data", b"da-ta")):
            process.stdin.write(word + b"\n")
            assert process.stdout.readline() == word + b"\t" + answer + b"\n"
        process.send_signal(signal.SIGINT)
        assert (process.wait(10), process.stderr.read()) == (130, b"")


def test_a_closed_pipe_ends_quietly(tmp_path):
    (tmp_path / "in").write_text("normal\n" * 100_000)
    with subprocess.Popen([*SBA, "syllabify", *TOY, "--file", tmp_path / "in"], **PIPES) as process:
        assert process.stdout.readline() == b"normal\tnor-mal\n"
        process.stdout.close()
        assert (process.wait(10), process.stderr.read()) == (0, b"")
