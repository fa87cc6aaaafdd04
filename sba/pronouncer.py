"""Pronouncing words, in the four modes that differ in what they know of syllables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any

from sba.errors import SbaError, UsageError
from sba.methods import Job
from sba.models.arguments import LexiconLike
from sba.models.batches import for_words
from sba.models.model import Model
from sba.models.pronouncing import PronouncingEngine, shared_pronouncer
from sba.models.settings import DEFAULT_METHOD, MODES, Settings

if TYPE_CHECKING:
    from sba.explanation import Explanation


class Pronouncer(Model[PronouncingEngine]):
    r"""Pronounces words by look-up in a lexicon, and by analogy with it where it lacks them.

    Parameters
    ----------
    lexicon : Lexicon, path or iterable of str, optional
        What to learn from; lines look like `"city\tS IH1 T IY0"`. Without it, the model is
        the language's own, which is already trained.
    method : str
        `"learned"`, `"classic"` (the paper's), or the name of a baseline.
    language : str, optional
        The code of an installed language, in place of a lexicon. The default is English.
    mode : str
        `"plain"` ignores syllables, `"perfect"` takes words that are already divided,
        `"series"` divides them first, and `"parallel"` infers both at once.
    lookup : bool
        Whether a listed word is answered from the lexicon. If false, all go to the method.
    progress : bool
        Show bars on standard error while training.
    **options
        Those of the method, such as `rerank=True` for `learned` or `strategies="10101"` for
        `classic`.

    Raises
    ------
    LexiconError
        If the lexicon cannot be read, or lacks what the model must learn.
    UsageError
        If the method, an option or the language is unknown.

    Examples
    --------
    >>> model = sba.Pronouncer(["cat\tK AE T", "cap\tK AE P", "mat\tM AE T"], "classic")
    >>> model.pronounce("map")
    ['M', 'AE', 'P']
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
        """Pronounce one word.

        Parameters
        ----------
        word : str or sequence of str
            A spelling. In the perfect mode it is divided: `"ab-nor-mal"`, or a list of syllables.
        count : int, optional
            How many syllables the word is known to have.
        ipa : bool
            Turn ARPAbet into IPA.

        Returns
        -------
        list of str
            The phonemes, in the lexicon's notation.

        Raises
        ------
        SbaError
            If a word has more than 256 symbols.

        Examples
        --------
        >>> sba.Pronouncer().pronounce("city")
        ['S', 'IH1', 'T', 'IY0']
        """
        if count is not None:
            return self._engine.phonemes_of(self.analyze(word, count=count)[0], ipa)
        return self._engine.phonemes([word], ipa)[0]

    def pronounce_many(
        self, words: Iterable[str | Sequence[str]], threads: int = 1, *, ipa: bool = False
    ) -> list[list[str]]:
        """Pronounce many words, faster than one at a time.

        Parameters
        ----------
        words : iterable
            Each as for `pronounce`.
        threads : int
            How many threads share the work. The answers do not depend on it.
        ipa : bool
            Turn ARPAbet into IPA.

        Returns
        -------
        list of list of str
            The phonemes of each word, in order.

        Raises
        ------
        SbaError
            If a word has more than 256 symbols.

        Examples
        --------
        >>> sba.Pronouncer().pronounce_many(["cat", "map"])
        [['K', 'AE1', 'T'], ['M', 'AE1', 'P']]
        """
        return for_words(partial(self._engine.phonemes, ipa=ipa), words, threads)

    def explain(self, word: str | Sequence[str], n: int = 5) -> Explanation:
        """Show the matches and the lexicon words behind the answers of analogy.

        Parameters
        ----------
        word : str or sequence of str
            One word.
        n : int
            How many answers to explain.

        Returns
        -------
        Explanation
            Print it, save it, or show it in a notebook.

        Raises
        ------
        SbaError
            If the input is not one word in the lexicon's letters.
        UsageError
            If the method is a baseline, which has no matches to show.

        Examples
        --------
        >>> "blinter" in str(sba.Pronouncer().explain("blinter"))
        True
        """
        from sba.explanation import Explanation

        best = self.analyze(word, n)[0]
        evidence = self._engine.evidence(word, n)
        if evidence is None:
            raise SbaError(f"explain takes one word in the lexicon's letters, not {best.word!r}")
        return Explanation(best.word, evidence, method=self._engine.settings.method, answer=best)


def pronounce(word: str, *, ipa: bool = False, language: str | None = None) -> list[str]:
    """Pronounce a word or a phrase.

    Parameters
    ----------
    word : str
        Numbers, acronyms and contractions are read aloud.
    ipa : bool
        Turn ARPAbet into IPA.
    language : str, optional
        The code of an installed language, such as `"es"`. The default is English.

    Returns
    -------
    list of str
        The phonemes. English has ARPAbet with stress digits, and other languages IPA.

    Raises
    ------
    SbaError
        If a word has more than 256 symbols.
    UsageError
        If the language is not installed.

    Examples
    --------
    >>> sba.pronounce("about")
    ['AH0', 'B', 'AW1', 'T']
    >>> "".join(sba.pronounce("about", ipa=True))
    'əˈbaʊt'
    """
    engine = shared_pronouncer(language)
    return (not ipa and engine.listed_phonemes(word)) or engine.phonemes([word], ipa)[0]
