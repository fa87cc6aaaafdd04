"""What users can do with both `Syllabifier` and `Pronouncer`."""

from __future__ import annotations

import io
import os
import warnings
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar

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

    def add(self, *entries: Entry | str | Iterable[Entry | str]) -> None:
        r"""Put your own words on top of the model's.

        They replace what the model knew of those words, and bear on similar words at once.

        Parameters
        ----------
        *entries : str, entry of a Lexicon, or a list or Lexicon of those
            Lines such as `"da-ta-set"` or `"dataset\tD EY1 T AH0 S EH2 T"`.

        Raises
        ------
        LexiconError
            If an entry is malformed, or lacks what the model answers with. None is added then.

        Examples
        --------
        >>> model = sba.Syllabifier()
        >>> model.add("ku-ber-ne-tes")
        >>> model.syllabify("Kubernetes")
        ['Ku', 'ber', 'ne', 'tes']
        """
        self._engine.add(entries)

    def save(self, path: Path) -> None:
        """Write the model, added words included, to one file: whole or not at all.

        Parameters
        ----------
        path : str or path
            A file of that name is replaced.

        Raises
        ------
        OSError
            If the file cannot be written.

        Examples
        --------
        >>> sba.Syllabifier(["nor-mal", "for-mat"], "classic").save("small.sba")
        """
        self._engine.save(path)

    @classmethod
    def load(cls, path: Path) -> Self:
        """Read a file that `save` or `sba train` wrote, in this release or an earlier one.

        Parameters
        ----------
        path : str or path
            The model file.

        Returns
        -------
        Syllabifier or Pronouncer
            The model, which answers as the saved one did.

        Raises
        ------
        ModelFileError
            If the file is foreign, damaged or too new, or holds the other kind of model.

        Examples
        --------
        >>> sba.Syllabifier(["nor-mal", "for-mat"], "classic").save("small.sba")
        >>> sba.Syllabifier.load("small.sba").syllabify("formal")
        ['for', 'mal']
        """
        model = cls.__new__(cls)
        model._engine = model._engine_class.restore(model_file.read(path), os.fspath(path))
        return model

    def __getstate__(self) -> bytes | dict[str, Any]:
        if reference := self._engine.reference():
            return reference
        file = io.BytesIO()
        model_file.write(file, self._engine.dump())
        return file.getvalue()

    def __setstate__(self, data: bytes | dict[str, Any]) -> None:
        if isinstance(data, dict):
            self._engine = self._engine_class.from_reference(data)
            return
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
        """Give the best answers for a word, with their sources and probabilities.

        Parameters
        ----------
        word : str or sequence of str
            As for `syllabify` or `pronounce`.
        n : int, optional
            The most answers to give. The default is 1, or 100 with `pmass`.
        pmass : float, optional
            Give only as many as it takes for their probabilities to add up to this.
        count : int, optional
            Give only answers of this many syllables.

        Returns
        -------
        list of Analysis
            Distinct answers, best first.

        Raises
        ------
        UsageError
            If a number is out of range, or the method takes no `pmass` or `count`.

        Examples
        --------
        >>> best = sba.Syllabifier().analyze("blandorf", 2)[0]
        >>> best.syllables, best.source
        (['blan', 'dorf'], 'analogy')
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
