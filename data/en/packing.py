"""Turn the divided words and the pronunciations into the three bundled models."""

from collections.abc import Sequence
from pathlib import Path

from en.cleaning import Spoken
from en.divisions import Division
from en.sounding import distance
from en.spellings import ABBREVIATION, DERIVED, GUESSED, WEBSTER, Spellings, is_regular
from sba.lexicon.entries import Entry
from sba.methods import Job
from sba.models import bundled
from sba.models.dividing import DividingEngine
from sba.models.engine import Engine
from sba.models.pronouncing import PronouncingEngine
from sba.models.settings import DEFAULT_METHOD, Settings

WEIGHTS = {WEBSTER: 1.0, DERIVED: 0.5, GUESSED: bundled.GUESSED, ABBREVIATION: 0.125}
"""A row's weight marks its origin. A word's rows share one, so it changes no answer."""
PHONEME_STRIDE = 4
"""Phonemes are divided by a rule, which a sample teaches as well as the whole."""


def pack_syllables(spellings: Spellings, coinages: Sequence[Division], path: Path) -> None:
    rows, taught = [], list(coinages)
    for word, divisions in sorted(spellings.divisions.items()):
        origin = spellings.origins[word]
        rows += [Entry(word, d.boundaries, weight=WEIGHTS[origin]) for d in divisions]
        if is_regular(word) and origin != ABBREVIATION:
            taught.append(divisions[0])
    examples = [Entry(d.word, d.boundaries, stress=d.letter_stress()) for d in taught]
    _pack(DividingEngine, Job("syllabify"), rows, examples, path)


def pack_pronunciations(spellings: Spellings, spoken: Spoken, path: Path) -> None:
    rows, examples = [], []
    for word, said in sorted(spoken.items()):
        if spellings.origins.get(word, ABBREVIATION) == ABBREVIATION:
            rows += [entry._replace(alignment=None) for entry in said]
        else:
            divided = [_divided(entry, spellings.divisions[word]) for entry in said]
            rows += divided
            examples += divided
    _pack(PronouncingEngine, Job("pronounce", mode="parallel"), rows, examples, path)


def pack_phonemes(spoken: Spoken, path: Path) -> None:
    divided = {e.phonemes: e.phoneme_boundaries for said in spoken.values() for e in said}
    rows = [Entry("", None, *pair) for pair in sorted(divided.items())]
    _pack(DividingEngine, Job("syllabify", phonemes=True), rows, rows[::PHONEME_STRIDE], path)


def _divided(entry: Entry, divisions: Sequence[Division]) -> Entry:
    """A pronunciation with the division that suits it: rec-ord or re-cord."""
    best = min(divisions, key=lambda d: distance(d, entry)) if divisions[1:] else divisions[0]
    return entry._replace(boundaries=best.boundaries)


def _pack(
    kind: type[Engine], job: Job, rows: list[Entry], examples: list[Entry], path: Path
) -> None:
    """Save a model that looks up `rows`, but learns from `examples` alone."""
    settings = Settings(DEFAULT_METHOD, {}, job, job.mode, language="en")
    kind.for_bundle(rows, examples, settings).save(path, packed=True)
