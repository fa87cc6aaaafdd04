"""Rewrites words so that their symbols are the units that are spoken, in the order of speech."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import accumulate, chain, pairwise
from typing import NamedTuple
from unicodedata import normalize

from sba.lexicon.entries import Boundaries, Entry, sounds_of
from sba.limits import MAX_WORD_SYMBOLS
from sba.methods import Example, Guess, Job, Symbols

# Thai, Lao, New Tai Lue and Tai Viet. Unicode stores Khmer, Burmese and the Indic scripts in
# the order of speech already.
_LEADING_VOWEL = (
    "([\u0e40-\u0e44\u0ec0-\u0ec4\u19b5-\u19b7\u19ba\uaab5\uaab6\uaab9\uaabb\uaabc])"
    "([\u0e01-\u0e2e\u0e81-\u0eae\u0edc-\u0edf\u1980-\u19ab\uaa80-\uaaaf])"
)
_TONE_MARK = "([\u0300\u0301\u0303\u0304\u0309\u030c\u0323])([a-zđ\u0302\u0306\u0308\u031b]+)"
_SPOKEN_TONES = frozenset("˥˦˧˨˩¹²³⁴⁵")
_FEWEST_CHANGED = 0.02
"""The share of words that a way of rewriting must change to be worth a trial."""
_TRIAL_WORDS = 1500
_MARGIN = 0.02
"""How many more of the trial's words, as a share, a rewriting must get right."""
_COMMON_PHRASES = 0.05


class Script(NamedTuple):
    """How a method reads spellings."""

    decomposed: bool = False
    """Hangul syllables and accented letters are taken apart."""
    vowels_moved: bool = False
    """A vowel that is written before its consonant is put after it."""
    tones_moved: bool = False
    """A tone mark is put at the end of its syllable, where the tone is transcribed."""
    phrases: bool = False
    """A space is a letter like any other."""

    @property
    def rewrites(self) -> bool:
        return self.decomposed or self.vowels_moved

    def rewrite(self, word: Symbols) -> Symbols:
        """The symbols that the method reads. A word that would grow too long stays as it is."""
        if not self.rewrites or not isinstance(word, str):
            return word
        text = normalize("NFD", word) if self.decomposed else word
        if self.vowels_moved:
            text = re.sub(_LEADING_VOWEL, r"\2\1", text)
        if self.tones_moved:
            text = re.sub(_TONE_MARK, r"\2\1", text)
        return text if len(text) <= MAX_WORD_SYMBOLS else word

    def starts(self, word: Symbols) -> list[int]:
        """Where each letter's share of the rewritten word starts, and then where that ends."""
        starts = list(accumulate((len(self.rewrite(letter)) for letter in word), initial=0))
        return starts if starts[-1] == len(self.rewrite(word)) else list(range(len(word) + 1))

    def carried(self, word: Symbols, boundaries: Boundaries) -> Boundaries:
        """A word's boundaries in its rewritten form."""
        starts = self.starts(word)
        return tuple(starts[at] for at in boundaries)

    def restored(self, word: Symbols, guess: Guess) -> Guess:
        """A guess for a rewritten word, in terms of the word's own letters."""
        starts, sounds, boundaries = self.starts(word), guess.sounds or (), guess.boundaries
        if boundaries is not None:
            boundaries = tuple(at for at, start in enumerate(starts) if start in boundaries)
        joined = tuple(tuple(chain.from_iterable(sounds[a:b])) for a, b in pairwise(starts))
        return guess._replace(boundaries=boundaries, sounds=joined)

    def examples(
        self, examples: Sequence[Example], align: Callable[[list[Entry]], Iterable[Entry]]
    ) -> Sequence[Example]:
        """The examples rewritten, and aligned anew. Those that cannot be are left out."""
        if not self.rewrites:
            return examples
        entries = [
            Entry(
                "".join(self.rewrite(e.symbols)),
                e.boundaries and self.carried(e.symbols, e.boundaries),
                tuple(chain.from_iterable(e.sounds or ())),
            )
            for e in examples
        ]
        return [Example(e.word, e.boundaries, sounds_of(e)) for e in align(entries) if e.alignment]

    def composed(self, alphabet: Collection[str]) -> list[str]:
        """The letters that are made of an alphabet's symbols."""
        known = set(alphabet)
        letters = map(chr, chain(range(0xC0, 0x3100), range(0xAC00, 0xD7A4)))
        return [
            letter
            for letter in (letters if self.decomposed else ())
            if known.issuperset(normalize("NFD", letter)) and letter == normalize("NFC", letter)
        ]


def choose_script(
    examples: Sequence[Example], job: Job, merit: Callable[[Sequence[Example]], float]
) -> Script:
    """The way of reading under which `merit` expects the most unseen words to come out right."""
    from sba.lexicon.alignment import align

    if job.task != "pronounce":
        return Script()
    spaced = sum(" " in example.symbols for example in examples)
    plain = Script(phrases=spaced >= _COMMON_PHRASES * len(examples))
    sample = sorted(examples, key=_order)[:: 1 + len(examples) // _TRIAL_WORDS]
    rivals = [plain._replace(decomposed=True), plain._replace(vowels_moved=True)]
    if any(not _SPOKEN_TONES.isdisjoint("".join(chain(*e.sounds or ()))) for e in sample):
        rivals.append(plain._replace(decomposed=True, tones_moved=True))
    rivals = [
        script
        for script in rivals
        if sum(script.rewrite(e.symbols) != e.symbols for e in sample)
        > _FEWEST_CHANGED * len(sample)
    ]
    if not rivals:
        return plain
    merits = {plain: merit(sample) + _MARGIN * len(sample)}
    for script in rivals:
        rewritten = script.examples(sample, align)
        merits[script] = merit(rewritten) if rewritten else 0
    return max(merits, key=merits.__getitem__)


def _order(example: Example) -> tuple[object, ...]:
    return example.symbols, example.sounds, example.boundaries or ()
