"""A tokenizer that stands in for `nltk.tokenize.SyllableTokenizer`."""

from __future__ import annotations

import os
from collections.abc import Iterator
from itertools import chain
from typing import TYPE_CHECKING

from sba.extras import require
from sba.integrations.models import model_in, syllables_of
from sba.syllabifier import Syllabifier

if TYPE_CHECKING:
    from nltk.tokenize.api import TokenizerI
else:
    TokenizerI = require("nltk.tokenize.api", "nltk").TokenizerI

__all__ = ["SyllableTokenizer"]


class SyllableTokenizer(TokenizerI):  # type: ignore[misc]
    """Divides English, or the language of `model`: a `Syllabifier`, its file or a lexicon."""

    def __init__(self, model: str | os.PathLike[str] | Syllabifier | None = None) -> None:
        self._model = None if model is None else model_in(model)

    def tokenize(self, token: str) -> list[str]:
        """The syllables of a word, or of all the words of a text."""
        return list(chain.from_iterable(syllables_of(token.split(), self._model)))

    def span_tokenize(self, s: str) -> Iterator[tuple[int, int]]:
        """Where each syllable starts and ends."""
        end = 0
        for syllable in self.tokenize(s):
            start = s.index(syllable, end)
            end = start + len(syllable)
            yield start, end
