"""Speed and memory beside the peers: the same words, in turn, with medians and ratios."""

import os
import sys
import sysconfig
import tempfile
from functools import cached_property, partial
from pathlib import Path

import corpora
import peers
import plain_python
import sections
from hyphenators import Libhyphen, Pyphen
from timing import alternate, process, timed, walled

import sba
from sba.evaluation.protocols import fold_splits, sample
from sba.evaluation.results import divided
from sba.methods import Job
from sba.text.memo import forget

SBA = Path(sysconfig.get_path("scripts"), "sba")
LETTERS, SOUNDS = Job("syllabify"), Job("pronounce")
PYPHEN_ONE_WORD = "import pyphen; print(pyphen.Pyphen(lang='en_US').inserted('abnormal'))"
TABLE_1_SAMPLE = 5
"""Plain Python runs on every fifth word."""


class Bench:
    """The words, files and models that several sections use."""

    def __init__(self, args):
        self.args, self.method = args, args.method
        self.race = partial(alternate, args.rounds)
        self._folder = tempfile.TemporaryDirectory()
        self.folder = Path(self._folder.name)

    def file(self, name, lines):
        (self.folder / name).write_text("".join(f"{line}\n" for line in lines), "utf-8")
        return self.folder / name

    def train(self, lexicon, task, method):
        """The usage of `sba train`, and the model's file."""
        model = lexicon.with_suffix(".sba")
        options = ("--lexicon", lexicon, "--task", task, "--method", method, "--output", model)
        return process(SBA, "train", *options), model

    @cached_property
    def cmudict_model(self):
        training, _ = fold_0(corpora.cmudict, SOUNDS)
        rows = (f"{entry.word}\t{' '.join(entry.phonemes)}" for entry in training)
        return self.train(self.file("cmudict.tsv", rows), "pronounce", self.method)

    @cached_property
    def unknown(self):
        return corpora.unknown_words(sba.Syllabifier(), 20_000)

    @cached_property
    def prose(self):
        return corpora.prose(self.args.prose, 1_000_000)


def fold_0(corpus, job):
    """The entries of the other nine folds, and the words of fold 0."""
    (split,) = fold_splits(corpus(), job, 10, [[0]])
    return split.training, [item.symbols for item in split.items]


def verdict(target, is_met):
    return target if is_met else f"{target}: **missed**"


def duration(seconds):
    return f"{seconds:.2f} s" if seconds >= 1 else f"{1000 * seconds:.0f} ms"


def faster(title, peer, times, least, words=None):
    """A row that says how many times as fast as a peer we are."""
    ours, theirs = (f"{words / t:,.0f} words/s" if words else duration(t) for t in times)
    ratio = times[1] / times[0]
    return {
        "Job": title,
        "sba": ours,
        "Against": peer,
        "Theirs": theirs,
        "Speed ratio": f"{ratio:.2f}×",
        "Target": verdict(f"{least:.2g}×", ratio >= least) if least else "",
    }


def within(title, value, most, unit):
    """A row for a limit."""
    limit = verdict(f"{most:,}{unit}", value <= most)
    return {"Job": title, "Measured": f"{value:,.{0 if value > 99 else 1}f}{unit}", "Limit": limit}


def syllables(bench):
    """Dividing unknown words, one thread"""
    pyphen = Pyphen()
    training, words = fold_0(corpora.nettalk_spellings, LETTERS)
    for title, model, unknown, least in (
        ("classic, NETtalk", sba.Syllabifier(training, "classic"), words, 3),
        ("learned, bundled English", sba.Syllabifier(), bench.unknown, 0.6),
    ):
        theirs = timed(pyphen.divide, unknown, before=pyphen.forget)
        times = bench.race(timed(model.syllabify_many, unknown), theirs)
        yield faster(title, "Pyphen, uncached", times, least, len(unknown))
    model = sba.Syllabifier(training, bench.method)
    crf = peers.CRFsuite(peers.trained(peers.CRFsuite, training, LETTERS, bench.args.cache)[0])
    times = bench.race(timed(model.syllabify_many, words), timed(crf.answer, words))
    yield faster("learned, NETtalk", "CRFsuite, with its features", times, 5, len(words))


def sounds(bench):
    """Pronouncing unknown words, one thread"""
    nettalk, cmudict = (fold_0(corpus, SOUNDS) for corpus in (corpora.nettalk, corpora.cmudict))
    for title, model, (training, words), least in (
        ("classic, NETtalk", sba.Pronouncer(nettalk[0], "classic"), nettalk, 10),
        ("learned, NETtalk", sba.Pronouncer(nettalk[0], bench.method), nettalk, 3),
        ("learned, CMUdict", sba.Pronouncer.load(bench.cmudict_model[1]), cmudict, 5),
    ):
        words = words[:: len(words) // 1500]
        path, _ = peers.trained(peers.Phonetisaurus, training, SOUNDS, bench.args.cache)
        answer = peers.Phonetisaurus(path).answer
        ours, theirs, loading = bench.race(
            timed(model.pronounce_many, words), timed(answer, words), timed(answer, words[:1])
        )
        peer = "Phonetisaurus, less its loading"
        yield faster(title, peer, (ours, theirs - loading), least, len(words))


def training(bench):
    """Training, one run each"""
    entries, _ = fold_0(corpora.nettalk_spellings, LETTERS)
    ours = timed(sba.Syllabifier, entries, bench.method)
    theirs = timed(peers.CRFsuite.train, entries, LETTERS, bench.folder / "crfsuite")
    yield faster("learned syllables, NETtalk", "CRFsuite", alternate(1, ours, theirs), 4)
    entries, _ = fold_0(corpora.cmudict, SOUNDS)
    _, recorded = peers.trained(peers.Phonetisaurus, entries, SOUNDS, bench.args.cache)
    title, peer = "aligning and learning CMUdict", "Phonetisaurus, when its model was cached"
    yield faster(title, peer, (bench.cmudict_model[0].cpu, recorded), 1)


def table1(bench):
    """The paper's Table 1: indexing, leave-one-out and scoring for 31 codes"""
    lexicon = sba.Lexicon(corpora.nettalk_spellings())

    def in_python():
        start = peers.cpu_seconds()
        index = plain_python.index_of(lexicon)
        indexing = peers.cpu_seconds() - start
        testing = timed(plain_python.table_1, index, lexicon[::TABLE_1_SAMPLE])
        return indexing + TABLE_1_SAMPLE * testing()

    ours = timed(partial(sba.evaluate, lexicon, method="classic", loo=True, strategies="all"))
    peer = f"Python with a dictionary index, scaled from one word in {TABLE_1_SAMPLE}"
    yield faster("classic, NETtalk", peer, bench.race(ours, in_python), 30)


def prose(bench):
    """Hyphenating a million words of prose, caches empty at the start"""
    text, pyphen, libhyphen = bench.prose, Pyphen(), Libhyphen(bench.prose)
    sba.hyphenate("Loading the model is not timed.")
    ours, cached, called, idle = bench.race(
        timed(sba.hyphenate, text, before=forget),
        timed(pyphen.hyphenate, text, before=pyphen.forget),
        timed(libhyphen.divide),
        timed(libhyphen.idle),
    )
    yield faster("hyphenate", "Pyphen with its cache", (ours, cached), 2)
    yield faster("hyphenate", "libhyphen through ctypes", (ours, called), None)
    yield faster("hyphenate", "libhyphen, less the cost of ctypes", (ours, called - idle), None)


def threads(bench):
    """Two threads against one, unknown words"""
    classic = sba.Syllabifier(corpora.nettalk_spellings(), "classic", lookup=False)
    for title, many, words in (
        ("classic syllables, NETtalk", classic.syllabify_many, 5 * bench.unknown),
        ("learned syllables, bundled English", sba.Syllabifier().syllabify_many, bench.unknown),
        ("learned pronunciation, bundled English", sba.Pronouncer().pronounce_many, None),
    ):
        words = words or corpora.unknown_words(many.__self__, 20_000)
        times = bench.race(*(walled(partial(many, words, threads=n)) for n in (2, 1)))
        yield faster(title, "one thread", times, 1.7, len(words))


def startup(bench):
    """One word, whole process (the target is at most three times Pyphen's time)"""
    process(SBA, "syllabify", "abnormal")
    for kind, word in (("known", "abnormal"), ("unknown", "blorptastical")):
        times = alternate(
            4 * bench.args.rounds,
            lambda word=word: process(SBA, "syllabify", word).wall,
            lambda: process(sys.executable, "-c", PYPHEN_ONE_WORD).wall,
        )
        yield faster(f"`sba syllabify`, {kind} word", "Python with Pyphen", times, 1 / 3)


def limits(bench):
    """First runs and peak memory, whole process"""
    words = bench.file("unknown.txt", bench.unknown)
    for command, most in (("syllabify", 200), ("pronounce", 400)):
        fresh = {**os.environ, "SBA_CACHE": str(bench.folder / command)}
        first = process(SBA, command, "blorptastical", environment=fresh)
        later = process(SBA, command, "--file", words, environment=fresh)
        yield within(f"`sba {command}`, first run", first.wall, 5, " s")
        yield within(f"`sba {command}`, first run", first.megabytes, most, " MB")
        yield within(f"`sba {command}`, 20,000 unknown words", later.megabytes, most, " MB")
    yield within("`sba train`, CMUdict", bench.cmudict_model[0].megabytes, 2000, " MB")
    usage = process(SBA, "reproduce", corpora.nettalk_file(), "--output", bench.folder / "paper")
    yield within("`sba reproduce`", usage.wall, 60, " s")
    yield within("`sba reproduce`", usage.megabytes, 1000, " MB")


def scaling(bench):
    """Ten times the size, whole process (the limit is twelve times the time and the memory)"""

    def row(title, size, run):
        """Start-up, which is a run on a hundredth of the smaller size, is taken off the times."""
        runs = [[run(n) for n in (size // 100, size, 10 * size)] for _ in range(bench.args.rounds)]
        base, small, large = (
            sorted(r, key=lambda u: u.cpu)[len(r) // 2] for r in zip(*runs, strict=True)
        )
        # Each difference lacks the smallest run's own work, so that much is put back.
        time = ((large.cpu - base.cpu) / 0.999) / ((small.cpu - base.cpu) / 0.99)
        memory = large.megabytes / small.megabytes
        return {
            "Job": f"{title}, {size:,} and {10 * size:,} words",
            "Time": f"{duration(small.cpu)}, {duration(large.cpu)}",
            "Ratio, less start-up": verdict(f"{time:.1f}×", time <= 12),
            "Memory": f"{small.megabytes:.0f} MB, {large.megabytes:.0f} MB",
            "Ratio": verdict(f"{memory:.1f}×", memory <= 12),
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

    yield row("training classic, Lexique", 10_000, partial(train, "classic"))
    yield row("training learned, Lexique", 3_000, partial(train, bench.method))
    yield row("`sba syllabify`, unknown", 20_000, partial(read, "syllabify", bench.unknown))
    yield row("`sba hyphenate`, prose", 100_000, partial(read, "hyphenate", bench.prose.split()))


SECTIONS = (syllables, sounds, training, table1, prose, threads, startup, limits, scaling)

if __name__ == "__main__":
    parser = sections.parser_for(SECTIONS, __doc__)
    sections.add_rival_options(parser)
    parser.add_argument("--rounds", type=int, default=5, help="runs of each rival (default: 5)")
    parser.add_argument(
        "--prose",
        metavar="DIR",
        default="/usr/share/doc/python3.11/html",
        help="HTML pages with a million words (default: those of Debian's python3.11-doc)",
    )
    sections.run(SECTIONS, parser, Bench)
