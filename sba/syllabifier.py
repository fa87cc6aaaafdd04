"""Dividing words, or strings of phonemes, into syllables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from sba.errors import SbaError
from sba.methods import Job
from sba.models.arguments import LexiconLike, listed, parse_vowels
from sba.models.batches import in_chunks
from sba.models.dividing import DividingEngine, shared_divider
from sba.models.model import Model
from sba.models.settings import DEFAULT_METHOD, Settings

if TYPE_CHECKING:
    from sba.explanation import Explanation


class Syllabifier(Model[DividingEngine]):
    """Divides words by look-up in a lexicon, and by analogy with it where it lacks them.

    `lexicon` is a `Lexicon`, a path, or lines such as `"ab-nor-mal"`; without one the model is
    the bundled English. With `phonemes` it divides phonemes instead of spellings. `options` are
    those of the method, such as `strategies="10101"` for `classic`.
    """

    _engine_class = DividingEngine

    def __init__(
        self,
        lexicon: LexiconLike | None = None,
        method: str = DEFAULT_METHOD,
        *,
        language: str | None = None,
        phonemes: bool = False,
        vowels: str | Iterable[str] | None = None,
        lookup: bool = True,
        progress: bool = False,
        **options: Any,
    ) -> None:
        job = Job("syllabify", bool(phonemes), vowels=parse_vowels(vowels, phonemes))
        settings = Settings(method, options, job, lookup=bool(lookup), language=language)
        self._engine = DividingEngine(lexicon, settings, progress)

    def syllabify(self, word: str | Sequence[str], *, count: int | None = None) -> list[str]:
        """The syllables of a word, which join back to it; `count` of them, if that is given."""
        if count is not None:
            return self.analyze(word, count=count)[0].syllables or []
        return self._engine.pieces([word])[0]

    def syllabify_many(
        self, words: Iterable[str | Sequence[str]], threads: int = 1
    ) -> list[list[str]]:
        """The syllables of each word, in order, and much faster than one at a time."""
        return in_chunks(self._engine.pieces, listed(words), threads)

    def explain(self, word: str | Sequence[str], n: int = 5) -> Explanation:
        """The matches and the lexicon words behind the best `n` answers of analogy."""
        from sba.explanation import Explanation

        best = self.analyze(word, n)[0]
        evidence = self._engine.evidence(word, n)
        if evidence is None:
            raise SbaError(f"explain takes one word in the lexicon's letters, not {best.word!r}")
        return Explanation(best.word, evidence, method=self._engine.settings.method, answer=best)


def syllabify(word: str, *, language: str | None = None) -> list[str]:
    """The syllables of a word as a dictionary divides it. They join back to the word."""
    return shared_divider(language).pieces([word])[0]
