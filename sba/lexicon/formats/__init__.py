"""The table of lexicon formats. Adding one is one subclass of `Format` and one row."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from sba.errors import UsageError

if TYPE_CHECKING:
    from sba.lexicon.formats.base import Format

FORMATS: dict[str, tuple[str, str, bool]] = {
    # name: (module, class, whether it can be written). A file is the first that recognises it.
    "wiktionary": ("wiktionary", "Wiktionary", False),
    "tex": ("tex", "Tex", True),
    "csv": ("csv", "Csv", True),
    "isle": ("isle", "Isle", False),
    "htk": ("htk", "Htk", False),
    "trennmuster": ("trennmuster", "Trennmuster", False),
    "festival": ("festival", "Festival", False),
    "nettalk": ("nettalk", "Nettalk", False),
    "conll": ("conll", "Conll", True),
    "phonemes": ("phonemes", "Phonemes", True),
    "syllables": ("syllables", "Syllables", True),
    "cmudict": ("cmudict", "Cmudict", True),
    "pronunciations": ("pronunciations", "Pronunciations", True),
    "words": ("words", "Words", True),
    # These look like one of the above, so they are only used by name.
    "conll-phonemes": ("conll", "ConllPhonemes", True),
    "kaldi": ("kaldi", "Kaldi", True),
    "lexiconp": ("kaldi", "Lexiconp", True),
    "mfa": ("mfa", "Mfa", True),
    "phonetisaurus": ("phonetisaurus", "Phonetisaurus", True),
}
WRITABLE = tuple(name for name, row in FORMATS.items() if row[2])


def find_format(name: str) -> type[Format]:
    """The class behind a format's name, imported on first use."""
    if name.lower() not in FORMATS:
        raise UsageError(f"unknown format {name!r}; choose from {', '.join(FORMATS)}")
    module, attribute, _ = FORMATS[name.lower()]
    found: type[Format] = getattr(import_module(f"{__name__}.{module}"), attribute)
    return found
