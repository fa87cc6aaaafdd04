"""Syllables and pronunciations by analogy with a lexicon.

The names in `__all__` are public; everything else is private. Each is imported on first use.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from sba import _moved
from sba._version import VERSION as __version__

if TYPE_CHECKING:
    from sba.analysis import Analysis, Token
    from sba.errors import LexiconError, ModelFileError, SbaError, SbaWarning, UsageError
    from sba.evaluation import Evaluation, evaluate
    from sba.explanation import Explanation
    from sba.lexicon.lexicon import Lexicon
    from sba.pronouncer import Pronouncer, pronounce
    from sba.syllabifier import Syllabifier, syllabify
    from sba.text.counting import count_syllables
    from sba.text.hyphenation import hyphenate
    from sba.text.transcribing import transcribe

__all__ = [
    "Analysis",
    "Evaluation",
    "Explanation",
    "Lexicon",
    "LexiconError",
    "ModelFileError",
    "Pronouncer",
    "SbaError",
    "SbaWarning",
    "Syllabifier",
    "Token",
    "UsageError",
    "__version__",
    "count_syllables",
    "evaluate",
    "hyphenate",
    "pronounce",
    "syllabify",
    "transcribe",
]

_moved.install()

_MODULES = {
    "analysis": ("Analysis", "Token"),
    "errors": ("LexiconError", "ModelFileError", "SbaError", "SbaWarning", "UsageError"),
    "evaluation": ("Evaluation", "evaluate"),
    "explanation": ("Explanation",),
    "lexicon.lexicon": ("Lexicon",),
    "pronouncer": ("Pronouncer", "pronounce"),
    "syllabifier": ("Syllabifier", "syllabify"),
    "text.counting": ("count_syllables",),
    "text.hyphenation": ("hyphenate",),
    "text.transcribing": ("transcribe",),
}


def _imported(module: str) -> object:
    try:
        return import_module(module)
    except ModuleNotFoundError as error:
        if not (error.name or "").startswith(("sba._", "sba.core._")):
            raise
        raise ModuleNotFoundError(
            f"the core of sba is not compiled in {__path__[0]}; "
            "run Python outside that clone, or install it with: pip install -e .",
            name=error.name,
        ) from None


if not TYPE_CHECKING:  # so that a type checker still catches a misspelt name

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                globals()[name] = found = getattr(_imported(f"sba.{module}"), name)
                return found
        raise AttributeError(f"module 'sba' has no attribute {name!r}")


def __dir__() -> list[str]:
    return list(__all__)
