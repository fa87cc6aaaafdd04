"""The prose of a plain, HTML or Markdown text, and where each piece of it stands."""

from collections.abc import Iterable, Iterator
from html import unescape
from itertools import chain
from typing import Literal, NamedTuple

from sba.errors import UsageError
from sba.text.markup import Kind, Scanner, Segment
from sba.text.stream import blocks_of

Markup = Literal["html", "markdown"] | None

_IN_PLACE_OF = {Kind.INLINE: "", Kind.BLOCK: "\n"}


class Stretch(NamedTuple):
    """A piece of a text. The sources of a text's stretches join back to it."""

    start: int
    """The offset of `source` in the whole text."""
    source: str
    text: str
    """What is read: prose as it is, the character of an entity, nothing for markup that a word
    can run through, and a line end for other markup and for code."""


def choose_markup(html: bool, markdown: bool) -> Markup:
    """The markup that the two options of the public functions name."""
    if html and markdown:
        raise UsageError("give html or markdown, not both; Markdown may hold HTML")
    return "html" if html else "markdown" if markdown else None


def read_segments(blocks: Iterable[str], markup: Markup) -> Iterator[tuple[list[Segment], bool]]:
    """After each block, the segments that have become certain and whether they are the last."""
    scanner = _scanner(markup)
    for block in chain(filter(None, blocks), [""]):
        yield scanner.feed(block, not block), not block


def read_prose(blocks: Iterable[str], markup: Markup) -> Iterator[list[Stretch]]:
    """After each block, the stretches that have become certain. A word may span several."""
    start = 0
    for segments, _ in read_segments(blocks, markup):
        stretches = []
        for kind, source in segments:
            text = _IN_PLACE_OF.get(kind, source)
            # A scanner gives each entity a segment of its own.
            is_entity = markup and text.startswith("&")
            stretches.append(Stretch(start, source, unescape(text) if is_entity else text))
            start += len(source)
        yield stretches


def prose_of(text: str, markup: Markup) -> str:
    """What is read of a whole text."""
    if markup is None and isinstance(text, str):
        return text
    batches = read_prose(blocks_of(text), markup)
    return "".join(stretch.text for stretches in batches for stretch in stretches)


def _scanner(markup: Markup) -> Scanner:
    # Their patterns take some milliseconds to compile, which plain text need not wait for.
    if markup == "html":
        from sba.text.html import Html

        return Html()
    if markup == "markdown":
        from sba.text.markdown import Markdown

        return Markdown()
    return Scanner()
