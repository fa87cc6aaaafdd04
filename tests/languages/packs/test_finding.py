"""Finding a pack by its code, reading its manifest, and what is said when either fails."""

import json

import pytest
from pack_tools import forget_languages, register

import sba
from sba.cli import COMMANDS, build_parser, main
from sba.languages import find_language
from sba.languages.packs import finding
from sba.languages.packs.manifest import read_manifest

MANIFEST = """
code = "qaa"
name = "Toy"
license = "CC0-1.0"
sources = ["Made up for this test"]

[hyphenation]
left = 1
right = 1
never = [{ after = "[aeiou]", before = "[aeiou]" }]
"""
WORDS = ["ca-sa", "ca-ma", "ca-mi-no", "co-sa", "me-sa", "ma-no", "po-e-ma", "mi-na"]


@pytest.fixture
def install(tmp_path, monkeypatch):
    def install(code="qaa", manifest=MANIFEST):
        package = tmp_path / f"toy_{code.replace('-', '_')}"
        package.mkdir()
        (package / "language.toml").write_text(manifest, "utf-8")
        sba.Syllabifier(WORDS).save(package / "syllables.sba")
        register(monkeypatch, tmp_path / "site", code, package)
        return package

    monkeypatch.setenv("SBA_CACHE", str(tmp_path / "cache"))
    yield install
    forget_languages()


@pytest.mark.parametrize("code", ["qaa", "QAA", "qaa-AT", "qaa_DE", "qaa_DE.UTF-8", "qaa_DE@euro"])
def test_a_region_or_a_locale_finds_the_language(install, code):
    install()
    assert find_language(code) is find_language("qaa")
    assert sba.syllabify("Poema", language=code) == ["Po", "e", "ma"]


def test_a_pack_for_the_region_comes_first(install):
    install("qaa-BR")
    with pytest.raises(sba.UsageError, match="name one of qaa-br"):
        find_language("qaa")
    install()
    assert [find_language(code).code for code in ("qaa_BR", "qaa-PT")] == ["qaa-br", "qaa"]


def test_hyphenation_follows_the_manifest(install):
    install()
    assert sba.hyphenate("Poema casa", "-", language="qaa") == "Poe-ma ca-sa"


def test_every_command_with_a_model_takes_a_language(install, capsys):
    for command in COMMANDS:
        flags = build_parser(command)._option_string_actions
        assert "--model" not in flags or "--language" in flags
    install()
    assert main(["syllabify", "--language", "qaa", "camino"]) == 0
    assert capsys.readouterr().out == "camino\tca-mi-no\n"
    assert main(["syllabify", "--language", "qaa", "--model", "m.sba", "camino"]) == 2
    assert main(["pronounce", "--language", "qaa", "camino"]) == 2
    assert "Toy was installed without pronunciations" in capsys.readouterr().err


def test_the_list_of_languages_survives_a_damaged_pack(install, capsys):
    install()
    install("qab", "code = ")
    assert main(["languages", "--json"]) == 1
    out, err = capsys.readouterr()
    listed = {row["code"]: row for row in map(json.loads, out.splitlines())}
    assert "pronounce" in listed["en"]["can"] and "pronounce" not in listed["qaa"]["can"]
    assert listed["qaa"]["terms"] == "CC0-1.0" and "language.toml" in err


@pytest.mark.parametrize(
    ("origin", "command"),
    [
        ("", "in a clone of sba, run: pip install ./data/packs/de"),
        (
            "git+https://example.org/sba@1a2b",
            'pip install "git+https://example.org/sba@1a2b#subdirectory=data/packs/de"',
        ),
        ("clone", "/my clone/data/packs/de'"),
    ],
)
def test_a_missing_pack_comes_with_its_install_command(origin, command, tmp_path, monkeypatch):
    if origin == "clone":
        (tmp_path / "my clone/data/packs/de").mkdir(parents=True)
        (tmp_path / "my clone/data/packs/de/pyproject.toml").touch()
        origin = (tmp_path / "my clone").as_uri()
    monkeypatch.setattr(finding, "__file__", str(tmp_path / "sba/languages/packs/finding.py"))
    monkeypatch.setattr(finding, "_origin", lambda: origin)
    monkeypatch.setattr(finding, "entry_points", dict)
    forget_languages()
    with pytest.raises(sba.UsageError, match="'de-AT' is not installed; for German") as caught:
        sba.syllabify("Fenster", language="de-AT")
    assert str(caught.value).endswith(command)


def test_a_saved_model_names_the_pack_that_it_needs(install, tmp_path, monkeypatch):
    install()
    sba.Syllabifier(language="qaa").save(tmp_path / "toy.sba")
    assert sba.Syllabifier.load(tmp_path / "toy.sba").syllabify("mesa") == ["me", "sa"]
    monkeypatch.setattr(finding, "entry_points", dict)
    forget_languages()
    with pytest.raises(sba.ModelFileError, match="'qaa' is not installed"):
        sba.Syllabifier.load(tmp_path / "toy.sba")


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('name = "Toy"', "", "it lacks name"),
        ('"qaa"', '"Toy language"', "code must be such as"),
        ("left = 1", "left = 0", "hyphenation.left must be a whole number"),
        ("left = 1", "lefft = 1", "hyphenation.lefft is unknown; choose from left"),
        ('after = "[aeiou]"', 'after = "[aeiou"', "never.after is no regular expression"),
        ('code = "qaa"', "format = 2\nnew = 1", "needs a newer sba"),
        ("right = 1", "right 1", "line 9"),
    ],
)
def test_a_faulty_manifest_is_refused_with_its_cause(old, new, cause, tmp_path):
    (tmp_path / "language.toml").write_text(MANIFEST.replace(old, new), "utf-8")
    with pytest.raises(sba.SbaError, match=f"language.toml: .*{cause}"):
        read_manifest(str(tmp_path / "language.toml"))
