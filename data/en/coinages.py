"""Words that no source has, made from words that they have, for analogy to learn from.

Most words that a dictionary lacks are built from its words, and divide at the joint. Its own
words show too little of that: left to them, analogy gives sel-flim-it-ed. None is looked up.
"""

import re
from collections.abc import Container, Iterator, Sequence
from itertools import chain
from random import Random

from en.cleaning import Spoken, is_plausible
from en.conventions import modernised
from en.divisions import Division, cut, joined
from en.spellings import ABBREVIATION, DERIVED, PRINTED, Spellings, is_regular
from en.webster import Webster

PREFIXES = (
    "an`ti co` de* half` hy`per in`ter mis* mul`ti non` out` o`ver post` pre* pro* pseu`do qua`si "
    "re* self` sem`i sub* su`per ul`tra un* un`der well`"
)
SUFFIXES = "less* like` ness* ship*"
STEMS_EACH = 400

_AMERICAN_Z = re.compile(r"(?<=[iy])z(?=(?:e[dsr]?|ing|ation|able)$)")


def coined(
    spellings: Spellings, webster: Webster, spoken: Spoken, withheld: Container[str]
) -> list[Division]:
    """Hyphenated compounds closed up, British spellings in -ise, and stems with affixes."""
    known = {
        word: divisions[0]
        for word, divisions in sorted(spellings.divisions.items())
        if is_regular(word) and spellings.origins[word] != ABBREVIATION
    }
    stems = [
        division
        for word, division in known.items()
        if len(word) > 4 and word in spoken and spellings.origins[word] in (PRINTED, DERIVED)
    ]
    phrases = (word.split("-") for word in spoken if "-" in word)
    made = chain(
        (modernised(d, ()) for d in webster.compounds if is_plausible(d, ())),
        (joined(map(known.get, parts)) for parts in phrases if all(p in known for p in parts)),
        filter(None, map(british, known.values())),
        affixed(stems, STEMS_EACH),
    )
    new = {d.word: d for d in made if is_regular(d.word) and d.word not in spellings.divisions}
    return [division for word, division in new.items() if word not in withheld]


def british(division: Division) -> Division | None:
    """The same division with -ise for -ize, if the word has that ending."""
    word = _AMERICAN_Z.sub("s", division.word)
    if word == division.word or len(division.syllables) < 3:
        return None
    return division._replace(syllables=cut(word, division.boundaries))


def affixed(stems: Sequence[Division], each: int) -> Iterator[Division]:
    """Each productive affix on a seeded sample of the stems."""
    random = Random(0)
    for marked in (*PREFIXES.split(), *SUFFIXES.split()):
        affix = Division.parse(marked)
        for stem in random.sample(stems, min(each, len(stems))):
            yield joined((stem, affix) if marked in SUFFIXES.split() else (affix, stem))
