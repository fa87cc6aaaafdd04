"""A class that stands in for `pyphen.Pyphen`, and does not need Pyphen."""

import os
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from sba.core._words import cut
from sba.errors import SbaError
from sba.integrations.models import PYPHEN, holds_patterns, model_in, own_language
from sba.languages import find_language, installed_codes
from sba.lexicon.entries import Boundaries
from sba.syllabifier import Syllabifier
from sba.text.breaks import find_breaks
from sba.text.engines import divider_of
from sba.text.memo import Memo, memo_for

__all__ = ["LANGUAGES", "Pyphen", "language_fallback"]


def _languages() -> dict[str, Path]:
    """Pyphen's dictionaries by name, with sba's models in the place of those that it has too."""
    found: dict[str, Path] = dict(PYPHEN.LANGUAGES) if PYPHEN else {}
    regions = {"en": ("US", "GB"), "de": ("DE", "AT", "CH")}
    for code in installed_codes():
        try:
            model = Path(find_language(code).folder, "syllables.sba")
        except SbaError:  # a damaged pack is reported when it is asked for
            continue
        language, _, region = code.partition("-")
        name = f"{language}_{region.upper()}".rstrip("_")
        names = [name, *(f"{code}_{own}" for own in regions.get(code, ()))]
        names += [other for other in found if other.startswith(f"{name}_")]
        found.update(dict.fromkeys(names, model))
    return found


LANGUAGES = _languages()
"""The file behind each language's name. Any of them can be given as `filename`."""


def language_fallback(language: str) -> str | None:
    """The name in `LANGUAGES` that is nearest to one such as `en-Latn-US`, if there is any."""
    names = {name.lower(): name for name in LANGUAGES}
    subtags = language.replace("-", "_").lower().split("_")
    starts = ("_".join(subtags[:size]) for size in range(len(subtags), 0, -1))
    return next((names[start] for start in starts if start in names), None)


class Pyphen:
    """Hyphenates English, the language `lang`, or that of a model file or a lexicon in `filename`.

    `filename` may also be a `Syllabifier`. Without `cache`, no word is remembered. For a language
    that sba lacks and for a file of patterns, Pyphen answers if it is installed.
    """

    _language: str | None = None
    _original: Any = None

    def __init__(
        self,
        filename: str | os.PathLike[str] | Syllabifier | None = None,
        lang: str | None = None,
        left: int = 2,
        right: int = 2,
        cache: bool = True,
    ) -> None:
        self.left, self.right, self._cache = left, right, cache
        self._model = None
        if filename and not (PYPHEN and holds_patterns(filename)):
            self._model = model_in(filename)
        elif lang and not filename and (code := own_language(lang)):
            self._language = code
        elif PYPHEN and (filename or lang):
            self._original = PYPHEN.Pyphen(filename, lang, left, right, cache)

    def _patterns(self) -> Any:
        self._original.left, self._original.right = self.left, self.right
        return self._original

    def positions(self, word: str) -> list[int]:
        """The offsets at which `word` can be broken."""
        if not isinstance(word, str):
            raise TypeError(f"a word is a string, not {word!r}")
        if self._original:
            return list(self._patterns().positions(word))
        model = divider_of(self._model, self._language)
        left, right = max(self.left, 1), max(self.right, 1)
        memo: Memo[str, Boundaries] = memo_for(model, left, right) if self._cache else Memo()
        return list(memo.answers([word], partial(find_breaks, model, left, right))[0])

    def iterate(self, word: str) -> Iterator[tuple[str, str]]:
        """Each way of breaking `word` in two, the longest first part first."""
        if self._original:
            theirs: Iterator[tuple[str, str]] = self._patterns().iterate(word)
            return theirs
        return ((word[:at], word[at:]) for at in reversed(self.positions(word)))

    __call__ = iterate

    def wrap(self, word: str, width: int, hyphen: str = "-") -> tuple[str, str] | None:
        """The longest first part that fits in `width` with its hyphen, and the rest, if any."""
        broken = ((first + hyphen, rest) for first, rest in self.iterate(word))
        return next((parts for parts in broken if len(parts[0]) <= width), None)

    def inserted(self, word: str, hyphen: str = "-") -> str:
        """`word` with `hyphen` at every break."""
        if self._original:
            return str(self._patterns().inserted(word, hyphen))
        return hyphen.join(cut(word, tuple(self.positions(word))))
