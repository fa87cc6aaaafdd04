"""The trained peers, each with its ordinary settings, and a cache of their models and answers."""

import hashlib
import json
import resource
import subprocess
import tempfile
import time
from itertools import pairwise
from pathlib import Path

from sba.evaluation.protocols import input_of, is_testable


def cpu_seconds():
    """Processor time so far, with that of finished child processes."""
    children = resource.getrusage(resource.RUSAGE_CHILDREN)
    return time.process_time() + children.ru_utime + children.ru_stime


class CRFsuite:
    """A linear-chain CRF with the numbered tags and n-grams of Bartlett and others (2008)."""

    settings = (("c2", 0.1), ("max_iterations", 100))
    window = 5
    longest = 5

    def __init__(self, path):
        import pycrfsuite

        self.tagger = pycrfsuite.Tagger()
        self.tagger.open(str(path))

    @classmethod
    def features(cls, symbols):
        """For each symbol, every n-gram within the window, named by its offset."""
        # Each phoneme of NETtalk and Lexique is one character, and none is a space.
        padded = " " * cls.window + "".join(symbols) + " " * cls.window
        return [
            [name + padded[at + start : at + end] for name, start, end in SPANS]
            for at in range(len(symbols))
        ]

    @staticmethod
    def tags(length, boundaries):
        """B before a boundary; elsewhere N and the symbol's place in its syllable."""
        return [
            "B" if at + 1 == end < length else f"N{at - start + 1}"
            for start, end in pairwise((0, *boundaries, length))
            for at in range(start, end)
        ]

    @classmethod
    def train(cls, entries, job, path):
        import pycrfsuite

        trainer = pycrfsuite.Trainer("lbfgs", dict(cls.settings), verbose=False)
        for entry in entries:
            symbols = input_of(entry, job)
            boundaries = entry.phoneme_boundaries if job.phonemes else entry.boundaries
            trainer.append(cls.features(symbols), cls.tags(len(symbols), boundaries))
        trainer.train(str(path))

    def answer(self, inputs):
        """The boundaries of each input."""
        tagged = (self.tagger.tag(self.features(symbols)) for symbols in inputs)
        return [[at for at, tag in enumerate(tags[:-1], 1) if tag == "B"] for tags in tagged]


SPANS = [
    (f"{start}/", start, end)
    for start in range(2 * CRFsuite.window + 1)
    for end in range(start + 1, min(start + CRFsuite.longest, 2 * CRFsuite.window + 1) + 1)
]


class Phonetisaurus:
    """A joint 8-gram model, trained and decoded as the PyPI package does it."""

    settings = ("--seq2_del",)

    def __init__(self, path):
        self.path = path

    @staticmethod
    def _run(command, folder):
        import phonetisaurus

        environment = {**phonetisaurus.guess_environment(), "PYTHONUTF8": "1"}
        return subprocess.run(
            command, cwd=folder, env=environment, check=True, capture_output=True
        ).stdout.decode()

    @classmethod
    def train(cls, entries, job, path):
        rows = "".join(f"{entry.word}\t{' '.join(entry.phonemes)}\n" for entry in entries)
        with tempfile.TemporaryDirectory(dir=path.parent) as folder:
            Path(folder, "lexicon").write_text(rows, "utf-8")
            cls._run(["phonetisaurus-train", "--lexicon", "lexicon", *cls.settings], folder)
            Path(folder, "train", "model.fst").replace(path)

    def answer(self, words):
        """The phonemes of each word. The decoder is a process, which loads the model first."""
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "words").write_text("".join(f"{word}\n" for word in words), "utf-8")
            command = ["phonetisaurus-g2pfst", f"--model={self.path}", "--wordlist=words"]
            rows = [line.split("\t") for line in self._run(command, folder).splitlines()]
        found = {word: phonemes.split() for word, _, phonemes in rows}
        return [found.get(word, []) for word in words]


def trained(peer, entries, job, cache):
    """The peer's model file for these entries, and the processor time that it took to train."""
    usable = sorted((entry for entry in entries if is_testable(entry, job)), key=_facts(job))
    digest = hashlib.sha256(repr((peer.settings, list(map(_facts(job), usable)))).encode())
    path = Path(cache).resolve() / f"{peer.__name__}-{digest.hexdigest()[:16]}.model"
    # The time is written last, so a model without one is unfinished.
    timing = path.with_suffix(".seconds")
    if not timing.exists():
        path.parent.mkdir(parents=True, exist_ok=True)
        start = cpu_seconds()
        peer.train(usable, job, path)
        timing.write_text(str(cpu_seconds() - start))
    return path, float(timing.read_text())


def _facts(job):
    """What a peer learns from an entry."""
    if job.task == "pronounce":
        return lambda entry: (entry.word, entry.phonemes)
    if job.phonemes:
        return lambda entry: (entry.phonemes, entry.phoneme_boundaries)
    return lambda entry: (entry.word, entry.boundaries)


def answers(peer, split, job, cache):
    """The peer's answer for each of the split's items: boundaries, or phonemes."""
    model, _ = trained(peer, split.training, job, cache)
    path = model.with_suffix(".json")
    known = json.loads(path.read_text()) if path.exists() else {}
    inputs = {" ".join(item.symbols): item.symbols for item in split.items}
    if missing := [key for key in inputs if key not in known]:
        known.update(zip(missing, peer(model).answer([inputs[k] for k in missing]), strict=True))
        path.write_text(json.dumps(known))
    return [tuple(known[" ".join(item.symbols)]) for item in split.items]
