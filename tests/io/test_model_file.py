import io
import json
import os
import pickle
import zlib

import pytest
import toy
from fuzz import loader

import sba
from sba import limits
from sba.io import model_file
from sba.io.model_file import Payload


@pytest.fixture(scope="module")
def good():
    return sba.Syllabifier(toy.DIVIDED, "classic").__getstate__()


@pytest.fixture
def load(tmp_path):
    def load(data):
        path = tmp_path / "mine.sba"
        path.unlink(missing_ok=True)
        path.write_bytes(data)
        return sba.Syllabifier.load(path)

    return load


def written(state, packed=False):
    file = io.BytesIO()
    model_file.write(file, state, packed)
    return file.getvalue()


@pytest.mark.parametrize("packed", [False, True])
def test_a_state_comes_back_read_only(packed):
    arrays = {"a": memoryview(b"xyz"), "empty": memoryview(b""), "b": memoryview(bytes(5_000_000))}
    state = model_file.parse(written(Payload({"é": [1]}, arrays), packed), "file")
    assert state == ({"é": [1]}, arrays)
    assert all(data.readonly for data in state.arrays.values())


@pytest.mark.parametrize("version", [1, 2])
def test_released_files_still_answer_as_they_did(version):
    files = json.loads((toy.FOLDER / f"v{version}.json").read_text(encoding="utf-8"))
    assert len(files) >= 4
    for name, answers in files.items():
        if "pronounce" in name:
            found = sba.Pronouncer.load(toy.FOLDER / name).pronounce_many(answers)
        else:
            found = sba.Syllabifier.load(toy.FOLDER / name).syllabify_many(answers)
        assert [" ".join(own) for own in found] == list(answers.values())


@pytest.mark.parametrize("data", [b"", b"ab-nor-mal\n", pickle.dumps({}), bytes(500)])
def test_a_foreign_file(load, data):
    with pytest.raises(sba.ModelFileError, match=r"mine\.sba is not an sba model file"):
        load(data)


def test_a_truncated_file(load, good):
    for size in (3, 8, 63, 64, 100, len(good) - 1):
        with pytest.raises(sba.ModelFileError, match=r"mine\.sba is truncated"):
            load(good[:size])


def test_any_changed_byte_is_found(good):
    for at in range(12, len(good)):
        with pytest.raises(sba.ModelFileError, match="is damaged"):
            model_file.parse(good[:at] + bytes([good[at] ^ 4]) + good[at + 1 :], "file")
    with pytest.raises(sba.ModelFileError, match="is damaged"):
        model_file.parse(good + b"\0", "file")


def test_a_newer_file(load, good):
    with pytest.raises(sba.ModelFileError, match=r"newer sba.*version 3"):
        load(good[:8] + b"\3" + good[9:])
    state = model_file.parse(good, "file")
    state.meta["settings"]["method"] = "future"
    with pytest.raises(sba.ModelFileError, match=r"newer sba.*'future'"):
        load(written(state))


def test_an_unfinished_file(load, good):
    class Full(io.BytesIO):
        def writelines(self, lines):
            raise OSError("no space")

    file = Full()
    with pytest.raises(OSError, match="no space"):
        model_file.write(file, model_file.parse(good, "file"))
    with pytest.raises(sba.ModelFileError, match="is unfinished"):
        load(file.getvalue())


def test_a_file_of_the_other_class():
    with pytest.raises(sba.ModelFileError, match="holds a Syllabifier, not a Pronouncer"):
        sba.Pronouncer.load(toy.FOLDER / "v1-classic-syllabify.sba")


def test_unpacking_is_limited(load, good, monkeypatch):
    packed = written(model_file.parse(good, "file"), packed=True)
    _, version, flags, stored, size, manifest, checksum = model_file.HEADER.unpack_from(packed)
    assert checksum == zlib.crc32(packed[64:])
    with pytest.raises(sba.ModelFileError, match="stated size"):
        load(
            model_file._header(version, flags, stored, size - 64, manifest, checksum) + packed[64:]
        )
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 1000)
    with pytest.raises(sba.ModelFileError, match="more than 1,000 bytes"):
        load(packed)


@pytest.mark.parametrize("rows", [b"cat\t9\n", b"cat\t2 1\n", b"cat\tx\n", b"cat\n", b"cat\t1"])
def test_nonsense_under_a_good_checksum(load, good, rows):
    state = model_file.parse(good, "file")
    state.arrays["words"] = memoryview(rows)
    for ask in (sba.Syllabifier.syllabify, sba.Syllabifier.analyze):
        with pytest.raises(sba.ModelFileError, match="damaged"):
            ask(load(written(state)), "cat")


def test_derived_arrays_are_neither_saved_nor_trusted(load, good):
    state = model_file.parse(good, "file")
    assert not any("~" in name for name in state.arrays)
    state.arrays["main/~nodes"] = memoryview(b"\xff" * 64)
    assert load(written(state)).syllabify("batter") == ["bat", "ter"]


def test_an_interrupted_save_leaves_the_old_file(load, good, tmp_path, monkeypatch):
    model = load(good)

    def interrupt(file, *_):
        file.write(b"half")
        raise KeyboardInterrupt

    monkeypatch.setattr(model_file, "write", interrupt)
    with pytest.raises(KeyboardInterrupt):
        model.save(tmp_path / "mine.sba")
    assert os.listdir(tmp_path) == ["mine.sba"]
    assert (tmp_path / "mine.sba").read_bytes() == good


def test_a_loaded_model_outlives_a_save_over_its_file(load, good, tmp_path):
    model = load(good)
    sba.Syllabifier(["a-b"], "classic").save(tmp_path / "mine.sba")
    assert model.syllabify_many(["normal", "batter"]) == [["nor", "mal"], ["bat", "ter"]]


def test_a_loaded_model_outlives_a_copy_into_its_file(load, good, tmp_path):
    model = load(good)
    (tmp_path / "mine.sba").write_bytes(b"")
    assert model.syllabify_many(["normal", "batter"]) == [["nor", "mal"], ["bat", "ter"]]


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a device that is always full")
def test_a_full_disk_is_reported_with_the_file(load, good):
    with pytest.raises(OSError, match=r"No space left.*/dev/full"):
        load(good).save("/dev/full")


def test_mutants_with_mended_checksums_are_used_or_refused():
    outcomes = loader.fuzz(seed=1, rounds=range(120))
    assert min(outcomes["used"], outcomes["refused"]) > 10
