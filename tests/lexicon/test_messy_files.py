"""A lexicon as people save it reads like the clean file."""

import gzip
import re
import runpy
import unicodedata
from pathlib import Path

import pytest
from lexicon_samples import SAMPLES

from sba import limits
from sba.errors import SbaError
from sba.lexicon.reading import read_file

LICENCE = """\
    The Example Pronouncing Dictionary

\t\tCopyright (C) 2020 by its makers

Permission is hereby given to use the included data for non-commercial
purposes, with or without changes, provided that this notice is
kept.

----------------------------------------

"""


def each_line(change):
    return lambda text: re.sub(r"(?m)^.+$", lambda found: change(found[0]), text)


ENCODINGS = ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac-roman"]
CHANGES = {
    **{name: lambda text, name=name: text.encode(name) for name in ENCODINGS},
    "gzip": lambda text: gzip.compress(text.encode()),
    "gzip of utf-16": lambda text: gzip.compress(text.encode("utf-16")),
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "cr": lambda text: text.replace("\n", "\r"),
    "mixed line ends": lambda text: text.replace("\n", "\r\n", 1),
    "line separators": lambda text: text.replace("\n", "\u2028"),
    "no last line end": str.rstrip,
    "blank lines": lambda text: f"\n \n{text}\n\t\n,,\n",
    "dos end": lambda text: text + "\x1a",
    "decomposed": lambda text: unicodedata.normalize("NFD", text),
    "no-break spaces": lambda text: text.replace(" ", "\xa0"),
    "indented": each_line(lambda line: f"  {line}  "),
    "comments": lambda text: f"# A list, of words\n;;; of\tmine\n#old\n{text}// the end\n",
    "comments at line ends": each_line(lambda line: f"{line}  # checked, twice"),
    "comments after a tab": each_line(lambda line: f"{line}\t# checked"),
    "code fence": lambda text: f"```text\n{text}```\n",
    "licence": lambda text: LICENCE + text,
    "title": lambda text: f"My English dictionary, version 2\n{text}",
    "underlined title": lambda text: f"Lexicon\n=======\n{text}",
    "upper case": lambda text: re.sub(r"(?m)^(\(\")?[^\s,]+", lambda m: m[0].upper(), text),
}
TABLE_CHANGES = {
    "commas": lambda text: text.replace("\t", ","),
    "semicolons": lambda text: re.sub("[\t,]", ";", text),
    "tabs": lambda text: text.replace(",", "\t"),
    "spaces around cells": lambda text: re.sub("([\t,])", r" \1 ", text),
    "quotes": lambda text: re.sub(r"[^\t,\n]+", r'"\g<0>"', text),
    "empty last column": each_line(lambda line: line + re.search("[\t,]", line)[0]),
}


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "lexicon"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_file(path)

    return read


@pytest.mark.parametrize(
    ("format", "change"),
    [(format, change) for format in SAMPLES for change in CHANGES]
    + [(f, c) for f, text in SAMPLES.items() if re.search("[\t,]", text) for c in TABLE_CHANGES],
)
def test_it_reads_like_the_clean_file(read, format, change):
    clean = read(SAMPLES[format])
    messy = read((CHANGES | TABLE_CHANGES)[change](SAMPLES[format]))
    assert (clean.problems, clean.notes) == ([], [])
    assert (messy.entries, messy.problems) == (clean.entries, [])
    assert all("title" in note.cause for note in messy.notes)


@pytest.mark.parametrize("format", sorted(set(SAMPLES) - {"conll"}))
def test_blank_rows_and_joined_files_change_nothing(read, format):
    text = SAMPLES[format]
    entries = read(text).entries
    assert read(text.replace("\n", "\n\n")).entries == entries
    twice = read(text.encode("utf-8-sig") * 2)
    assert (twice.entries, twice.problems) == (entries * 2, [])


def test_line_numbers_count_titles_comments_and_blank_lines(read):
    reading = read(f"{LICENCE}# note\r\nta-ble\r\rca--\ncat")
    assert reading.lines == [12, 15]
    assert [problem.line for problem in reading.problems] == [14]


@pytest.mark.parametrize(
    ("limit", "content", "message"),
    [
        ("MAX_LEXICON_ENTRIES", b"ta-ble\n" * 101, "more than 100 rows"),
        ("MAX_LEXICON_ENTRIES", b"\n" * 301, "more than 100 rows"),
        ("MAX_LINE_CHARACTERS", b"ta-ble\n" + b"a" * 101, ":2: the line is longer than 100"),
        ("MAX_UNPACKED_BYTES", b"ta-ble\n" * 15, "larger than 100 bytes"),
        ("MAX_UNPACKED_BYTES", gzip.compress(b"ta-ble\n" * 15), "unpacks to more than 100"),
    ],
)
def test_a_limit_is_refused_by_name(read, monkeypatch, limit, content, message):
    monkeypatch.setattr(limits, limit, 100)
    with pytest.raises(SbaError, match=message):
        read(content)
    assert len(read(b"ta-ble\n" * 14).entries) == 14


def test_spoiled_files_are_read_soundly_or_refused(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    fuzz = runpy.run_path(str(Path(__file__).parents[1] / "fuzz" / "readers.py"))["fuzz"]
    assert set(fuzz(range(400), seed=0)) >= {"refused", "words", "csv", "festival", "conll"}
