"""A language pack as a folder that pip can install."""

import json
import shutil
import tempfile
from pathlib import Path

from sba.errors import UsageError
from sba.languages.packs.finding import DISTRIBUTION, GROUP
from sba.languages.packs.manifest import FILE, Manifest, read_manifest
from sba.packing.completing import Rows
from sba.packing.models import Plan, write_models

_HEADING = "# Written by `sba pack` from language.toml.\n"


def checked_manifest(path: Path, folder: Path) -> Manifest:
    """A manifest, if its pack can be written to a folder without harm to what is there."""
    manifest = read_manifest(str(path))
    if manifest["code"].lower() == "en":
        raise UsageError(f"{path}: the code en is taken; choose one such as en-GB")
    project = folder / "pyproject.toml"
    if project.exists() and not project.read_text("utf-8", "replace").startswith(_HEADING):
        raise UsageError(f"{folder} holds another project; choose a new folder")
    return manifest


def write_pack(path: Path, rows: Rows, plan: Plan, folder: Path) -> None:
    """Train a pack's models, and write them with the manifest at `path` and a `pyproject.toml`."""
    manifest = checked_manifest(path, folder)
    package = folder / f"sba_language_{manifest['code'].lower().replace('-', '_')}"
    package.mkdir(parents=True, exist_ok=True)
    # An earlier pack in the folder stays whole until all the new models are there.
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        write_models(rows, plan, Path(scratch))
        shutil.copyfile(path, Path(scratch, FILE))
        for old in package.glob("*.sba"):
            old.unlink()
        for new in Path(scratch).iterdir():
            new.replace(package / new.name)
    (package / "__init__.py").write_text('"""Data for sba. See language.toml."""\n', "utf-8")
    (folder / "pyproject.toml").write_text(_project(manifest, package.name), "utf-8")


def _project(manifest: Manifest, package: str) -> str:
    needs = [f"{DISTRIBUTION}>=0.2", "unicode-rbnf>=2.4"]
    lines = [
        "[build-system]",
        'requires = ["setuptools>=77"]',
        'build-backend = "setuptools.build_meta"',
        "",
        "[project]",
        f"name = {_quoted(package.replace('_', '-'))}",
        f"version = {_quoted(manifest.get('version', '1.0'))}",
        f"description = {_quoted(manifest['name'] + ' syllables and pronunciations for sba')}",
        f"license = {_quoted(manifest['license'])}",
        f"dependencies = {_quoted(needs)}",
        "",
        f"[project.entry-points.{_quoted(GROUP)}]",
        f"{_quoted(manifest['code'])} = {_quoted(package)}",
        "",
        "[tool.setuptools]",
        f"packages = [{_quoted(package)}]",
        f'package-data = {{ "*" = ["*.sba", "{FILE}", "NOTICE"] }}',
    ]
    return _HEADING + "".join(f"{line}\n" for line in lines)


def _quoted(value: object) -> str:
    """Text, or a list of texts, in TOML."""
    return json.dumps(value, ensure_ascii=False)
