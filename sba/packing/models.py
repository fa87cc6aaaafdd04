"""A language's three models: what each learns from, and which words it keeps for look-up."""

import zlib
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple

from sba.io.model_file import Payload
from sba.lexicon.entries import Entry
from sba.methods import Guess, Job
from sba.models.answers import answer_of
from sba.models.dividing import DividingEngine
from sba.models.engine import Engine
from sba.models.pronouncing import PronouncingEngine
from sba.models.settings import DEFAULT_METHOD, Settings
from sba.models.table import WordTable
from sba.packing.completing import Rows

_STEM = 6
_SURE = 0.9
_CHUNK = 2000
_PHONEME_EXAMPLES = 8000
"""Phonemes are divided by a few rules, which a sample teaches."""


class Plan(NamedTuple):
    """How large a pack may be. The defaults set no limit."""

    taught: Callable[[Sequence[str]], Sequence[str]] = list
    """Chooses the words that the models learn from, given all, the commonest first."""
    common: int | None = None
    """How many of the commonest words are looked up, whether or not analogy gets them right."""
    exceptions: int = 0
    """How many others are, because analogy is wrong or in doubt. The commonest go first."""
    frequency: Callable[[str], float] = lambda word: 0.0
    rerank: bool = False
    is_coarse: bool = False
    """Whether weights are rounded further, which takes a quarter off the files."""


def trained(job: Job, examples: list[Entry], language: str | None, **options: Any) -> Engine:
    """A model that has learned from the examples, and looks up nothing yet."""
    kind = PronouncingEngine if job.task == "pronounce" else DividingEngine
    settings = Settings(DEFAULT_METHOD, options, job, job.mode, language=language, parts=True)
    return kind.for_bundle([], examples, settings)


def save(engine: Engine, rows: Iterable[Entry], path: Path, beam: int = 0) -> None:
    """Write a model with the rows that it looks up. `Guessed` rows answer as analogy does.

    A `beam` above 0 limits the width of its search for a single answer.
    """
    table = WordTable.of(engine.rows_of(rows, engine.settings.job))
    meta, arrays = engine.dump()
    meta["methods"]["main"]["beam"] = beam
    state = Payload(meta, {**arrays, "words": table.rows.data})
    engine.restore(state, path.name).save(path, packed=True)


def _coarse(engine: Engine) -> Engine:
    """The same model, with the two largest tables of weights in fewer steps."""
    meta, arrays = engine.dump()
    rounded = {}
    for name, step in (("main/network_inputs", 4), ("main/context", 2)):
        signed = [*range(128), *range(-128, 0)]
        nearest = bytes(min(step * round(value / step), 128 - step) % 256 for value in signed)
        rounded[name] = memoryview(bytes(arrays[name]).translate(nearest))
    return engine.restore(Payload(meta, {**arrays, **rounded}), "the pack's model")


def write_models(rows: Rows, plan: Plan, folder: Path) -> None:
    """Train the models for which there are rows, and write them into a folder."""
    _write(Job("syllabify"), rows.divided, plan, folder / "syllables.sba")
    if not rows.spoken:
        return
    _write(Job("pronounce"), rows.spoken, plan, folder / "pronunciations.sba")
    sounds = {entry.word: Entry("", None, *entry[2:4]) for entry in reversed(rows.spoken)}
    examples = [sounds[word] for word in spread(sounds)[:_PHONEME_EXAMPLES]]
    engine = trained(Job("syllabify", phonemes=True), examples, None)
    save(_coarse(engine) if plan.is_coarse else engine, examples, folder / "phonemes.sba")


def ranked(words: Iterable[str], plan: Plan) -> list[str]:
    """Each word once, the commonest first."""
    return sorted(set(words), key=lambda word: (-plan.frequency(word), word))


def _write(job: Job, rows: list[Entry], plan: Plan, path: Path) -> None:
    by_word = defaultdict(list)
    for row in rows:
        by_word[row.word].append(row)
    words = ranked(by_word, plan)
    # A guessed row teaches as much as any other.
    examples = [Entry(*row) for word in plan.taught(words) for row in by_word[word]]
    engine = trained(job, examples, None, rerank=plan.rerank)
    engine = _coarse(engine) if plan.is_coarse else engine
    kept = words[: plan.common]
    rest = [word for word in words[len(kept) :] if engine.alphabet.issuperset(word)]
    chunks = (rest[at : at + _CHUNK] for at in range(0, len(rest), _CHUNK))
    guesses = chain.from_iterable(map(engine.method.predict, chunks))
    missed = (
        word
        for word, (guess, *_) in zip(rest, guesses, strict=True)
        if not _is_sure_and_right(guess, by_word[word][0], job)
    )
    listed = map(by_word.__getitem__, [*kept, *islice(missed, plan.exceptions)])
    save(engine, chain.from_iterable(listed), path)


def _is_sure_and_right(guess: Guess, row: Entry, job: Job) -> bool:
    if job.task == "pronounce":
        return answer_of(guess).phonemes == row.phonemes
    return guess.boundaries == row.boundaries and (guess.probability or 0) >= _SURE


def spread(words: Iterable[str]) -> list[str]:
    """An order in which different beginnings come first, since a word teaches its relatives."""
    seen: Counter[str] = Counter()

    def turn(word: str) -> int:
        seen[word[:_STEM]] += 1
        return seen[word[:_STEM]]

    shuffled = sorted(set(words), key=lambda word: (zlib.crc32(word[::-1].encode()), word))
    return sorted(shuffled, key=turn)
