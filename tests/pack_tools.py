"""Puts a language pack where Python finds it, as pip would, without pip."""

import importlib
from pathlib import Path

import sba.languages
from sba.models import dividing, pronouncing

PACKS = Path(__file__).parents[1] / "data" / "packs"
CODES = ["de", "es", "fr", "it"]


def register_own_packs(monkeypatch, site):
    """Announce the four packs of this repository, and give the folders that Python then needs."""
    for code in CODES:
        register(monkeypatch, site, code, PACKS / code / f"sba_language_{code}")
    return [site, *(PACKS / code for code in CODES)]


def register(monkeypatch, site, code, package):
    """Announce the package at the path `package` as the pack for `code`, until the test ends."""
    record = site / f"sba_language_{code.replace('-', '_')}-1.dist-info"
    record.mkdir(parents=True)
    (record / "METADATA").write_text(f"Name: sba-language-{code}\nVersion: 1\n")
    (record / "entry_points.txt").write_text(f"[sba.languages]\n{code} = {package.name}\n")
    monkeypatch.syspath_prepend(site)
    monkeypatch.syspath_prepend(package.parent)
    forget_languages()


def forget_languages():
    importlib.invalidate_caches()
    for cached in (
        sba.languages._found,
        sba.languages._opened,
        dividing.shared_divider,
        pronouncing.shared_pronouncer,
    ):
        cached.cache_clear()
