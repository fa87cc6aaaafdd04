"""What a model was asked to be, and its methods: trained, dumped and restored."""

import os
from collections.abc import Mapping
from typing import Any, NamedTuple, Self

from sba.errors import UsageError
from sba.io.model_file import Payload
from sba.lexicon.entries import Entry
from sba.limits import MAX_WORD_SYMBOLS
from sba.methods import Job, Method, find_method

DEFAULT_METHOD = "learned"
MODES = ("plain", "perfect", "series", "parallel")

Methods = dict[str, Method]
"""By stage: `main`, and for the series mode `first`, which divides the word."""


class Stage(NamedTuple):
    """One method of a model, before it is trained."""

    method: type[Method]
    job: Job
    options: dict[str, Any]


class Settings(NamedTuple):
    """Everything about a model but its data."""

    method: str
    options: dict[str, Any]
    job: Job
    """What the main method is trained for."""
    mode: str = "plain"
    """How a pronouncer is used; the bundled one serves every mode with one job."""
    lookup: bool = True
    language: str | None = None
    """The code of the language whose models and rules it uses; none for a user's lexicon."""
    parts: bool = False
    """Whether an unknown word may follow its parts. Only a language's own model does that."""

    def checked(self) -> Self:
        """The settings with every option filled in. Those that make no sense are refused."""
        method = find_method(self.method)
        if self.job.task not in method.tasks:
            raise UsageError(f"the method {self.method} cannot {self.job.task}")
        for name in self.options:
            if name not in method.defaults:
                owner = "; it belongs to classic" if name in find_method("classic").defaults else ""
                raise UsageError(
                    f"the method {self.method} has no option {name!r} "
                    f"(it has {', '.join(method.defaults) or 'none'}){owner}"
                )
        own = {name: _plain(value) for name, value in self.options.items()}
        return self._replace(options={**method.defaults, **own})

    def stages(self) -> dict[str, Stage]:
        """The methods that the model holds."""
        method = find_method(self.method)
        stages = {"main": Stage(method, self.job, self.options)}
        if self.mode == "series" and self.language is None:
            # The paper's series model divides with all five strategies, whichever pronounce.
            code = {"strategies": "11111"} if "strategies" in self.options else {}
            options = {**self.options, **code}
            if divider := method.divider:
                method = find_method(divider)
                options = dict(method.defaults)
            stages["first"] = Stage(method, Job("syllabify"), options)
        return stages

    def to_json(self) -> dict[str, Any]:
        return {**self._asdict(), "job": self.job._asdict()}

    @classmethod
    def from_json(cls, meta: Mapping[str, Any]) -> Self:
        """Undo `to_json`, for values that may come from anywhere."""
        job = Job(**meta["job"])
        if job.vowels is not None:
            job = job._replace(vowels=tuple(map(str, job.vowels)))
        fields = {**meta, "job": job}
        english = fields.pop("english", False)  # what version 1 has in place of `language`
        settings = cls(**{"language": "en" if english else None, **fields})
        flags = (job.phonemes, settings.lookup, settings.parts, english)
        served = "perfect" if settings.mode == "series" else settings.mode
        if (
            not all(isinstance(flag, bool) for flag in flags)
            or not isinstance(settings.language, str | None)
            or settings.mode not in MODES
            or not isinstance(settings.options, dict)
            or (job.phonemes if job.task == "pronounce" else settings.mode != "plain")
            or (job.mode != served and not (settings.language and job.mode == "parallel"))
        ):
            raise ValueError("its settings contradict each other")
        return settings


def _plain(value: Any) -> Any:
    """An option's value as JSON can hold it, if it is a path or one of NumPy's scalars."""
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    return value.item() if getattr(value, "shape", None) == () else value


def extend_methods(methods: Methods, entries: list[Entry], settings: Settings) -> Methods:
    """The methods with entries in the place of all that they had of those words."""
    from sba.methods.examples import example_of

    extended = {}
    for stage, (_, job, _) in settings.stages().items():
        inputs = [(entry.phonemes or ()) if job.phonemes else entry.word for entry in entries]
        replaced = [own for own in dict.fromkeys(inputs) if 0 < len(own) <= MAX_WORD_SYMBOLS]
        found = [example_of(entry, job) for entry in entries]
        examples = [own for own in found if own and len(own.symbols) <= MAX_WORD_SYMBOLS]
        extended[stage] = methods[stage].extended(examples, replaced)
    return extended


def dump_methods(methods: Methods) -> Payload:
    """One state for all stages, with arrays named `stage/name`."""
    states = {stage: method.dump() for stage, method in methods.items()}
    return Payload(
        {"methods": {stage: state.meta for stage, state in states.items()}},
        {
            f"{stage}/{name}": data
            for stage, state in states.items()
            for name, data in state.arrays.items()
        },
    )


def restore_methods(state: Payload, settings: Settings) -> Methods:
    """Undo `dump_methods`."""
    methods = {}
    for stage, (method, job, options) in settings.checked().stages().items():
        arrays = {
            name.removeprefix(f"{stage}/"): data
            for name, data in state.arrays.items()
            if name.startswith(f"{stage}/")
        }
        own = Payload(state.meta["methods"][stage], arrays)
        methods[stage] = method.restore(own, job, options)
    return methods
