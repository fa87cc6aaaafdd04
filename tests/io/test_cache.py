import os
import subprocess
import sys

import pytest
import toy

import sba
from sba.io import cache
from sba.io.model_file import Payload
from sba.languages.en import English

STATE = Payload({"a": 1}, {"b": memoryview(b"derived" * 100)})
ASK = """
import sys, sba, sba.languages.en
sba.languages.en.English.folder = sys.argv[1]
print(*sba.syllabify("batter"))
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("SBA_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


@pytest.fixture
def english(tmp_path, monkeypatch):
    sba.Syllabifier(toy.DIVIDED, "classic")._engine.save(tmp_path / "syllables.sba", packed=True)
    monkeypatch.setattr(English, "folder", str(tmp_path))
    return tmp_path


def test_an_entry_is_built_once():
    assert cache.fetch("name", "1", lambda: STATE) == STATE
    assert cache.fetch("name", "1", pytest.fail) == STATE


@pytest.mark.parametrize("harm", [lambda b: b[:-99], lambda b: b[:-99] + bytes(99), lambda _: b""])
def test_a_damaged_entry_is_rebuilt(folder, harm):
    cache.fetch("name", "1", lambda: STATE)
    (path,) = folder.iterdir()
    good = path.read_bytes()
    path.write_bytes(harm(good))
    assert cache.fetch("name", "1", lambda: STATE) == STATE
    assert path.read_bytes() == good


def test_a_folder_that_cannot_be_made_is_done_without(folder, english):
    folder.write_text("in the way")
    assert sba.Syllabifier().syllabify("batter") == ["bat", "ter"]


def test_old_versions_and_abandoned_drafts_are_removed(folder):
    folder.mkdir()
    for age, name in enumerate(["other.1.cache", ".sba-0.tmp", "name.1.cache", "name.2.cache"]):
        (folder / name).touch()
        os.utime(folder / name, (age, age))
    cache.fetch("name", "3", lambda: STATE)
    assert sorted(os.listdir(folder)) == ["name.2.cache", "name.3.cache", "other.1.cache"]


def test_a_known_word_needs_no_index(folder, english):
    model = sba.Syllabifier()
    assert model.syllabify("normal") == ["nor", "mal"]
    assert len(os.listdir(folder)) == 1
    model.syllabify("batter")
    assert len(os.listdir(folder)) == 2


def test_processes_that_start_at_once_all_answer(folder, english):
    command = [sys.executable, "-c", ASK, str(english)]
    processes = [subprocess.Popen(command, stdout=subprocess.PIPE, text=True) for _ in range(3)]
    assert [process.communicate()[0] for process in processes] == ["bat ter\n"] * 3
    assert len(os.listdir(folder)) == 2
    assert subprocess.check_output(command, text=True) == "bat ter\n"


def test_a_missing_bundled_file_is_named(english):
    with pytest.raises(sba.ModelFileError, match=r"phonemes\.sba is missing"):
        sba.Syllabifier(phonemes=True)
