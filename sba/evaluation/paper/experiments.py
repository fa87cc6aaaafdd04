"""The paper's five leave-one-out runs, scored in its own way: letter by letter, nulls included."""

from collections.abc import Sequence
from operator import ne
from typing import NamedTuple

from sba.errors import LexiconError
from sba.evaluation.paper.published import MODELS
from sba.evaluation.protocols import Item
from sba.evaluation.surveys import ALL_CODES, Surveyor
from sba.lexicon.entries import Entry, sounds_of
from sba.methods import Guess, Job


class Outcome(NamedTuple):
    """One word in one run."""

    wrong_junctures: bytes
    """How many under each code; empty where the run infers no boundaries."""
    wrong_letters: bytes
    """The same for the letters' sounds."""
    guess: Guess
    """The answer of all five strategies."""
    arcs: int
    paths: int
    is_certain: bool
    """Whether every shortest path has the right sounds."""
    is_possible: bool
    """Whether any has."""


Runs = dict[str, list[Outcome]]
"""An outcome for each entry, under `syllabify` and under each mode of pronouncing."""


def check_entries(entries: Sequence[Entry]) -> None:
    """Refuse a lexicon that cannot be scored as the paper does it."""
    if len(entries) < 2 or any(e.boundaries is None or e.alignment is None for e in entries):
        raise LexiconError(
            "the paper's experiments need words with syllables and a phoneme or a null for each "
            "letter, as in nettalk.data; `sba evaluate` takes any other lexicon"
        )


def run_all(entries: Sequence[Entry], progress: bool = False) -> Runs:
    """Run SbA and the four pronunciation models on entries without homographs."""
    runs = {"syllabify": run(entries, Job("syllabify"), progress)}
    return runs | {mode: run(entries, Job("pronounce", mode=mode), progress) for mode in MODELS}


def run(entries: Sequence[Entry], job: Job, progress: bool) -> list[Outcome]:
    pronounces = job.task == "pronounce"
    divides = not pronounces or job.mode == "parallel"
    items = [Item(entry.word, (entry,)) for entry in entries]
    title = MODELS[job.mode] if pronounces else "SbA"
    surveyor = Surveyor(entries, job, {}, loo=True)
    surveys = surveyor.stream(items, ALL_CODES, progress, title, outputs=pronounces)
    outcomes = []
    for entry, survey in zip(entries, surveys, strict=True):
        listed, sounds = set(entry.boundaries or ()), sounds_of(entry) or ()
        winners, choices = survey.guesses, survey.choices
        junctures = [len(listed.symmetric_difference(w.boundaries or ())) for w in winners]
        letters = [min(255, sum(map(ne, sounds, w.sounds or ()))) for w in winners]
        possible = [guess.sounds == sounds for guess in survey.outputs]
        outcomes.append(
            Outcome(
                bytes(map(junctures.__getitem__, choices)) if divides else b"",
                bytes(map(letters.__getitem__, choices)) if pronounces else b"",
                winners[choices[-1]],
                survey.arcs,
                survey.paths,
                all(possible),
                any(possible),
            )
        )
    return outcomes
