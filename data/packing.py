"""What every language's builder ends with: train a model, and save it with its rows."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

from sba.io.model_file import Payload
from sba.lexicon.entries import Entry
from sba.methods import Job
from sba.models.dividing import DividingEngine
from sba.models.engine import Engine
from sba.models.pronouncing import PronouncingEngine
from sba.models.settings import DEFAULT_METHOD, Settings
from sba.models.table import WordTable


def trained(job: Job, examples: list[Entry], language: str, **options: Any) -> Engine:
    """A language's model that has learned from the examples, and looks up nothing yet."""
    kind = PronouncingEngine if job.task == "pronounce" else DividingEngine
    settings = Settings(DEFAULT_METHOD, options, job, job.mode, language=language)
    return kind.for_bundle([], examples, settings)


def save(engine: Engine, rows: Iterable[Entry], path: Path) -> None:
    """Write the model with the rows that it looks up. `Guessed` rows answer as analogy does."""
    table = WordTable.of(engine._rows(rows, engine.settings.job))
    meta, arrays = engine.dump()
    state = Payload(meta, {**arrays, "words": table.rows.data})
    engine.restore(state, path.name).save(path, packed=True)
