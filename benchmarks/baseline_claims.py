"""The claims of the baselines' papers, tested on NETtalk and Lexique, as Markdown tables."""

from functools import cache
from typing import NamedTuple

import corpora
import sections

from sba.evaluation.comparison import p_value
from sba.evaluation.protocols import Split, fold_splits, input_of, sample
from sba.evaluation.reports import percent, significance
from sba.evaluation.results import evaluation_of
from sba.evaluation.significance import paired_test
from sba.evaluation.trials import run_method, train
from sba.methods import Job
from sba.methods.baselines.chart import EDGE
from sba.methods.baselines.structure import syllables_of
from sba.methods.examples import aligned

LETTERS, PHONEMES = Job("syllabify"), Job("syllabify", phonemes=True)
FRENCH_PHONEMES = PHONEMES._replace(vowels=tuple("aeiouyEO°2951@§"))
FRENCH_SONORITY = "voiceless-fricative: S; voiced-fricative: Z; nasal: N G; rhotic: R; glide: 8"
"""Those of Lexique's consonants that are not written as in IPA."""
FEW = 1200
"""Rogova's smallest set: 1,000 words to count features on, and 200 to weight them."""
TREE_WORDS = 30_000


class Task(NamedTuple):
    name: str
    corpus: object
    job: Job
    held: tuple
    sonority: str | None = None


SPOKEN = (
    Task("NETtalk", corpora.nettalk, PHONEMES, (0, 1, 2)),
    Task("Lexique", corpora.lexique_phonemes, FRENCH_PHONEMES, (0,), FRENCH_SONORITY),
)
WRITTEN = (
    Task("NETtalk", corpora.nettalk_spellings, LETTERS, (0, 1, 2)),
    Task("Lexique", corpora.lexique_spellings, LETTERS, (0,)),
)


@cache
def split_of(task, size=None):
    (split,) = fold_splits(task.corpus(), task.job, 10, [task.held])
    return split if size is None else Split(sample(split.training, task.job, size), split.items)


def measure(task, method, split=None, **options):
    if method == "scrf":
        options["sonority"] = task.sonority
    trial, _ = run_method([split or split_of(task)], task.job, method, options, False)
    return evaluation_of(trial, method)


def correct(*arguments, **options):
    return percent(measure(*arguments, **options).word_accuracy)


def partly_divided(task, share):
    """A split with only a share of its training words, and the other words without divisions."""
    whole = split_of(task).training
    split = split_of(task, round(share * len({input_of(entry, task.job) for entry in whole})))
    kept = {input_of(entry, task.job) for entry in split.training}
    rest = dict.fromkeys(s for entry in whole if (s := input_of(entry, task.job)) not in kept)
    return split, [" ".join(symbols) if task.job.phonemes else symbols for symbols in rest]


def bartlett(_):
    """Bartlett, Kondrak and Cherry: words correct on NETtalk"""
    for task, method, published in (
        (SPOKEN[0], "maxonset", 33.64),
        (SPOKEN[0], "sonority", 52.80),
        (SPOKEN[0], "legality", 53.08),
        (SPOKEN[0], "svm-hmm", 92.99),
        (WRITTEN[0], "svm-hmm", 81.75),
    ):
        found = measure(task, method).word_accuracy
        yield {
            "Method": method,
            "Input": "phonemes" if task.job.phonemes else "spellings",
            "Published": percent(published),
            "Here": percent(found),
            "Difference": f"{found - published:+.2f}",
        }


def muller(_):
    """Müller: words correct, by grammar and number of training words"""
    published = {"positional": 96.49, "treebank": 94.89, "structure": 94.77, "cv": 93.52}
    for grammar, figure in {**published, "phoneme": 64.44}.items():
        method = f"pcfg-{grammar}"
        yield {
            "Grammar": method,
            "Published": percent(figure),
            **{
                f"{task.name}, {label}": correct(task, method, split_of(task, size))
                for task in SPOKEN
                for label, size in (("1,000", 1000), ("all", None))
            },
        }


def ablation(_):
    """Rogova and others: words correct, by features and number of words counted"""
    for features, few, many in (
        ("bigram", 56.88, 93.42),
        ("bigram,sonority,legality,maxonset", 93.02, 97.32),
        ("bigram,cluster,syllable", 81.80, 97.60),
        ("all", 93.59, 97.96),
    ):
        yield {
            "Features": features,
            "Published, 1,000": percent(few),
            "Published, 50,000": percent(many),
            **{
                f"{task.name}, {label}": correct(
                    task, "scrf", split_of(task, size), features=features
                )
                for task in SPOKEN
                for label, size in (("1,000", FEW), ("all", None))
            },
        }


def supervision(_):
    """Rogova and others: words correct, by how many training words are divided"""
    rows = {
        "A tenth, alone": {"Published": percent(95.67)},
        "A tenth, with the rest undivided": {"Published": percent(96.14)},
        "None": {"Published": percent(91.22)},
    }
    for task in SPOKEN:
        split, rest = partly_divided(task, 0.1)
        figures = (
            correct(task, "scrf", split),
            correct(task, "scrf", split, undivided=rest),
            correct(task, "scrf", supervised=False),
        )
        for row, figure in zip(rows.values(), figures, strict=True):
            row[task.name] = figure
    for name, row in rows.items():
        yield {"Divided": name, **row}


def variants(_):
    """Rogova and others: words with a correct variant, and in brackets words given two"""
    for share in (0, 0.1, 1):
        row = {"variants": share}
        for task in SPOKEN:
            training, items = split_of(task)
            options = {"variants": share, "sonority": task.sonority}
            model = train(training, task.job, "scrf", options, False)
            found = model._engine.method.predict([item.symbols for item in items], 2)
            right = sum(
                any(g.boundaries == e.phoneme_boundaries for g in guesses for e in item.references)
                for guesses, item in zip(found, items, strict=True)
            )
            doubled = sum(len(guesses) - 1 for guesses in found)
            row[task.name] = f"{percent(100 * right / len(items))} ({doubled / len(items):.0%})"
        yield row


def hmm_successes(split, **options):
    """For each word, whether it is right, and whether its answer has only counted pairs too."""
    model = train(split.training, LETTERS, "syllable-hmm", options, False)._engine.method
    found = model.divide([item.symbols for item in split.items])
    for item, boundaries in zip(split.items, found, strict=True):
        states = model.bigrams.find([EDGE, *syllables_of(item.symbols, boundaries), EDGE])
        is_right = any(boundaries == entry.boundaries for entry in item.references)
        yield is_right, is_right and bool(model.pairs.get(states[:-1], states[1:]).all())


def adaptation(_):
    """Sharman: words correct before and after adapting to a third of the training words"""
    for task in WRITTEN:
        split, rest = partly_divided(task, 2 / 3)
        runs = {
            smoothing: [
                list(hmm_successes(split, smoothing=smoothing, undivided=words))
                for words in (None, rest)
            ]
            for smoothing in (0, 1)
        }
        for name, smoothing, column in (
            ("fails the word", 0, 1),
            ("is a last resort (smoothing=0)", 0, 0),
            ("is smoothed (the default)", 1, 0),
        ):
            before, after = ([row[column] for row in run] for run in runs[smoothing])
            yield {
                "Lexicon": task.name,
                "An unseen pair": name,
                "Before": percent(100 * sum(before) / len(before)),
                "After": percent(100 * sum(after) / len(after)),
                "p": significance(paired_test(after, before)),
            }


def marks(_):
    """Sharman: words pronounced correctly by the tree, without and with syllable marks"""
    for name, corpus, held in (
        ("NETtalk", corpora.nettalk, (0, 1, 2)),
        ("Lexique", corpora.lexique, (0,)),
    ):
        task = Task(name, corpus, Job("pronounce", mode="perfect"), held)
        divided = [entry for entry in corpus() if entry.boundaries is not None]
        (split,) = fold_splits(divided, task.job, 10, [held])
        training = aligned(sample(split.training, task.job, TREE_WORDS), task.job)
        plain, perfect, series = (
            measure(
                task._replace(job=Job("pronounce", mode=mode)), "tree", Split(training, split.items)
            )
            for mode in ("plain", "perfect", "series")
        )
        yield {
            "Lexicon": name,
            "No marks": percent(plain.word_accuracy),
            "The lexicon's marks": percent(perfect.word_accuracy),
            "Marks from syllable-hmm": percent(series.word_accuracy),
            "p, against no marks": significance(p_value(series, plain)),
        }


SECTIONS = (bartlett, muller, ablation, supervision, variants, adaptation, marks)

if __name__ == "__main__":
    sections.run(SECTIONS, sections.parser_for(SECTIONS, __doc__), lambda args: None)
