"""What import-linter cannot see: the imports of the Cython files, and who knows of English."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
PACKAGE = ROOT / "sba"
CYTHON = sorted(path for ending in ("pyx", "pxd") for path in PACKAGE.rglob(f"*.{ending}"))
IMPORT = re.compile(r"^\s*(?:from|c?import) +(sba[\w.]*)(?: +c?import +(\w+))?", re.MULTILINE)
BOTTOM = ("sba.core.", "sba._lattice.", "sba.errors.", "sba.limits.")


def imports(path):
    return [f"{module}.{name}" for module, name in IMPORT.findall(path.read_text("utf-8"))]


@pytest.mark.parametrize("path", CYTHON, ids=lambda path: path.name)
def test_the_core_imports_nothing_above_it(path):
    assert path.parent.name == "core" or path.stem == "_lattice"
    assert [name for name in imports(path) if not f"{name}.".startswith(BOTTOM)] == []


def test_only_the_finder_of_languages_imports_english():
    outside = [p for p in PACKAGE.rglob("*.py") if PACKAGE / "languages" / "en" not in p.parents]
    users = [p for p in outside if any(f"{n}.".startswith("sba.languages.en.") for n in imports(p))]
    assert users == [PACKAGE / "languages" / "__init__.py"]


def test_the_architecture_page_names_every_folder():
    page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    folders = {path.parent.name for path in PACKAGE.glob("*/**/__init__.py")}
    assert sorted(name for name in folders if f"{name}/`" not in page) == []
