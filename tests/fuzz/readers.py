"""Feeds spoiled lexicon files to the readers, and what they accept to the writers and the core.

Usage: python tests/fuzz/readers.py [--seconds N] [--seed N]

Anything but an SbaError is a failure, and so is an entry that breaks the rules of `Entry`, which
compiled code relies on. The input is then left in the current folder.
"""

import argparse
import gzip
import io
import random
import re
import sys
import tempfile
import time
import warnings
from collections import Counter
from contextlib import suppress
from itertools import count, pairwise, takewhile
from pathlib import Path

import openpyxl

import sba
from sba.errors import SbaError
from sba.lexicon.formats import FORMATS, WRITABLE
from sba.lexicon.reading import read_file
from sba.lexicon.summary import describe, summarise
from sba.lexicon.writing import format_entries
from sba.limits import MAX_WORD_SYMBOLS

sys.path.insert(0, str(Path(__file__).parents[1]))
from lexicon_samples import SAMPLES, STRICT_SAMPLES

PIECES = [
    *"\t\n\r ,;\"'#.-·|_/\\()[]<>=%01aAéİßˈ́ \0\ufeff\u2028😀",
    *("\n\n", "  ", " . ", "--", '""', " # ", ";;;", "//", "(2)", "===", "0.5", "1e999", "-1"),
    *("1,200", "word", "syllables", "AH0", "MNCL", "(lex.add.entry '", "A title of words\n"),
]
ENCODINGS = [*["utf-8"] * 12, "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "mac-roman"]


def workbook(text):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for line in re.sub("[\\x00-\\x08\\x0b-\\x1f]", "", text).split("\n"):
        book.active.append(line.split("\t"))
    book.save(file)
    return file.getvalue()


def spoiled(chance):
    """The bytes of a sample with some of its text, its encoding or its packing changed."""
    samples = [*SAMPLES.values(), *STRICT_SAMPLES.values()]
    parts = re.findall(r"\w+|\W", chance.choice(samples))
    if chance.random() < 0.3:
        del parts[chance.randrange(len(parts)) :]
    for _ in range(chance.choice((1, 1, 2, 4, 12))):
        at, size = chance.randrange(len(parts) + 1), chance.choice((0, 1, 1, 2, 6))
        match chance.randrange(8):
            case 0:
                del parts[at : at + size]
            case 1:
                parts[at:at] = parts[at : at + size] * chance.choice((1, 3, 127, 256))
            case 2:
                parts[at:at] = chance.choice(chance.choice(samples).splitlines(keepends=True))
            case 3:
                old, new = chance.choice(parts or PIECES), chance.choice(PIECES)
                parts = [new if part == old else part for part in parts]
            case _:
                parts[at : at + size] = [chance.choice(PIECES)]
    data = "".join(parts).encode(chance.choice(ENCODINGS), "replace")
    if chance.random() < 0.02:
        data = workbook("".join(parts))
    data = bytearray(gzip.compress(data, mtime=0) if chance.random() < 0.05 else data)
    if chance.random() < 0.1:
        at = chance.randrange(len(data) + 1)
        data[at : at + chance.choice((0, 1, 999))] = chance.randbytes(chance.randrange(3))
    return bytes(data)


def check(entry):
    assert entry.word or entry.phonemes
    assert 0 <= entry.weight < float("inf")
    assert entry.word == " ".join(entry.word.split())
    assert entry.phonemes is None or list(entry.phonemes) == " ".join(entry.phonemes).split() != []
    for symbols, boundaries in (entry[:2], entry[2:4]):
        assert len(symbols or ()) <= MAX_WORD_SYMBOLS
        if boundaries is not None:
            assert all(a < b for a, b in pairwise((0, *boundaries, len(symbols))))
    if entry.alignment is not None:
        assert len(entry.alignment) == len(entry.word) == len(entry.stress)
        assert sum(entry.alignment) == len(entry.phonemes)


def exercise(path, chance):
    """Read a file, and use what it holds. Returns its format."""
    reading = read_file(path, chance.choice(list(FORMATS)) if chance.random() < 0.2 else None)
    for entry in reading.entries:
        check(entry)
    assert all(describe(summarise(reading)))
    lines, refused = format_entries(reading.as_written(), chance.choice(WRITABLE))
    assert "".join(lines).encode() or len(refused) == len(reading.entries)
    if chance.random() < 0.1:
        kind, options = chance.choice(
            [(sba.Syllabifier, {}), (sba.Syllabifier, {"phonemes": True}), (sba.Pronouncer, {})]
        )
        with suppress(SbaError):
            model = kind(sba.Lexicon(reading.entries), "classic", lookup=False, **options)
            model.analyze("K AE1 T" if options else "cattle")
    return reading.format


def fuzz(rounds, seed):
    """How many files were read in each format, and how many were refused."""
    outcomes = Counter()
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        path = Path(folder, "lexicon")
        for number in rounds:
            chance = random.Random(f"{seed} {number}")
            path.write_bytes(spoiled(chance))
            try:
                outcomes[exercise(path, chance)] += 1
            except SbaError:
                outcomes["refused"] += 1
            except Exception as error:
                Path("readers-failure").write_bytes(path.read_bytes())
                error.add_note(f"seed {seed}, round {number}: the input is in readers-failure")
                raise
    return outcomes


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--seconds", type=float, default=10)
    parser.add_argument("--seed", type=int, default=0)
    args = parser.parse_args()
    end = time.monotonic() + args.seconds
    rounds = takewhile(lambda _: time.monotonic() < end, count())
    outcomes = fuzz(rounds, args.seed)
    print(f"readers: {outcomes.total():,} files, no failure: {dict(outcomes.most_common())}")


if __name__ == "__main__":
    main()
