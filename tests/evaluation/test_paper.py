"""The paper's leave-one-out figures on NETtalk, and `sba reproduce`."""

import json
import re
import warnings

import pytest

import sba
from sba.cli import main
from sba.evaluation.paper.published import TABLE_1


@pytest.fixture(scope="module")
def nettalk(reference_data):
    with warnings.catch_warnings(action="ignore"):
        return sba.Lexicon.read(reference_data / "nettalk.data").without_homographs()


def left_out(lexicon, task, **settings):
    (result,) = sba.evaluate(lexicon, task, "classic", loo=True, **settings)
    assert result.words == 19_596
    return result.word_accuracy


def test_table_1(reference_data, capsys):
    options = "--task syllabify --method classic --loo --drop-homographs --strategies all --json"
    lexicon = str(reference_data / "nettalk.data")
    assert main(["evaluate", "--lexicon", lexicon, *options.split()]) == 0
    results = json.loads(capsys.readouterr().out)
    assert [result["strategies"] for result in results] == list(TABLE_1)
    for result, (code, (words, junctures)) in zip(results, TABLE_1.items(), strict=True):
        tolerance = 0.3 if code == "10101" else 2.0 if code.count("1") == 1 else 0.5
        assert result["words"] == 19_596
        assert result["word_accuracy"] == pytest.approx(words, abs=tolerance), code
        assert result["symbol_accuracy"] == pytest.approx(junctures, abs=0.5), code


def test_phonemes(nettalk):
    assert left_out(nettalk, "syllabify", phonemes=True) == pytest.approx(88.53, abs=0.7)


@pytest.mark.parametrize(
    ("mode", "code", "published"),
    [
        ("plain", "11111", 65.35),
        ("perfect", "10100", 71.74),
        ("parallel", "10100", 64.82),
        ("series", "10100", 64.26),
    ],
)
def test_pronunciation(nettalk, mode, code, published):
    accuracy = left_out(nettalk, "pronounce", mode=mode, strategies=code)
    assert accuracy == pytest.approx(published, abs=0.5)


def test_our_alignment_loses_at_most_a_point(nettalk):
    unaligned = [entry._replace(alignment=None) for entry in nettalk]
    assert left_out(unaligned, "pronounce") >= left_out(nettalk, "pronounce") - 1


def reproduce(lexicon, folder):
    assert main(["reproduce", str(lexicon), "--output", str(folder)]) == 0
    tables = json.loads((folder / "results.json").read_text())["tables"]
    return {name: table["rows"] for name, table in tables.items()}


def test_the_whole_paper(reference_data, tmp_path, capsys):
    tables = reproduce(reference_data / "nettalk.data", tmp_path)
    assert re.search(r"SbA 10101 +78\.\d\d +78\.10", capsys.readouterr().out)
    for name in ("Section 3", "Section 5.1"):
        cells = [cell for row in tables[name].values() for cell in row.values()]
        assert [cell["ours"] for cell in cells] == [cell["published"] for cell in cells]
    assert [tables["Figure 3"][count]["Words"]["ours"] for count in "78"] == [24, 1]
    for number, tolerance in enumerate([2, 1, 1, 0.5, 3, 0.5, 1], 1):
        for name, row in tables[f"Table {number}"].items():
            for cell in row.values():
                assert cell["ours"] == pytest.approx(cell["published"], abs=tolerance), name
    for count in "16":
        for cell in tables["Section 5.3"][f"(S||P)bA, {count}"].values():
            assert cell["ours"] == pytest.approx(cell["published"], rel=0.1)
    assert all(max(r, key=lambda m: r[m]["ours"]) == "S*(P)bA" for r in tables["Figure 4"].values())


def test_a_small_lexicon_gives_a_self_contained_page(tmp_path, capsys):
    rows = ["cat k@t >1< 0", "bat b@t >1< 0", "cab k@b >1< 0", "tab t@b >1< 0"]
    (tmp_path / "few.data").write_text("\n".join([*rows, "tabby t@b-i >1<>0 0"]) + "\n")
    tables = reproduce(tmp_path / "few.data", tmp_path / "new" / "folder")
    assert "the paper used 19,596 words, not 5" in capsys.readouterr().err
    assert tables["Section 3"]["junctures"]["Count"] == {"ours": 12, "published": 124_771}
    assert tables["Figure 4"]["6"]["PbA"]["ours"] is None
    page = (tmp_path / "new" / "folder" / "index.html").read_text("utf-8")
    assert all(f">{name}. " in page for name in tables)
    assert page.count("<svg") == 2
    assert not re.search(r'src=|href="[^#]|url\(|<script|<link', page)


def test_a_lexicon_without_pronunciations_is_refused(tmp_path, capsys):
    (tmp_path / "words.txt").write_text("ab-bey\nab-bot\n")
    assert main(["reproduce", str(tmp_path / "words.txt"), "--output", str(tmp_path / "out")]) == 1
    assert "as in nettalk.data" in capsys.readouterr().err
    assert not (tmp_path / "out").exists()
