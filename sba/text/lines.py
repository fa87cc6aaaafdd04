"""The lines of a text as they arrive, with very long ones in several passages."""

import re
from collections.abc import Iterable, Iterator

from sba.text.prose import Markup, Stretch, read_prose

LONGEST_PASSAGE = 2**14
_LINE_END = re.compile(r"\r\n?|\n")
# Where a passage may end, the best first: after a sentence, a word, or anything.
_PAUSES = [re.compile(f"(?s).*{end}") for end in (r"[a-z]{5}[.!?]\s", r"[a-z]{5}\s", r"\s", ".")]

Passage = tuple[list[Stretch], bool]
"""Stretches, placed from the start of their line, and whether the line ends with them."""


def line_passages(blocks: Iterable[str], markup: Markup) -> Iterator[list[Passage]]:
    """After each block, the passages that have become certain. They lack the line ends."""
    line = _Line()
    after_return = False
    for stretches in read_prose(blocks, markup):
        for _, source, text in stretches:
            is_verbatim = text == source
            if after_return and source.startswith("\n"):
                source = source[1:]
            after_return = source.endswith("\r")
            for number, part in enumerate(_LINE_END.split(source)):
                if number:
                    line.end()
                line.add(part, part if is_verbatim else text.replace("\n", " "))
        yield line.taken()
    if line.size:
        line.end()
        yield line.taken()


def prose_lines(blocks: Iterable[str], markup: Markup) -> Iterator[list[tuple[str, str]]]:
    """After each block, the whole lines that have ended, each with its prose."""
    held: list[Stretch] = []
    for passages in line_passages(blocks, markup):
        lines = []
        for stretches, ends_line in passages:
            held += stretches
            if ends_line:
                lines.append(("".join(s.source for s in held), "".join(s.text for s in held)))
                held = []
        yield lines


class _Line:
    def __init__(self) -> None:
        self.size = 0
        self._held: list[Stretch] = []
        self._done: list[Passage] = []

    def add(self, source: str, text: str) -> None:
        if not source:
            return
        start = self.size
        self.size += len(source)
        last = self._held[-1] if self._held else None
        if last and last.source == last.text and source == text:
            start, source = last.start, self._held.pop().source + source
            text = source
        while source == text and len(source) > LONGEST_PASSAGE:
            head = source[:LONGEST_PASSAGE]
            cut = next(
                found.end() for pause in _PAUSES if (found := pause.match(head, len(head) // 2))
            )
            self._done.append(([*self._held, Stretch(start, head[:cut], head[:cut])], False))
            self._held, start, source = [], start + cut, source[cut:]
            text = source
        self._held.append(Stretch(start, source, text))
        if self.size - self._held[0].start > 2 * LONGEST_PASSAGE and text.isspace():
            self._done.append((self._held, False))
            self._held = []

    def end(self) -> None:
        self._done.append((self._held, True))
        self._held, self.size = [], 0

    def taken(self) -> list[Passage]:
        done, self._done = self._done, []
        return done
