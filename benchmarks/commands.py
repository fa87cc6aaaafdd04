"""The sections of `speed.py` that measure whole processes: starting, memory and growth."""

import os
import sys
from functools import partial

import corpora
from bench import LETTERS, SBA, duration, faster
from timing import alternate, process

from sba.evaluation.protocols import sample
from sba.evaluation.results import divided

PYPHEN_ONE_WORD = "import pyphen; print(pyphen.Pyphen(lang='en_US').inserted('abnormal'))"


def startup(bench):
    """One word, whole process"""
    process(SBA, "syllabify", "abnormal")
    for kind, word in (("known", "abnormal"), ("unknown", "blorptastical")):
        times = alternate(
            4 * bench.args.rounds,
            lambda word=word: process(SBA, "syllabify", word).wall,
            lambda: process(sys.executable, "-c", PYPHEN_ONE_WORD).wall,
        )
        yield faster(f"`sba syllabify`, {kind} word", "Python with Pyphen", times)


def memory(bench):
    """First runs and peak memory, whole process"""

    def row(title, usage):
        return {"Job": title, "Time": duration(usage.wall), "Memory": f"{usage.megabytes:.0f} MB"}

    words = bench.file("unknown.txt", bench.unknown)
    for command in ("syllabify", "pronounce"):
        fresh = {**os.environ, "SBA_CACHE": str(bench.folder / command)}
        run = partial(process, SBA, command, environment=fresh)
        yield row(f"`sba {command}`, first run", run("blorptastical"))
        yield row(f"`sba {command}`, 20,000 unknown words", run("--file", words))
    yield row("`sba train`, CMUdict", bench.cmudict_model[0])
    usage = process(SBA, "reproduce", corpora.nettalk_file(), "--output", bench.folder / "paper")
    yield row("`sba reproduce`", usage)


def scaling(bench):
    """Ten times the size, whole process"""

    def row(title, size, run):
        """Start-up, which is a run on a hundredth of the smaller size, is taken off the times."""
        runs = [[run(n) for n in (size // 100, size, 10 * size)] for _ in range(bench.args.rounds)]
        base, small, large = (
            sorted(r, key=lambda u: u.cpu)[len(r) // 2] for r in zip(*runs, strict=True)
        )
        # Each difference lacks the smallest run's own work, so that much is put back.
        time = ((large.cpu - base.cpu) / 0.999) / ((small.cpu - base.cpu) / 0.99)
        growth = large.megabytes / small.megabytes
        return {
            "Job": f"{title}, {size:,} and {10 * size:,} words",
            "Time": f"{duration(small.cpu)}, {duration(large.cpu)}",
            "Ratio, less start-up": f"{time:.1f}×",
            "Memory": f"{small.megabytes:.0f} MB, {large.megabytes:.0f} MB",
            "Ratio": f"{growth:.1f}×",
        }

    def train(method, size):
        entries = sample(corpora.lexique_spellings(), LETTERS, size)
        lexicon = bench.file("lexique.txt", (divided(e.word, e.boundaries) for e in entries))
        return bench.train(lexicon, "syllabify", method)[0]

    def read(command, words, size):
        taken = [words[k % len(words)] for k in range(size)]
        width = 12 if command == "hyphenate" else 1
        lines = (" ".join(taken[k : k + width]) for k in range(0, size, width))
        return process(SBA, command, "--file", bench.file("input.txt", lines))

    def one_line(words, separator, size):
        line = separator.join(words[k % len(words)] for k in range(size))
        return process(SBA, "transcribe", "--file", bench.file("input.txt", [line]))

    for title, words, separator in (
        ("prose", bench.prose.split(), " "),
        ("digits", ["1234567"], ""),
        ("abbreviations", ["Dr.", "St.", "No.", "U.S.", "ft."], " "),
    ):
        yield row(
            f"`sba transcribe`, {title} on one line", 8000, partial(one_line, words, separator)
        )
    yield row("training classic, Lexique", 10_000, partial(train, "classic"))
    yield row("training learned, Lexique", 3_000, partial(train, bench.method))
    yield row("`sba syllabify`, unknown", 20_000, partial(read, "syllabify", bench.unknown))
    yield row("`sba hyphenate`, prose", 100_000, partial(read, "hyphenate", bench.prose.split()))
