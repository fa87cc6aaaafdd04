"""The written syllables of a German word, from its sounds, the official rules and the patterns.

The sounds say which vowel letters are nuclei. Of the consonants between two nuclei the last starts
the next syllable (§ 110 of the official rules of 2006), unless a part of a compound or a stem
after a prefix starts among them (§ 108). Several voices say whether one does.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import accumulate, chain, pairwise
from pathlib import Path
from typing import NamedTuple

import pyphen

from sba.lexicon.entries import Boundaries, Entry, Sounds, sounds_of
from sba.phonetics.syllables import STRESS_MARKS, is_nucleus, nuclei_of

RULE, PATTERNS, KNOWN_PARTS, STRESS_MARK = 2, 3, 4, 6
"""The weight of each voice. A stress mark stands at the start of its syllable."""

_VOWELS = re.compile("(?:[aeioyäöüé]|(?<!q)u)+")
_DIGRAPHS = {
    **dict.fromkeys(["ei", "ey"], ("aɪ̯", "e", "ɛ", "i")),
    **dict.fromkeys(["ai", "ay"], ("aɪ̯", "e", "ɛ")),
    **dict.fromkeys(["eu", "äu", "oi", "oy"], ("ɔɪ̯", "ø", "œ")),
    **dict.fromkeys(["au", "eau"], ("aʊ̯", "o")),
    **dict.fromkeys(["ee", "ea"], ("e", "i")),
    **{"ie": ("i", "ɪ"), "aa": ("a",), "oo": ("o", "u"), "ou": ("u", "ʊ", "aʊ̯")},
    **{"ae": ("ɛ",), "oe": ("ø", "œ"), "ue": ("y", "ʏ")},
}
_GLIDES = ("i̯", "u̯", "o̯", "y̯")
_ONE_SOUND = re.compile("sch|ch|ck|ph|rh|sh|th|qu|.")
_ONSET = re.compile(
    "|sch[lmnrw]?|[cp]h[lr]?|thr?|rh|sh|ck|qu|s?[pk][lr]|s?tr|s[ptkzlmnwc]|sph|squ|[bfgc][lr]"
    "|[dwv]r|[gkp]n|pf[lr]?|ps|zw|tsch|dsch|."
)
_DEVOICED = {"b": "p", "d": "t", "g": "kç"}
_PREFIX = re.compile("(?:ab|an|auf|aus|be|ein|ent|emp|er|ge|ver|vor|zer|zu|un|um|ur|miss)+")
_SHORTEST_PART = 4
_SPOKEN_ONSET = re.compile("(?:ʃ?[pt]ʁ|ʃ[ptlmnʁv]|[pbkɡf][lʁ]|dʁ|kv|t͡sv|[^ŋɐ](?:͡.)?)?(?:[iuoy]̯)?")


class Said(NamedTuple):
    """A pronunciation, with its stress on the vowels."""

    phonemes: tuple[str, ...]
    marked: tuple[int, ...]
    """The phonemes before which the dictionary wrote the marks."""


@cache
def _bare(phoneme: str) -> str:
    return phoneme.lstrip(STRESS_MARKS).rstrip("ː")


class Divider:
    """Divides the words of a lexicon, whose other words show where a compound's parts meet."""

    def __init__(self, lexicon: Mapping[str, Said], patterns: Path) -> None:
        self._lexicon = lexicon
        self._patterns = pyphen.Pyphen(filename=patterns, left=1, right=1)

    def divide(self, entry: Entry, marked: Sequence[int]) -> Boundaries | None:
        """The boundaries of an aligned entry; `None` if its vowels are not spelled as German's."""
        sounds = sounds_of(entry)
        nuclei = _written_nuclei(entry.word, sounds)
        if not nuclei:
            return None
        return tuple(
            self._boundary(entry, sounds, marked, left, right)
            for (_, left), (right, _) in pairwise(nuclei)
        )

    def _boundary(
        self, entry: Entry, sounds: Sounds, marked: Sequence[int], left: int, right: int
    ) -> int:
        """Where the consonants from `left` to `right` are divided."""
        word = entry.word
        if left == right or "ʔ" in chain(*sounds[left : right + 1]):
            return right
        places = _possible(word, sounds, left, right)
        if len(places) == 1:
            return places[0]
        starts = list(accumulate(entry.alignment, initial=0))
        by_rule = max(at for at in places if at < right)
        by_patterns = self._patterns.positions(word)
        self._patterns.hd.cache.clear()

        def votes(at: int) -> int:
            return (
                RULE * (at == by_rule)
                + PATTERNS * (at in by_patterns)
                + KNOWN_PARTS * (at < right and self._parts_meet(entry, at, starts[at]))
                + STRESS_MARK * (starts[at] in marked and _is_heard(word, sounds, at))
            )

        return max(reversed(places), key=votes)

    def _parts_meet(self, entry: Entry, at: int, sound: int) -> bool:
        """Whether a word or a prefix ends at a letter, and a word that sounds right starts."""
        word, known = entry.word, self._lexicon
        head = word[:at]
        stems = (head, head.removesuffix("s"), head + "en", head + "e")
        if not _PREFIX.fullmatch(head) and (at < 3 or not any(stem in known for stem in stems)):
            return False
        heard = list(map(_bare, entry.phonemes[sound:]))
        for end in range(at + _SHORTEST_PART, len(word) + 1):
            said = known.get(word[at:end])
            if said and list(map(_bare, said.phonemes)) == heard[: len(said.phonemes)]:
                return True
        return False


def _is_heard(word: str, sounds: Sounds, at: int) -> bool:
    """Whether a mark before a letter's sound tells of the letter: not in Kom-mis-sion."""
    doubled = word[at] == word[at + 1 : at + 2] or word[at : at + 2] in ("tz", "dt")
    return not doubled and (bool(sounds[at]) or word[at] in "scp")


def _possible(word: str, sounds: Sounds, left: int, right: int) -> list[int]:
    """The places among consonants where a syllable can start, to judge by their sounds."""
    places = []
    at = left
    while at < right:
        letters = _ONE_SOUND.match(word, at, right)[0]
        heard = "".join(chain(*sounds[at : at + len(letters)]))
        if len(letters) > 1 and _are_two(letters, heard):
            letters = letters[0]
            heard = "".join(sounds[at])
        onset = word[at:right]
        if onset[:2] in ("st", "sp") and heard == "ʃ" and _ONSET.fullmatch(onset):
            return [at]
        ends_a_part = (heard and heard in _DEVOICED.get(letters, "")) or (
            letters == "r" and "ʁ" not in chain(*sounds[at - 1 : right + 1])
        )
        silent_h = letters == "h" and not heard and len(onset) > 1
        if _ONSET.fullmatch(onset) and not ends_a_part and not silent_h:
            places.append(at)
        at += len(letters)
    return [*places, right]


def _are_two(letters: str, heard: str) -> bool:
    """Whether letters that mostly spell one sound spell two here: Häus-chen, Rat-haus."""
    return ("h" in heard and letters[-1] == "h") or (letters == "sch" and heard[:1] == "s")


def _written_nuclei(word: str, sounds: Sounds) -> list[tuple[int, int]] | None:
    """The start and end of the letters of each nucleus. The i of Na-ti-on is one, in writing."""
    nuclei = []
    for run in _VOWELS.finditer(word):
        start, end = run.span()
        # The aligner may give the vowel of -er, or of a silent h, to the consonant.
        after = sounds[end] if word[end : end + 1] in ("r", "h", "l", "n") else ()
        heard = [*chain(*sounds[start:end]), *after]
        vowels = [_bare(p) for p in heard if is_nucleus(p) or p in _GLIDES]
        if end == len(word) and vowels[-2:] == ["i̯", "ə"]:
            vowels[-2:] = ["i"]  # Fa-mi-lie
        if len(vowels) == 1:
            nuclei.append((start, end))
        elif vowels:
            sizes = next(_spellings(run[0], vowels), None)
            if sizes is None:
                return None
            nuclei += pairwise(accumulate(sizes, initial=start))
    return nuclei


def _spellings(letters: str, vowels: Sequence[str]) -> Iterator[tuple[int, ...]]:
    """Each way to share out vowel letters among vowels, as the number that each takes."""
    if not letters or not vowels:
        if not letters and not vowels:
            yield ()
        return
    for size in (3, 2, 1):
        if size <= len(letters) and (size == 1 or vowels[0] in _DIGRAPHS.get(letters[:size], ())):
            yield from ((size, *rest) for rest in _spellings(letters[size:], vowels[1:]))


def spoken_boundaries(entry: Entry, marked: Sequence[int]) -> Boundaries:
    """The boundaries among the phonemes: at a stress mark, or else near the written ones."""
    phonemes = entry.phonemes
    starts = list(accumulate(entry.alignment or (), initial=0))
    written = [starts[at] for at in entry.boundaries or ()]
    boundaries = []
    for left, right in pairwise(nuclei_of(phonemes)):
        gap = range(left + 1, right + 1)
        legal = [at for at in gap if _SPOKEN_ONSET.fullmatch("".join(phonemes[at:right]))]
        # A single consonant starts the next syllable, even where it is written twice.
        with_onset = [at for at in legal if at < right and phonemes[at] not in _GLIDES]
        choices = chain(
            (at for at in gap if phonemes[at] == "ʔ"),
            (at for at in gap if at in marked),
            (at for at in with_onset if at in written),
            with_onset[-1:] if entry.boundaries else (),
            legal,
        )
        boundaries.append(next(choices))
    return tuple(boundaries)
