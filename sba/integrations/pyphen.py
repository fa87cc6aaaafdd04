"""A class that stands in for `pyphen.Pyphen`, and does not need Pyphen."""

import os
import re
from collections.abc import Iterator
from functools import partial

from sba.core._words import cut
from sba.errors import UsageError
from sba.integrations.models import model_in
from sba.lexicon.entries import Boundaries
from sba.syllabifier import Syllabifier
from sba.text.breaks import find_breaks
from sba.text.engines import divider_of
from sba.text.memo import Memo, memo_for

__all__ = ["Pyphen"]


class _UnknownLanguage(UsageError, KeyError):
    """Pyphen's callers catch `KeyError`."""

    __str__ = UsageError.__str__


class Pyphen:
    """Hyphenates English or, given `filename`, the language of a model file or a lexicon.

    `filename` may also be a `Syllabifier`. Without `cache`, no word is remembered.
    """

    def __init__(
        self,
        filename: str | os.PathLike[str] | Syllabifier | None = None,
        lang: str | None = None,
        left: int = 2,
        right: int = 2,
        cache: bool = True,
    ) -> None:
        self.left, self.right, self._cache = left, right, cache
        self._model = model_in(filename) if filename else None
        if not filename and lang and not re.match("en($|[-_.])", lang, re.IGNORECASE):
            raise _UnknownLanguage(
                f"sba comes with English only, not {lang!r}; give a lexicon or a model as filename"
            )

    def positions(self, word: str) -> list[int]:
        """The offsets at which `word` can be broken."""
        if not isinstance(word, str):
            raise TypeError(f"a word is a string, not {word!r}")
        model, left, right = divider_of(self._model), max(self.left, 1), max(self.right, 1)
        memo: Memo[Boundaries] = memo_for(model, left, right) if self._cache else Memo()
        return list(memo.answers([word], partial(find_breaks, model, left, right))[0])

    def iterate(self, word: str) -> Iterator[tuple[str, str]]:
        """Each way of breaking `word` in two, the longest first part first."""
        return ((word[:at], word[at:]) for at in reversed(self.positions(word)))

    __call__ = iterate

    def wrap(self, word: str, width: int, hyphen: str = "-") -> tuple[str, str] | None:
        """The longest first part that fits in `width` with its hyphen, and the rest, if any."""
        broken = ((first + hyphen, rest) for first, rest in self.iterate(word))
        return next((parts for parts in broken if len(parts[0]) <= width), None)

    def inserted(self, word: str, hyphen: str = "-") -> str:
        """`word` with `hyphen` at every break."""
        return hyphen.join(cut(word, tuple(self.positions(word))))
