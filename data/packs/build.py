"""Build the models of a language pack. docs/languages.md lists what each one needs."""

import argparse
import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from pathlib import Path

from sources import frequencies, report

from sba.evaluation.protocols import fold_of
from sba.languages.packs.finding import OWN_PACKS
from sba.lexicon.alignment import align
from sba.lexicon.entries import Entry
from sba.packing.completing import Rows, derived
from sba.packing.distribution import write_pack
from sba.packing.models import Plan, spread

MOST_BYTES = 6_000_000
UNSEEN_FOLD = 0
"""No model learns from its words, so that anyone can measure the pack that ships."""
COMMON_TAUGHT = 30_000
SIZES = {"de": (45_000, 30_000, 15_000)}
"""How many words are learned from, looked up as common, and looked up as exceptions. German words
are long, so fewer fit, and its weights are coarser."""
USUAL_SIZES = 100_000, 50_000, 40_000


def taught(words: Sequence[str], most: int) -> list[str]:
    """The commonest words, of which compounds are made, and as varied a sample as can be."""
    words = [word for word in words if fold_of(word) != UNSEEN_FOLD]
    return sorted([*words[:COMMON_TAUGHT], *spread(words[COMMON_TAUGHT:])][:most])


def plan_for(code: str) -> Plan:
    most, common, exceptions = SIZES.get(code, USUAL_SIZES)
    return Plan(
        partial(taught, most=most), common, exceptions, frequencies(code), is_coarse=code in SIZES
    )


def rows_for(code: str) -> Rows:
    recipe = import_module(f"packs.{code}.recipe")
    entries = recipe.entries()
    first = {e.word: e for e in reversed(entries) if e.boundaries is not None}
    divided = [Entry(word, entry.boundaries) for word, entry in first.items()]
    if not any(entry.alignment for entry in entries):
        entries = align(entries)
    return Rows(list(map(derived, divided)) if recipe.DERIVED else divided, entries)


def build(code: str, rows: Rows) -> None:
    folder = Path(__file__).parent / code
    package = folder / f"sba_language_{code}"
    write_pack(package / "language.toml", rows, plan_for(code), folder)
    total = sum(path.stat().st_size for path in package.iterdir() if path.is_file())
    report(f"{code}: {len(rows.divided):,} divided, {len(rows.spoken):,} spoken, {total:,} bytes")
    if total > MOST_BYTES:
        sys.exit(f"that is more than the limit of {MOST_BYTES:,}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("codes", nargs="+", choices=OWN_PACKS)
    for code in parser.parse_args().codes:
        build(code, rows_for(code))
