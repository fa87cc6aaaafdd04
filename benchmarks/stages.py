"""Where classic syllabification spends its time, by word length and by lexicon size."""

from functools import partial
from itertools import pairwise

import corpora
import sections
from hyphenators import Pyphen
from timing import alternate, timed

import sba
from sba.core._index import Index
from sba.evaluation.protocols import fold_splits, sample
from sba.methods import Job

LETTERS = Job("syllabify")
STAGES = ("Matching", "Lattice", "Path search", "Fusion")
ROUNDS = 9


def microseconds(model, words):
    """Each stage's time for a word: a run that stops after it, less one that stops before it."""
    classic, pyphen = model._engine.method, Pyphen()
    run = partial(classic.engine.run_stages, classic._text(words, None), classic.code)
    *stages, whole, theirs = alternate(
        ROUNDS,
        *(timed(run, count) for count in range(1, len(STAGES) + 1)),
        timed(model.syllabify_many, words),
        timed(pyphen.divide, words, before=pyphen.forget),
    )
    times = {name: b - a for name, (a, b) in zip(STAGES, pairwise([0, *stages]), strict=True)}
    times |= {"Whole call": whole, "Pyphen": theirs}
    return {
        **{name: f"{1e6 * seconds / len(words):.1f}" for name, seconds in times.items()},
        "Words a second": f"{len(words) / whole:,.0f}",
        "Against Pyphen": f"{theirs / whole:.1f}×",
    }


def lengths(split):
    """Microseconds a word, by word length"""
    model = sba.Syllabifier(split.training, "classic")
    for least, most in ((2, 4), (5, 6), (7, 8), (9, 10), (11, 19)):
        words = [item.symbols for item in split.items if least <= len(item.symbols) <= most]
        yield {"Letters": f"{least} to {most}", **microseconds(model, words)}


def sizes(split):
    """Indexing in milliseconds, and microseconds a word, by lexicon size"""
    words = [item.symbols for item in split.items]
    for size in (500, 1500, 5000, len(split.training)):
        model = sba.Syllabifier(sample(split.training, LETTERS, size), "classic")
        text = model._engine.method.corpus.index.arrays
        (indexing,) = alternate(ROUNDS, timed(Index, text["symbols"], text["labels"]))
        row = {"Entries": f"{size:,}", "Indexing": f"{1000 * indexing:.0f}"}
        yield {**row, **microseconds(model, words)}


def held_out(_):
    """NETtalk's folds 0 to 2 as unknown words, and the rest as the lexicon."""
    return next(fold_splits(corpora.nettalk_spellings(), LETTERS, 10, [[0, 1, 2]]))


SECTIONS = (lengths, sizes)

if __name__ == "__main__":
    sections.run(SECTIONS, sections.parser_for(SECTIONS, __doc__), held_out)
