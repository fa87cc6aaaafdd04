"""The Python that the core is timed against does the same job as the core."""

import random

import plain_python

from sba.evaluation.protocols import items_of
from sba.evaluation.surveys import ALL_CODES, Surveyor
from sba.lexicon.entries import Entry
from sba.methods import Job


def test_plain_python_finds_the_same_paths_and_winners():
    rng, job = random.Random(1), Job("syllabify")
    words = sorted({"".join(rng.choices("abcd", k=rng.randint(3, 7))) for _ in range(200)})
    entries = [Entry(w, tuple(at for at in range(1, len(w)) if rng.random() < 0.3)) for w in words]
    index, surveyor = plain_python.index_of(entries), Surveyor(entries, job, {}, loo=True)
    for number, code in enumerate(ALL_CODES):
        surveys = surveyor.stream(items_of(entries, job)[number::10], [code], False, outputs=True)
        for entry, survey in zip(entries[number::10], surveys, strict=True):
            text, output = plain_python.encode(entry)
            arcs = plain_python.lattice(index, text, output)
            paths = plain_python.shortest_paths(arcs, len(text) - 1)
            best = [guess for guess in survey.outputs if guess.score == survey.outputs[0].score]
            tied = [plain_python.encode(entry._replace(boundaries=g.boundaries))[1] for g in best]
            assert len(paths) == survey.paths
            assert plain_python.winners(paths)[number] in tied
