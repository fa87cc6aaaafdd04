"""Putting hyphens into a text of any length, and changing nothing else."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from sba.core._text import replace_known
from sba.core._words import cut
from sba.limits import MAX_WORD_SYMBOLS
from sba.models.arguments import check_positive
from sba.text.breaks import find_breaks
from sba.text.engines import divider_of
from sba.text.memo import Memo, memo_for
from sba.text.prose import Markup, choose_markup, read_segments
from sba.text.stream import WholeWords, blocks_of

if TYPE_CHECKING:
    from sba.models.dividing import DividingEngine
    from sba.syllabifier import Syllabifier

SOFT_HYPHEN = "\xad"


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
    """`text` with `hyphen` wherever a word can surely be broken, and nothing else changed.

    A break has at least `left` letters of its word before it and `right` after it. With `html` or
    `markdown`, markup and code are left alone. With `keep_names`, so is each word that has a
    capital. Without a `model`, the text is English.
    """
    hyphenator = Hyphenator(hyphen, left, right, divider_of(model, language), keep_names)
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
        words = WholeWords()
        for segments, final in read_segments(blocks, markup):
            yield self._joined(words.feed(segments, final))

    def _joined(self, stretches: list[tuple[bool, str]]) -> str:
        settings = self._hyphen, self._left, self._right, self._keep_names
        memo: Memo[str] = memo_for(self._engine, *settings)
        pieces: list[str] = []
        gaps: list[int] = []
        for is_prose, text in stretches:
            if is_prose:
                replace_known(text, self._shortest, memo.known, pieces, gaps)
            else:
                pieces.append(text)
        memo.fill(pieces, gaps, [pieces[at] for at in gaps], self._tokens)
        return "".join(pieces)

    def _tokens(self, tokens: list[str]) -> list[str]:
        found = find_breaks(self._engine, self._left, self._right, tokens, self._keep_names)
        return list(map(self._hyphen.join, map(cut, tokens, found)))
