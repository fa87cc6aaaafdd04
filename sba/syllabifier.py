"""Dividing words, or strings of phonemes, into syllables."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from sba.errors import SbaError
from sba.methods import Job
from sba.models.arguments import LexiconLike, parse_vowels
from sba.models.batches import for_words
from sba.models.dividing import DividingEngine, shared_divider
from sba.models.model import Model
from sba.models.settings import DEFAULT_METHOD, Settings

if TYPE_CHECKING:
    from sba.explanation import Explanation


class Syllabifier(Model[DividingEngine]):
    """Divides words by look-up in a lexicon, and by analogy with it where it lacks them.

    Parameters
    ----------
    lexicon : Lexicon, path or iterable of str, optional
        What to learn from; lines look like `"ab-nor-mal"`. Without it, the model is the
        language's own, which is already trained.
    method : str
        `"learned"`, `"classic"` (the paper's), or the name of a baseline.
    language : str, optional
        The code of an installed language, in place of a lexicon. The default is English.
    phonemes : bool
        Divide phonemes instead of spellings.
    vowels : str or iterable of str, optional
        The vowel symbols, such as `"aeiouy"`, for a script or notation that sba does not know.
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
    >>> model = sba.Syllabifier(["nor-mal", "for-mat", "cor-ner"], "classic")
    >>> model.syllabify("formal")
    ['for', 'mal']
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
        """Divide one word.

        Parameters
        ----------
        word : str or sequence of str
            A spelling or, for a model of phonemes, a string or a list of them.
        count : int, optional
            How many syllables the word is known to have.

        Returns
        -------
        list of str
            The syllables, which join back to the word.

        Raises
        ------
        SbaError
            If a word has more than 256 symbols.

        Examples
        --------
        >>> sba.Syllabifier().syllabify("Window")
        ['Win', 'dow']
        """
        if count is not None:
            return self.analyze(word, count=count)[0].syllables or []
        return self._engine.pieces([word])[0]

    def syllabify_many(
        self, words: Iterable[str | Sequence[str]], threads: int = 1
    ) -> list[list[str]]:
        """Divide many words, faster than one at a time.

        Parameters
        ----------
        words : iterable
            Each as for `syllabify`.
        threads : int
            How many threads share the work. The answers do not depend on it.

        Returns
        -------
        list of list of str
            The syllables of each word, in order.

        Raises
        ------
        SbaError
            If a word has more than 256 symbols.

        Examples
        --------
        >>> sba.Syllabifier().syllabify_many(["window", "garden"])
        [['win', 'dow'], ['gar', 'den']]
        """
        return for_words(self._engine.pieces, words, threads)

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
        >>> "blinter" in str(sba.Syllabifier().explain("blinter"))
        True
        """
        from sba.explanation import Explanation

        best = self.analyze(word, n)[0]
        evidence = self._engine.evidence(word, n)
        if evidence is None:
            raise SbaError(f"explain takes one word in the lexicon's letters, not {best.word!r}")
        return Explanation(best.word, evidence, method=self._engine.settings.method, answer=best)


def syllabify(word: str, *, language: str | None = None) -> list[str]:
    """Divide a word as a dictionary does.

    Parameters
    ----------
    word : str
        In any case. Hyphens and punctuation stay with their neighbours.
    language : str, optional
        The code of an installed language, such as `"es"`. The default is English.

    Returns
    -------
    list of str
        The syllables, which join back to the word.

    Raises
    ------
    SbaError
        If a word has more than 256 symbols.
    UsageError
        If the language is not installed.

    Examples
    --------
    >>> sba.syllabify("Abnormal")
    ['Ab', 'nor', 'mal']
    """
    engine = shared_divider(language)
    return engine.lookup.pieces(word) or engine.pieces([word])[0]
