"""What users can do with both `Syllabifier` and `Pronouncer`."""

from __future__ import annotations

import io
import os
import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING, Generic, Self, TypeVar

from sba.analysis import Analysis
from sba.errors import SbaWarning
from sba.io import model_file
from sba.lexicon.entries import Entry
from sba.models.answers import within_mass
from sba.models.arguments import answers_wanted, check_positive
from sba.models.engine import Engine

if TYPE_CHECKING:
    from sba.io.text import Path

E = TypeVar("E", bound=Engine, covariant=True)


class Model(Generic[E]):
    """The public face of an engine. Threads may share one."""

    _engine_class: type[E]
    _engine: E

    def add(self, *entries: Entry | str) -> None:
        """Add entries such as `"da-ta-set"` or `"dataset\\tD EY1 T AH0 S EH2 T"`.

        They replace what the model knew of their words, and bear on similar words at once.
        """
        self._engine.add(entries)

    def save(self, path: Path) -> None:
        """Write the model, added words included, to one file: whole or not at all."""
        self._engine.save(path)

    @classmethod
    def load(cls, path: Path) -> Self:
        """Read a file that `save` or `sba train` wrote."""
        model = cls.__new__(cls)
        model._engine = model._engine_class.restore(model_file.read(path), os.fspath(path))
        return model

    def __getstate__(self) -> bytes:
        file = io.BytesIO()
        model_file.write(file, self._engine.dump())
        return file.getvalue()

    def __setstate__(self, data: bytes) -> None:
        name = "the pickled model"
        self._engine = self._engine_class.restore(model_file.parse(data, name), name)

    def __repr__(self) -> str:
        engine = self._engine
        return f"<{type(self).__name__}: {engine.settings.method}, {len(engine.table):,} entries>"

    def analyze(
        self,
        word: str | Sequence[str],
        n: int | None = None,
        *,
        pmass: float | None = None,
        count: int | None = None,
    ) -> list[Analysis]:
        """The best `n` distinct answers, best first; one, unless `n` or `pmass` is given.

        With `pmass`, only as many as it takes for their probabilities to add up to it.
        With `count`, only answers of that many syllables.
        """
        if count is not None:
            check_positive("count", count)
        analyses = self._engine.analyze_many([word], answers_wanted(n, pmass), count)[0]
        best = analyses[0]
        found = best.boundaries if best.phoneme_boundaries is None else best.phoneme_boundaries
        if count is not None and found is not None and len(found) + 1 != count:
            message = f"{best.word!r} cannot be held to a count of {count}"
            warnings.warn(message, SbaWarning, stacklevel=2)
        return within_mass(analyses, pmass)


def engine_of(model: Model[E]) -> E:
    """The one way from a user's model to its inside."""
    return model._engine
