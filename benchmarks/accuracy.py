"""Accuracy on unknown words, beside the peers on the same folds, as Markdown tables."""

from collections import Counter
from typing import NamedTuple

import corpora
import numpy as np
import peers
import sections
from calibration import calibration_error, reliability

import sba
from sba.core._words import cut
from sba.evaluation.comparison import p_value
from sba.evaluation.metrics import Prediction
from sba.evaluation.protocols import fold_splits
from sba.evaluation.reports import interval, percent, significance
from sba.evaluation.results import evaluation_of
from sba.evaluation.trials import marked, run_method
from sba.methods import Job

LETTERS, PHONEMES, SOUNDS = Job("syllabify"), Job("syllabify", phonemes=True), Job("pronounce")
FIRST, FIRST_THREE, TOGETHER = ((0,),), ((0,), (1,), (2,)), ((0, 1, 2),)


class Task(NamedTuple):
    title: str
    corpus: object
    job: Job
    rounds: tuple = FIRST_THREE
    """The folds that each round holds out."""


SPELLINGS = Task("NETtalk syllables, from divided spellings", corpora.nettalk_spellings, LETTERS)
WHOLE_FILE = Task("NETtalk syllables, from the whole file", corpora.nettalk, LETTERS)
PRONUNCIATION = Task("NETtalk pronunciation", corpora.nettalk, SOUNDS)
SPOKEN = Task("NETtalk phoneme syllables", corpora.nettalk, PHONEMES, TOGETHER)
CMUDICT = Task("CMUdict pronunciation, no stress", corpora.cmudict, SOUNDS, FIRST)
ENGLISH = (SPELLINGS, WHOLE_FILE, PRONUNCIATION, SPOKEN, CMUDICT)
RERANKED = (SPELLINGS, PRONUNCIATION, SPOKEN)
"""`published.py` reranks CMUdict."""
BEST = 5


def peer_of(task):
    return peers.Phonetisaurus if task.job.task == "pronounce" else peers.CRFsuite


class Bench:
    """Runs each system on each split once, however many sections ask."""

    def __init__(self, args):
        self.args = args
        self.trials = {}

    def ours(self, task, method=None):
        return self._pooled(task, method or self.args.method)

    def reranked(self, task):
        return self._pooled(task, "reranked")

    def peer(self, task):
        return self._pooled(task, peer_of(task))

    def _pooled(self, task, system):
        trials = [self._trial(task.corpus, task.job, held, system) for held in task.rounds]
        items = [item for trial in trials for item in trial.items]
        answers = [answer for trial in trials for answer in trial.answers]
        return evaluation_of(marked(task.job, items, answers), str(system))

    def _trial(self, corpus, job, held, system):
        key = corpus, job, held, system
        if key not in self.trials:
            (split,) = fold_splits(corpus(), job, 10, [held])
            if system == "reranked":
                self.trials[key], _ = run_method([split], job, "learned", {"rerank": True}, False)
            elif isinstance(system, str):
                self.trials[key], _ = run_method([split], job, system, {}, False)
            else:
                field = "phonemes" if job.task == "pronounce" else "boundaries"
                found = peers.answers(system, split, job, self.args.cache)
                self.trials[key] = marked(
                    job, split.items, [Prediction(**{field: a}) for a in found]
                )
        return self.trials[key]


def with_interval(result):
    return f"{percent(result.word_accuracy)} ({interval(result.word_interval)})"


def beside_peer(bench, task):
    ours, theirs = bench.ours(task), bench.peer(task)
    return {
        "Job": task.title,
        "Words": f"{ours.words:,}",
        "classic": percent(bench.ours(task, "classic").word_accuracy),
        "learned (95% interval)": with_interval(ours),
        "Peer": f"{peer_of(task).__name__} {percent(theirs.word_accuracy)}",
        "p": significance(p_value(ours, theirs)),
    }


def english(bench):
    """English: words correct"""
    return (beside_peer(bench, task) for task in ENGLISH)


def reranking(bench):
    """English, with and without reranking: words correct"""
    for task in RERANKED:
        plain, reranked = bench.ours(task), bench.reranked(task)
        yield {
            "Job": task.title,
            "learned": percent(plain.word_accuracy),
            "reranked (95% interval)": with_interval(reranked),
            "p": significance(p_value(reranked, plain)),
        }


def draw_reliability(curves, path):
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 5), layout="constrained")
    axes = figure.subplots()
    axes.plot([0, 1], [0, 1], color="gray", linewidth=1, linestyle=":")
    for title, (words, stated, right) in curves.items():
        enough = words >= 20
        axes.plot(stated[enough], right[enough], "o-", markersize=4, label=title)
    axes.set(xlabel="Probability of the best answer", ylabel="Share of words correct")
    axes.set(xlim=(0, 1), ylim=(0, 1))
    axes.legend(loc="upper left", fontsize="small")
    figure.savefig(path)


def calibration(bench):
    """Expected calibration error of the best answer, in ten bins"""
    curves = {task.title: reliability(bench.ours(task)._trial) for task in ENGLISH}
    for task in RERANKED:
        curves[f"{task.title}, reranked"] = reliability(bench.reranked(task)._trial)
    if bench.args.plot:
        draw_reliability(curves, bench.args.plot)
    for title, (words, stated, right) in curves.items():
        yield {
            "Job": title,
            "Mean probability": f"{np.average(stated, weights=words):.3f}",
            "Share correct": f"{np.average(right, weights=words):.3f}",
            "Calibration error": calibration_error(curves[title]),
        }


def stress(bench):
    """Predicted pronunciations with exactly one primary stress"""

    def row(title, pronunciations, accuracy=None):
        counts = [sum(p.endswith("1") for p in phonemes) for phonemes in pronunciations]
        return {
            "Model": title,
            "Words": f"{len(counts):,}",
            "One primary stress": percent(100 * counts.count(1) / len(counts)),
            "Words correct, with stress": percent(accuracy),
        }

    result = bench.ours(Task("", lambda: corpora.cmudict(stress=True), SOUNDS, FIRST))
    yield row("CMUdict, fold 0", [a.phonemes for a in result._trial.answers], result.word_accuracy)
    model = sba.Pronouncer()
    answers = [model.analyze(word)[0] for word in corpora.unknown_words(model, 10_000)]
    said = [own.phonemes for own in answers if own.source == "analogy"]
    yield row("Bundled English, unknown words that it does not spell out", said)


def from_divisions():
    """One model that is given divisions: the true one, the likeliest, and the best few, summed."""
    items, answers = [], {"perfect": [], "series": [], "summed": []}
    options = {"lookup": False, "rerank": True}
    for split in fold_splits(corpora.nettalk(), SOUNDS, 10, TOGETHER):
        divider = sba.Syllabifier(split.training, **options)
        speaker = sba.Pronouncer(split.training, mode="perfect", **options)
        for item in split.items:
            mixture = Counter()
            for division in divider.analyze(item.symbols, BEST):
                for said in speaker.analyze(division.syllables, BEST):
                    mixture[tuple(said.phonemes)] += division.probability * said.probability
            for name, said in (
                ("perfect", speaker.pronounce(cut(item.symbols, item.references[0].boundaries))),
                ("series", speaker.pronounce(divider.syllabify(item.symbols))),
                ("summed", max(mixture, key=mixture.get)),
            ):
                answers[name].append(Prediction(phonemes=tuple(said)))
        items += split.items
    return {name: evaluation_of(marked(SOUNDS, items, own), name) for name, own in answers.items()}


def modes(bench):
    """Whether syllables improve reranked pronunciation, NETtalk folds 0 to 2 together"""
    plain = PRONUNCIATION._replace(rounds=TOGETHER)
    base, given = bench.reranked(plain), from_divisions()
    parallel = plain._replace(job=Job("pronounce", mode="parallel"))
    results = {
        "plain": base,
        "parallel": bench.reranked(parallel),
        "series": given["series"],
        f"series, summed over the {BEST} best divisions": given["summed"],
        "perfect": given["perfect"],
    }
    for title, result in results.items():
        gains = result._trial.column("is_right") - base._trial.column("is_right")
        test = {
            "Difference": f"{result.word_accuracy - base.word_accuracy:+.2f}",
            "Words gained": (gains > 0).sum(),
            "Words lost": (gains < 0).sum(),
            "p": significance(p_value(result, base)),
        }
        shown = dict.fromkeys(test, "") if result is base else test
        yield {"Mode": title, "Words correct (95% interval)": with_interval(result), **shown}


SECTIONS = (english, reranking, calibration, modes, stress)

if __name__ == "__main__":
    parser = sections.parser_for(SECTIONS, __doc__)
    sections.add_rival_options(parser)
    parser.add_argument("--plot", metavar="FILE", help="draw the reliability plot (calibration)")
    sections.run(SECTIONS, parser, Bench)
