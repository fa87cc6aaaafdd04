"""The pickles of every release load, and say what they said then."""

import gzip
import json
import pickle
import runpy
from pathlib import Path

import pytest
import toy

FOLDER = toy.FOLDER / "pickles"
described = runpy.run_path(str(FOLDER / "make.py"))["described"]


def short_name(path: Path):
    return f"{path.parent.name}/{path.name.split('.')[0]}"


@pytest.mark.filterwarnings("ignore:the model was pickled where another release")
@pytest.mark.parametrize("path", sorted(FOLDER.glob("*/*.pickle.gz")), ids=short_name)
def test_a_released_pickle_loads_and_can_be_pickled_again(path):
    name = path.name.split(".")[0]
    expected = json.loads((path.parent / "described.json").read_text("utf-8"))[name]
    loaded = pickle.loads(gzip.decompress(path.read_bytes()))
    assert described(name, loaded) == expected
    assert described(name, pickle.loads(pickle.dumps(loaded))) == expected
