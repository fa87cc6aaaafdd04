"""Workbooks and JSON Lines, and their limits."""

import gzip
import io
import json
import tracemalloc
import zipfile

import openpyxl
import pytest

from sba import limits
from sba.errors import LexiconError, SbaError
from sba.lexicon.reading import read_file


def workbook(path, *sheets):
    book = openpyxl.Workbook()
    for number, rows in enumerate(sheets):
        sheet = book.create_sheet(f"List {number}")
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def test_a_workbook_is_read_like_its_table(tmp_path):
    rows = [
        ["My words"],
        [],
        ["Word", "Syllables", "Count"],
        ["City", "Cit-y", 3],
        [True, "true", 1],
    ]
    reading = read_file(workbook(tmp_path / "words", rows, [["a-b"]]))
    assert [(e.word, e.boundaries, e.weight) for e in reading.entries] == [
        ("city", (3,), 3),
        ("true", (), 1),
    ]
    assert (reading.encoding, reading.lines) == ("xlsx", [4, 5])
    assert any("not List 1" in note.cause for note in reading.notes)


def test_other_archives_and_damaged_workbooks_are_named(tmp_path, monkeypatch):
    path = workbook(tmp_path / "words.xlsx", [["cit-y" * 50]] * 2000)
    good = path.read_bytes()
    with monkeypatch.context() as patch:
        patch.setattr(limits, "MAX_UNPACKED_BYTES", len(good) + 1)
        with pytest.raises(LexiconError, match="unpacks to more than"):
            read_file(path)
        patch.undo()
        patch.setattr(limits, "MAX_LEXICON_ENTRIES", 100)
        with pytest.raises(LexiconError, match="more than 100 rows"):
            read_file(path)
    path.write_bytes(good[:-100])
    with pytest.raises(LexiconError, match="damaged"):
        read_file(path)
    for member, message in (("words.txt", "is a zip archive"), ("xl/workbook.xml", "damaged")):
        with zipfile.ZipFile(path, "w") as archive:
            archive.writestr(member, "cit-y")
        with pytest.raises(LexiconError, match=message):
            read_file(path)


def record(word, language="en", size=0):
    sounds = [{"ipa": f"/{word}/"}]
    return json.dumps({"word": word, "lang_code": language, "senses": "x" * size, "sounds": sounds})


def test_wiktionary_is_streamed_beyond_the_limit_on_size(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 100_000)
    lines = (record(f"a{chr(97 + n % 26)}{chr(97 + n // 26)}", size=50_000) for n in range(400))
    (tmp_path / "dump").write_bytes(gzip.compress("\n".join(lines).encode()))
    tracemalloc.start()
    reading = read_file(tmp_path / "dump")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert len(reading.entries) == 400
    assert peak < 5_000_000
    monkeypatch.setattr(limits, "MAX_JSON_LINE_CHARACTERS", 10_000)
    with pytest.raises(SbaError, match="dump:1: the line is longer"):
        read_file(tmp_path / "dump")


def test_a_cut_line_and_mixed_languages_are_reported(monkeypatch):
    text = "\n".join([record("up"), record("at")[:-9], record("si", "it")])
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BufferedReader(io.BytesIO(text.encode()))))
    reading = read_file("-")
    assert [problem.line for problem in reading.problems] == [2]
    assert "mixes 2 languages" in reading.notes[0].cause
