import os
import subprocess
import sys

import pytest
import toy

import sba
from sba.io import cache
from sba.io.model_file import Payload
from sba.languages.en import English
from sba.methods.analogy import indexing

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
    path.unlink()
    path.write_bytes(harm(good))
    assert cache.fetch("name", "1", lambda: STATE) == STATE
    assert path.read_bytes() == good


def test_a_folder_that_cannot_be_made_is_done_without(folder, english):
    folder.write_text("in the way")
    with pytest.warns(sba.SbaWarning, match="cannot write the cache in .*SBA_CACHE") as caught:
        assert sba.Syllabifier().syllabify("batter") == ["bat", "ter"]
    assert len(caught) == 1


def test_old_versions_and_abandoned_drafts_are_removed(folder):
    folder.mkdir()
    names = ["other.1.cache", ".sba-0.tmp", "en-words.1.cache", "en-words.2.cache"]
    for age, name in enumerate(names):
        (folder / name).touch()
        os.utime(folder / name, (age, age))
    cache.fetch("en-words", "3", lambda: STATE)
    assert sorted(os.listdir(folder)) == ["en-words.2.cache", "en-words.3.cache", "other.1.cache"]


def test_the_entries_longest_unused_make_room(folder, monkeypatch):
    monkeypatch.setattr(cache, "MOST_BYTES", 2000)
    for age, name in enumerate("abc"):
        cache.fetch(f"text-{name}", "1", lambda: STATE)
        os.utime(folder / f"text-{name}.1.cache", (age, age))
    assert sorted(os.listdir(folder)) == ["text-b.1.cache", "text-c.1.cache"]


@pytest.mark.parametrize("method", ["classic", "learned"])
def test_a_large_saved_model_opens_without_indexing(folder, tmp_path, monkeypatch, method):
    monkeypatch.setattr(indexing, "LARGE_TEXT", 10)
    model, words = sba.Syllabifier(toy.DIVIDED, method), toy.new_words(50)
    model.save(tmp_path / "mine.sba")
    monkeypatch.setattr(indexing, "_trie", pytest.fail)
    loaded = sba.Syllabifier.load(tmp_path / "mine.sba")
    assert loaded.syllabify_many(words) == model.syllabify_many(words)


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
    with pytest.raises(sba.UsageError, match="installed without phonemes"):
        sba.Syllabifier(phonemes=True)
    (english / "syllables.sba").unlink()
    with pytest.raises(sba.ModelFileError, match=r"syllables\.sba is missing"):
        sba.Syllabifier()
