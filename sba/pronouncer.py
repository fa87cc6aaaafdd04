"""Pronouncing words, in the four modes that differ in what they know of syllables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from sba.errors import SbaError, UsageError
from sba.methods import Job
from sba.models.arguments import LexiconLike, listed
from sba.models.batches import in_chunks
from sba.models.model import Model
from sba.models.pronouncing import PronouncingEngine, phonemes_of, shared_pronouncer
from sba.models.settings import DEFAULT_METHOD, MODES, Settings

if TYPE_CHECKING:
    from sba.explanation import Explanation


class Pronouncer(Model[PronouncingEngine]):
    """Pronounces words by look-up in a lexicon, and by analogy with it where it lacks them.

    `lexicon` is a `Lexicon`, a path, or lines such as `"city\\tS IH1 T IY0"`; without one the
    model is the bundled English. The mode `plain` ignores syllables, `perfect` takes words that
    are already divided, `series` divides them first, and `parallel` infers both at once.
    """

    _engine_class = PronouncingEngine

    def __init__(
        self,
        lexicon: LexiconLike | None = None,
        method: str = DEFAULT_METHOD,
        *,
        language: str | None = None,
        mode: str = "plain",
        lookup: bool = True,
        progress: bool = False,
        **options: Any,
    ) -> None:
        if mode not in MODES:
            raise UsageError(f"unknown mode {mode!r}; choose from {', '.join(MODES)}")
        job = Job("pronounce", mode="perfect" if mode == "series" else mode)
        settings = Settings(method, options, job, mode, bool(lookup), language)
        self._engine = PronouncingEngine(lexicon, settings, progress)

    def pronounce(
        self, word: str | Sequence[str], *, count: int | None = None, ipa: bool = False
    ) -> list[str]:
        """The phonemes of a word; with `ipa`, ARPAbet is turned into IPA."""
        if count is not None:
            return phonemes_of(self.analyze(word, count=count)[0], ipa)
        return self._engine.phonemes([word], ipa)[0]

    def pronounce_many(
        self, words: Iterable[str | Sequence[str]], threads: int = 1, *, ipa: bool = False
    ) -> list[list[str]]:
        """The phonemes of each word, in order."""
        return in_chunks(partial(self._engine.phonemes, ipa=ipa), listed(words), threads)

    def explain(self, word: str | Sequence[str], n: int = 5) -> Explanation:
        """The matches and the lexicon words behind the best `n` answers of analogy."""
        from sba.explanation import Explanation

        best = self.analyze(word, n)[0]
        evidence = self._engine.evidence(word, n)
        if evidence is None:
            raise SbaError(f"explain takes one word in the lexicon's letters, not {best.word!r}")
        return Explanation(best.word, evidence, method=self._engine.settings.method, answer=best)


def pronounce(word: str, *, ipa: bool = False, language: str | None = None) -> list[str]:
    """The phonemes of a word. English has ARPAbet with stress digits or, with `ipa`, IPA."""
    return shared_pronouncer(language).phonemes([word], ipa)[0]
