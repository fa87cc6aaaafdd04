"""The engines behind the `model` and `language` that a caller gives."""

from sba.errors import UsageError
from sba.languages import find_language
from sba.models.dividing import DividingEngine, shared_divider
from sba.models.model import engine_of
from sba.syllabifier import Syllabifier


def divider_of(model: Syllabifier | None, language: str | None = None) -> DividingEngine:
    """The engine of a model, which must divide spellings, or else the language's own."""
    if model is None:
        return shared_divider(language)
    check_one_source(model, language)
    if not isinstance(model, Syllabifier) or engine_of(model).settings.job.phonemes:
        raise UsageError(f"the model must be a Syllabifier of spellings, not {model!r}")
    return engine_of(model)


def can_pronounce(language: str | None) -> bool:
    """Whether a language comes with pronunciations. The default one does."""
    return language is None or find_language(language).has_model("pronunciations")


def check_one_source(model: object, language: str | None) -> None:
    """Refuse a language beside a model, which has its own."""
    if model is not None and language is not None:
        raise UsageError("give a model or a language, not both")
