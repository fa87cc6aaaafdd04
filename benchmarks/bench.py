"""The words, files and models that the sections of `speed.py` share, and the form of a row."""

import sysconfig
import tempfile
from functools import cached_property, partial
from pathlib import Path

import corpora
from timing import alternate, process

import sba
from sba.evaluation.protocols import fold_splits
from sba.methods import Job

SBA = Path(sysconfig.get_path("scripts"), "sba")
LETTERS, SOUNDS = Job("syllabify"), Job("pronounce")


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
    def unsaid(self):
        return corpora.unknown_words(sba.Pronouncer(), 20_000)

    @cached_property
    def prose(self):
        return corpora.prose(self.args.prose, 1_000_000)


def fold_0(corpus, job):
    """The entries of the other nine folds, and the words of fold 0."""
    (split,) = fold_splits(corpus(), job, 10, [[0]])
    return split.training, [item.symbols for item in split.items]


def duration(seconds):
    return f"{seconds:.2f} s" if seconds >= 1 else f"{1000 * seconds:.0f} ms"


def faster(title, peer, times, words=None):
    """A row that says how many times as fast as a peer we are."""
    ours, theirs = (f"{words / t:,.0f} words/s" if words else duration(t) for t in times)
    ratio = times[1] / times[0]
    return {
        "Job": title,
        "sba": ours,
        "Against": peer,
        "Theirs": theirs,
        "Speed ratio": f"{ratio:.2f}×",
    }
