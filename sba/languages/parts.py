"""How a language builds words from known words: its affixes, respellings and compounds."""

import re
from collections.abc import Callable, Iterator, Sequence
from typing import Literal, NamedTuple

from sba.core._rows import Rows
from sba.core._splitter import Splitter
from sba.core._steps import Step

Phonemes = tuple[str, ...]
Change = Callable[[Phonemes], Phonemes]
"""Turns the sounds of a stem into those of a longer or an altered word."""

LEAST_PROBABILITY = 0.8
"""Less likely parts are no better than analogy with the whole word."""


class Rule(NamedTuple):
    """One way in which a word differs from a known word."""

    where: Literal["start", "inside", "end"]
    written: str
    """The letters of the new word, with a hyphen wherever the rule puts a boundary: `-ing`."""
    listed: str = ""
    """The letters that the known word has in their place: `e`, for *making* from *make*."""
    say: Change | None = None
    odds: float = 0.0
    """Log odds, to which those of the known word are added."""
    fits: str = ""
    """A regular expression for the whole known word. Of rules that rewrite alike, only the first
    that fits is tried."""

    @property
    def letters(self) -> str:
        return self.written.replace("-", "")


class Odds(NamedTuple):
    """A known word's log odds of truly being a part, in each position."""

    before_ending: float
    """Also as the word that an inside rule respells."""
    after_prefix: float
    first: float
    """As a word of a compound that is not the last."""
    last: float


class Grammar:
    """Takes apart the words that a lexicon lacks.

    `listed` has the odds of single words, and `unlisted` those of any other known word by its
    length; the last serves all longer ones. `compound` gives the sounds of a compound from its
    first word and the sounds of both parts. `inflections` are the rules whose forms follow an added
    word even if they are listed.
    """

    def __init__(
        self,
        rules: Sequence[Rule],
        inflections: Sequence[Rule],
        vowels: str,
        listed: Rows,
        unlisted: Sequence[Odds],
        compound: Callable[[str, Phonemes, Phonemes], Phonemes],
    ) -> None:
        self.splitter = Splitter(rules, vowels, listed, unlisted)
        self._inflections, self._compound = inflections, compound

    def split(self, words: list[str], rows: Rows, added: dict[str, bytes]) -> list[Step | None]:
        """The first step in taking each folded word apart, where one is likely enough."""
        return self.splitter.split(words, rows, added, LEAST_PROBABILITY)

    def sounds(self, step: Step, said: Callable[[str], Phonemes]) -> Phonemes:
        """The sounds of a word that was taken apart, given those of its known words."""
        rest = said(step.rest) if step.inner is None else self.sounds(step.inner, said)
        if step.rule is None:
            return self._compound(step.head, said(step.head), rest)
        return step.rule.say(rest) if step.rule.say and rest else rest

    def steps_to(self, word: str, form: str, rows: Rows, added: dict[str, bytes]) -> list[Step]:
        """The single steps that lead from a form to a known word."""
        return [step for step in self.splitter.single_steps(form, rows, added) if step.rest == word]

    def inflections(self, word: str) -> Iterator[str]:
        """The regular forms that a word might have."""
        for rule in self._inflections:
            if word.endswith(rule.listed) and re.fullmatch(rule.fits or ".*", word):
                yield word.removesuffix(rule.listed) + rule.letters


def known_words(step: Step) -> list[str]:
    """The words that a word was taken apart into."""
    rest = [step.rest] if step.inner is None else known_words(step.inner)
    return rest if step.rule else [step.head, *rest]
