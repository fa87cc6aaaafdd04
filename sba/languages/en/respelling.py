"""The listed word behind an informal spelling: *hopin'*, *pleeease*, *heav'n*."""

import re
from collections.abc import Callable
from itertools import product

from sba.languages.en.accents import marked_by_accents
from sba.languages.en.clitics import without_clitics
from sba.languages.en.grammar import rarity
from sba.languages.language import Respelling
from sba.languages.tokens import APOSTROPHES

STRETCH = re.compile(r"(.)\1\1+")
_MOST_STRETCHES = 4

IsKnown = Callable[[str], object]


def unstretched(word: str, is_known: IsKnown) -> list[int]:
    """The places of the letters that are left of a stretched word: its commonest known form.

    Where no form is known, a vowel is doubled as English doubles it.
    """
    runs = [found.span() for found in STRETCH.finditer(word)]
    usual = [2 if word[start] in "eoflsz" else 1 for start, _ in runs]
    choices = product((2, 1), repeat=len(runs)) if len(runs) <= _MOST_STRETCHES else ()

    def kept(sizes: tuple[int, ...] | list[int]) -> list[int]:
        spans = zip(runs, sizes, strict=True)
        dropped = {at for (start, end), size in spans for at in range(start + size, end)}
        return [at for at in range(len(word)) if at not in dropped]

    forms = {"".join(word[at] for at in places): places for places in map(kept, choices)}
    known = [form for form in forms if is_known(form)]
    return forms[min(known, key=rarity)] if known else kept(usual)


def drops_g(word: str, is_known: IsKnown) -> bool:
    """Whether a folded word before an apostrophe stands for one in *-ing*, and is not quoted."""
    return word.endswith("in") and bool(is_known(word + "g") or not is_known(word))


def respelled(word: str, following: str, is_known: IsKnown) -> Respelling:
    """What to divide for a folded word."""
    if following and following in APOSTROPHES and drops_g(word, is_known):
        return Respelling(word + "g", [*range(len(word)), 0])
    letters, marked = without_clitics(word)
    if not letters.isascii() and not is_known(letters):
        letters, accented = marked_by_accents(letters)
        marked += accented
    if is_known(letters) or not STRETCH.search(letters):
        return Respelling(letters, range(len(letters)), marked)
    places = unstretched(letters, is_known)
    return Respelling("".join(letters[at] for at in places), places, marked)
