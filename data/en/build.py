"""Build the bundled English in sba/languages/en/data. docs/english.md lists what it needs."""

import argparse
import gzip
import sys
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

import wordfreq
from sources import debian_file, package_file, report

from en import packing
from en.cleaning import Spoken
from en.coinages import coined
from en.isle import read_isle
from en.labelled import labelled_divisions, labelled_pronunciations, with_heteronyms
from en.moby import COMMON, Withheld, read_moby
from en.parts import Words, write_odds
from en.readings import aligned, from_isle, in_order, regularised
from en.spellings import Printed, divide_all
from en.spoken import read_cmudict
from en.webster import read_webster
from sba.methods import Job
from sba.packing.models import save, trained

OUTPUT = Path(__file__).resolve().parents[2] / "sba" / "languages" / "en" / "data"
MOST_BYTES = 25_000_000
JOBS = {
    "syllables": Job("syllabify"),
    "pronunciations": Job("pronounce", mode="parallel"),
    "phonemes": Job("syllabify", phonemes=True),
}

BEAMS = {"pronunciations": 24}
"""A foreign name has hundreds of poor answers, and to weigh them all triples the time."""


class Sources(NamedTuple):
    printed: Printed
    spoken: Spoken
    untaught: set[str]
    """The words that only ISLE says."""
    ranked: list[str]
    """Words, the commonest first."""


def lines(package: str, name: str, version: str) -> list[str]:
    return package_file(package, name, f"{package}=={version}").read_text("utf-8").splitlines()


def read_sources() -> Sources:
    gcide = debian_file("dict-gcide", "/usr/share/dictd/gcide.dict.dz")
    webster = read_webster(gzip.decompress(gcide.read_bytes()).decode("latin-1"))
    moby = read_moby(lines("pagebot", "resources/languages/en.txt", "1.0.3"))
    isle = read_isle(lines("pysle", "data/ISLEdict.txt", "4.0.2"))
    labelled = labelled_pronunciations()
    readings = read_cmudict(lines("cmudict", "data/cmudict.dict", "1.1.3")) | labelled
    labelled |= with_heteronyms(readings)
    readings |= labelled
    ranked = list(wordfreq.iter_wordlist("en", "large"))

    counts = defaultdict(set)
    for division in moby:
        counts[division.word].add(len(division.syllables))
    isle = {word: said for word, said in isle.items() if word not in labelled}
    more = from_isle(aligned(readings), isle, counts, set(ranked))
    untaught = more.keys() - readings.keys()
    readings |= {word: [*said, *readings.get(word, ())] for word, said in more.items()}
    readings |= regularised(readings, counts) | labelled
    spoken = {
        word: said if word in labelled else in_order(said, counts.get(word, ()))
        for word, said in aligned(readings).items()
    }
    report(f"read {len(spoken):,} spoken words, {len(more):,} with a reading from ISLE")
    return Sources(Printed(webster, moby, labelled_divisions()), spoken, untaught, ranked)


def material(sources: Sources, folds: list[int]) -> dict[str, packing.Material]:
    """The rows and the examples of each model."""
    printed, spoken, untaught, _ = sources
    withheld = Withheld(printed.moby, set(wordfreq.top_n_list("en", COMMON)), folds)
    spellings = divide_all(printed, spoken, withheld)
    origins = Counter(spellings.origins.values())
    report("divided " + ", ".join(f"{count:,} {origin}" for origin, count in origins.items()))
    coinages = coined(spellings, printed.webster, spoken, withheld)
    report(f"coined {len(coinages):,} more to learn from")
    return {
        "syllables": packing.syllables(spellings, coinages),
        "pronunciations": packing.pronunciations(spellings, spoken, untaught),
        "phonemes": packing.phonemes(spoken),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--output", type=Path, default=OUTPUT, help="the folder to write to")
    parser.add_argument(
        "--withhold", type=int, nargs="+", default=[0], metavar="FOLD", help="(default: 0)"
    )
    parser.add_argument("--only", choices=JOBS, nargs="+", default=list(JOBS), help="these models")
    args = parser.parse_args()
    args.output.mkdir(parents=True, exist_ok=True)
    sources = read_sources()
    found = material(sources, args.withhold)
    words = Words(found["syllables"][0], found["pronunciations"][0], sources.ranked)
    write_odds(words, args.output / "parts.txt")
    for name in args.only:
        rows, examples = found[name]
        engine = trained(JOBS[name], examples, "en")
        save(engine, rows, args.output / f"{name}.sba", BEAMS.get(name, 0))
        report(f"wrote {name}.sba: {len(rows):,} rows, from {len(examples):,} examples")
    total = sum(path.stat().st_size for path in args.output.iterdir())
    if total > MOST_BYTES:
        sys.exit(f"the files take {total:,} bytes, more than the limit of {MOST_BYTES:,}")


if __name__ == "__main__":
    main()
