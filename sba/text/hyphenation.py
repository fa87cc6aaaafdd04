"""Putting hyphens into a text of any length, and changing nothing else."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from sba.core._text import replace_known
from sba.core._words import cut
from sba.limits import MAX_WORD_SYMBOLS
from sba.models.arguments import check_positive
from sba.text.breaks import SURE, breaks_by_reading, find_breaks
from sba.text.engines import divider_of
from sba.text.memo import Memo, memo_for
from sba.text.prose import Markup, choose_markup, read_segments
from sba.text.stream import WholeWords, blocks_of

if TYPE_CHECKING:
    from sba.models.dividing import DividingEngine
    from sba.syllabifier import Syllabifier

SOFT_HYPHEN = "\xad"
_CONTEXT = 80
"""How many characters before a homograph are heard on it."""


def hyphenate(
    text: str,
    hyphen: str = SOFT_HYPHEN,
    *,
    left: int | None = None,
    right: int | None = None,
    html: bool = False,
    markdown: bool = False,
    keep_names: bool = False,
    model: Syllabifier | None = None,
    language: str | None = None,
) -> str:
    """Put a hyphen wherever a word can surely be broken, and change nothing else.

    Parameters
    ----------
    text : str
        A word or running text.
    hyphen : str
        What to insert. The default is the soft hyphen, U+00AD.
    left, right : int, optional
        The fewest letters of a word before and after a break. English has 2 and 3.
    html, markdown : bool
        The text has such markup, which is left alone along with its code.
    keep_names : bool
        Leave each word that has a capital whole.
    model : Syllabifier, optional
        A model with added words, or one of your own lexicon.
    language : str, optional
        The code of an installed language, in place of a model. The default is English.

    Returns
    -------
    str

    Raises
    ------
    UsageError
        If the language is not installed, or the model does not divide spellings.

    Examples
    --------
    >>> sba.hyphenate("An abnormal window", "-")
    'An ab-nor-mal win-dow'
    """
    engine = divider_of(model, language)
    if left is right is None and not (keep_names or html or markdown) and type(hyphen) is str:
        # One listed word is the commonest call, and needs none of the machinery for a text.
        found, rules = engine.lookup.only_boundaries(text, SURE), engine.language
        if found is not None:
            first, last = rules.left, len(text) - rules.right
            kept = [at for at in rules.line_breaks(text, found) if first <= at <= last]
            return hyphen.join(cut(text, tuple(kept)))
    hyphenator = Hyphenator(hyphen, left, right, engine, keep_names)
    return "".join(hyphenator.stream(blocks_of(text), choose_markup(html, markdown)))


class Hyphenator:
    """Hyphenates with one model and one set of options."""

    def __init__(
        self,
        hyphen: str,
        left: int | None,
        right: int | None,
        engine: DividingEngine,
        keep_names: bool = False,
    ) -> None:
        if not isinstance(hyphen, str):
            raise TypeError(f"the hyphen is a string, not {hyphen!r}")
        left = engine.language.left if left is None else left
        right = engine.language.right if right is None else right
        check_positive("left", left)
        check_positive("right", right)
        self._hyphen, self._left, self._right = hyphen, left, right
        self._engine, self._keep_names = engine, bool(keep_names)
        self._shortest = min(left + right, MAX_WORD_SYMBOLS)

    def stream(self, blocks: Iterable[str], markup: Markup) -> Iterator[str]:
        """The hyphenated text, as it becomes certain. Blocks may be cut anywhere."""
        words, earlier = WholeWords(), ""
        for segments, final in read_segments(blocks, markup):
            text, earlier = self._joined(words.feed(segments, final), earlier)
            yield text

    def _joined(self, stretches: list[tuple[bool, str]], earlier: str) -> tuple[str, str]:
        """Some stretches hyphenated, and the end of the prose so far, given that before them."""
        settings = self._hyphen, self._left, self._right, self._keep_names
        memo: Memo[str, str] = memo_for(self._engine, *settings)
        pieces: list[str] = []
        unknown: list[int] = []
        for is_prose, text in stretches:
            if not is_prose:
                pieces.append(text)
                continue
            gaps: list[tuple[int, int]] = []
            replace_known(text, self._shortest, memo.known, pieces, gaps)
            for at, start in gaps:
                if not _is_divided_two_ways(self._engine, pieces[at]):
                    unknown.append(at)
                    continue
                preceding = earlier + text[max(0, start - _CONTEXT) : start]
                pieces[at] = self._homograph(pieces[at], preceding[-_CONTEXT:])
            earlier = (earlier + text[-_CONTEXT:])[-_CONTEXT:]
        memo.fill(pieces, unknown, [pieces[at] for at in unknown], self._tokens)
        return "".join(pieces), earlier

    def _homograph(self, word: str, preceding: str) -> str:
        found = breaks_by_reading(self._engine, word, preceding)
        if found is None or (self._keep_names and not word.islower()):
            return self._tokens([word])[0]
        kept = [at for at in found if self._left <= at <= len(word) - self._right]
        return self._hyphen.join(cut(word, tuple(kept)))

    def _tokens(self, tokens: list[str]) -> list[str]:
        found = find_breaks(self._engine, self._left, self._right, tokens, self._keep_names)
        return list(map(self._hyphen.join, map(cut, tokens, found)))


def _is_divided_two_ways(engine: DividingEngine, word: str) -> bool:
    """Whether a word's breaks depend on its neighbours, so that they are never remembered."""
    return engine.language.has_homographs(word.lower()) and len(engine.find(word.lower())) > 1
