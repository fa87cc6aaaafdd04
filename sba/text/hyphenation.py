"""Putting hyphens into a text of any length, and changing nothing else."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import TYPE_CHECKING

from sba._words import cut
from sba.arguments import check_positive
from sba.limits import MAX_WORD_SYMBOLS
from sba.text.breaks import divider_of, find_breaks
from sba.text.markup import Kind, Markup
from sba.text.memo import Memo, memo_for
from sba.text.stream import Words, blocks_of

if TYPE_CHECKING:
    from sba.syllabifier import Syllabifier

SOFT_HYPHEN = "\xad"
LEFT, RIGHT = 2, 3

# A token less the punctuation around it, so that "word," is remembered as "word".
_TOKEN = r"""([^\s"'“‘«(\[*]\S{%d,}(?<![.,:!?"'”’»)\]*]))"""


def hyphenate(
    text: str,
    hyphen: str = SOFT_HYPHEN,
    *,
    left: int = LEFT,
    right: int = RIGHT,
    html: bool = False,
    model: Syllabifier | None = None,
) -> str:
    """`text` with `hyphen` wherever a word can surely be broken, and nothing else changed.

    A break has at least `left` letters of its word before it and `right` after it. With `html`,
    markup and code are left alone. Without a `model`, the text is English.
    """
    return "".join(Hyphenator(hyphen, left, right, model).stream(blocks_of(text), html))


class Hyphenator:
    """Hyphenates with one model and one set of options."""

    def __init__(self, hyphen: str, left: int, right: int, model: Syllabifier | None) -> None:
        if not isinstance(hyphen, str):
            raise TypeError(f"the hyphen is a string, not {hyphen!r}")
        check_positive("left", left)
        check_positive("right", right)
        self._hyphen, self._left, self._right = hyphen, left, right
        self._model = divider_of(model)
        self._token = re.compile(_TOKEN % min(left + right - 1, MAX_WORD_SYMBOLS))

    def stream(self, blocks: Iterable[str], html: bool) -> Iterator[str]:
        """The hyphenated text, as it becomes certain. Blocks may be cut anywhere."""
        markup, words = Markup(), Words()
        for block in chain(filter(None, blocks), [""]):
            final = not block
            plain = [] if final else [(Kind.PROSE, block)]
            pieces = words.feed(markup.feed(block, final) if html else plain, final)
            done = iter(self._prose([text for is_prose, text in pieces if is_prose]))
            yield "".join([next(done) if is_prose else text for is_prose, text in pieces])

    def _prose(self, texts: list[str]) -> list[str]:
        split = [self._token.split(text) for text in texts]
        memo: Memo[str] = memo_for(self._model, self._hyphen, self._left, self._right)
        done = memo.answers(list(chain.from_iterable(p[1::2] for p in split)), self._tokens)
        at = 0
        for parts in split:
            parts[1::2] = done[at : (at := at + len(parts) // 2)]
        return list(map("".join, split))

    def _tokens(self, tokens: list[str]) -> list[str]:
        found = find_breaks(self._model, self._left, self._right, tokens)
        return list(map(self._hyphen.join, map(cut, tokens, found)))
