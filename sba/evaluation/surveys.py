"""Classic analogy on test words: every code from one enumeration, and exact leave-one-out."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Any

from sba.core.results import Survey
from sba.evaluation.protocols import Item, model_settings
from sba.lexicon.entries import Boundaries, Entry
from sba.methods import Example, Job, Symbols
from sba.methods.analogy.classic import Classic
from sba.methods.examples import aligned, examples_of
from sba.models.settings import Stage
from sba.progress import track

ALL_CODES = tuple("".join(bits) for bits in product("01", repeat=5))[1:]
_CHUNK = 256


class _Stage:
    """One trained method. With `loo`, no input matches its own entries."""

    def __init__(self, entries: Sequence[Entry], stage: Stage, loo: bool) -> None:
        examples = examples_of(entries, stage.job)
        self.classic = Classic.train(examples, stage.job, stage.options, False)
        self.own: defaultdict[Symbols, list[Example]] = defaultdict(list)
        for example in examples if loo else ():
            self.own[example.symbols].append(example)

    def survey(
        self,
        inputs: Sequence[Symbols],
        codes: Sequence[str],
        boundaries: Sequence[Boundaries] | None = None,
        outputs: bool = False,
    ) -> list[Survey]:
        left_out = [self.own.get(symbols, ()) for symbols in inputs]
        return self.classic.survey(
            inputs, codes, boundaries=boundaries, left_out=left_out, outputs=outputs
        )


class Surveyor:
    """A classic model. In the series mode, leave-one-out takes a word out of both stages."""

    def __init__(
        self, entries: Sequence[Entry], job: Job, options: Mapping[str, Any], loo: bool
    ) -> None:
        entries = aligned(entries, job)
        stages = model_settings(job, "classic", {**options, "strategies": None}).stages()
        self.stages = {name: _Stage(entries, stage, loo) for name, stage in stages.items()}

    def _boundaries(self, items: Sequence[Item]) -> list[Boundaries] | None:
        """What the perfect mode is given, and the series mode infers."""
        if first := self.stages.get("first"):
            code = first.classic.options["strategies"]
            surveys = first.survey([item.symbols for item in items], [code])
            return [survey.guesses[0].boundaries or () for survey in surveys]
        if self.stages["main"].classic.job.mode == "perfect":
            return [item.references[0].boundaries or () for item in items]
        return None

    def stream(
        self,
        items: Sequence[Item],
        codes: Sequence[str],
        progress: bool,
        title: str = "Testing",
        outputs: bool = False,
    ) -> Iterator[Survey]:
        """One survey an item, a few at a time, since each holds an answer for every code."""
        for start in track(range(0, len(items), _CHUNK), title, progress):
            chunk = items[start : start + _CHUNK]
            inputs = [item.symbols for item in chunk]
            yield from self.stages["main"].survey(inputs, codes, self._boundaries(chunk), outputs)
