"""A tokenizer that stands in for `nltk.tokenize.SyllableTokenizer`."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import TYPE_CHECKING, Any

from sba.extras import require
from sba.integrations.models import Divider
from sba.syllabifier import Syllabifier

if TYPE_CHECKING:
    from nltk.tokenize.api import TokenizerI
else:
    TokenizerI = require("nltk.tokenize.api", "nltk").TokenizerI

__all__ = ["SyllableTokenizer"]

_is_language_code = re.compile("[A-Za-z]{2,3}(?:[-_][A-Za-z0-9]{2,4})*").fullmatch


class SyllableTokenizer(TokenizerI):  # type: ignore[misc]
    """Divides English, the language `lang`, or that of a `Syllabifier`, its file or a lexicon.

    As in NLTK, the first argument may be the language. A `sonority_hierarchy` asks for NLTK's own
    rule, so NLTK answers then.
    """

    _by_sonority: TokenizerI | None = None

    def __init__(
        self,
        model: str | os.PathLike[str] | Syllabifier | None = None,
        sonority_hierarchy: Sequence[str] | bool | None = False,
        *,
        lang: str | None = None,
    ) -> None:
        if isinstance(model, str) and _is_language_code(model) and not os.path.isfile(model):
            model, lang = None, lang or model
        if sonority_hierarchy and model is None:
            original = require("nltk.tokenize", "nltk").SyllableTokenizer
            self._by_sonority, lang = original(lang or "en", sonority_hierarchy), None
        self._divider = Divider(model, lang)

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_model" in state:  # as release 0.1.0 pickled it
            state = {"_divider": Divider(state["_model"], None)}
        self.__dict__.update(state)

    def tokenize(self, token: str) -> list[str]:
        """The syllables of a word, or of all the words of a text."""
        words = token.split()
        if self._by_sonority:
            return list(chain.from_iterable(map(self._by_sonority.tokenize, words)))
        return list(chain.from_iterable(self._divider.syllables(words)))

    def span_tokenize(self, s: str) -> Iterator[tuple[int, int]]:
        """Where each syllable starts and ends."""
        end = 0
        for syllable in self.tokenize(s):
            start = s.index(syllable, end)
            end = start + len(syllable)
            yield start, end
