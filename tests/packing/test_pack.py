"""`sba pack`. The page on languages takes a pack as far as pip."""

import json

import pytest
from pack_tools import forget_languages, register

import sba
from sba.cli import main

MANIFEST = 'code = "nl"\nname = "Dutch"\nlicense = "CC0-1.0"\nsources = ["Written for this test"]\n'
SAID = {"water": "ˈʋaː.tər", "tafel": "ˈtaː.fəl", "later": "ˈlaː.tər", "vader": "ˈvaː.dər"}


@pytest.fixture
def pack(tmp_path, monkeypatch, capsys):
    def run(lexicon, manifest=MANIFEST):
        (tmp_path / "language.toml").write_text(manifest, "utf-8")
        (tmp_path / "words").write_text(lexicon, "utf-8")
        code = main(["pack", "language.toml", "--lexicon", "words", "--output", "nl"])
        if code == 0:
            register(monkeypatch, tmp_path / "site", "nl", tmp_path / "nl" / "sba_language_nl")
        return code, capsys.readouterr().err

    monkeypatch.chdir(tmp_path)
    yield run
    forget_languages()


def test_wiktionary_gives_printed_divisions_and_stress(pack):
    entries = (
        {
            "word": word,
            "lang_code": "nl",
            "sounds": [{"ipa": f"/{ipa}/"}],
            "hyphenation": [f"{word[:2]}‧{word[2:]}"],
        }
        for word, ipa in SAID.items()
    )
    assert pack("".join(json.dumps(entry) + "\n" for entry in entries))[0] == 0
    [token] = sba.transcribe("Water", language="nl")
    assert [(own.letters, own.stress) for own in token.syllables] == [("Wa", 1), ("ter", 0)]
    assert sba.Syllabifier(language="nl").analyze("water")[0].source == "lexicon"


def test_divided_spellings_alone_make_a_pack_that_counts(pack):
    assert pack("wa-ter\nta-fel\nla-ter\n")[0] == 0
    assert sba.count_syllables("Water, later!", language="nl") == 4
    with pytest.raises(sba.UsageError, match="divides spellings only"):
        sba.pronounce("water", language="nl")


@pytest.mark.parametrize(
    ("lexicon", "manifest", "cause"),
    [
        ("wa-ter\n", MANIFEST.replace("CC0-1.0", "free to use"), "SPDX"),
        ("wa-ter\n", MANIFEST.replace('"nl"', '"en"'), "is taken"),
        ("wa-ter\n", MANIFEST + "[letters]\na = ''\n", "empty"),
        ("water\tW AO1 T ER0\ncity\tS IH1 T IY0\n", MANIFEST, "IPA"),
    ],
)
def test_refusals_name_the_cause(pack, tmp_path, lexicon, manifest, cause):
    code, error = pack(lexicon, manifest)
    assert code and cause in error
    assert not (tmp_path / "nl").exists()


def test_another_project_is_not_overwritten(pack, tmp_path):
    (tmp_path / "nl").mkdir()
    (tmp_path / "nl" / "pyproject.toml").write_text("mine")
    assert "another project" in pack("wa-ter\n")[1]
    assert (tmp_path / "nl" / "pyproject.toml").read_text() == "mine"
