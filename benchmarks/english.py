"""The bundled English beside Pyphen, on the words of Moby that were left out of it."""

import argparse
from collections import defaultdict
from itertools import accumulate

import corpora
import pyphen
import sections
import wordfreq

import sba
from sba.evaluation.protocols import fold_of
from sba.languages.en.accents import unaccented
from sba.lexicon.entries import fold
from sba.models.model import engine_of

COMMON, LEFT, RIGHT = 100_000, 2, 3


def breaks(divided):
    return frozenset(accumulate(map(len, divided.split("-")[:-1])))


def unseen(number=0):
    """The divisions of each uncommon single word of a fold. Names count, in lower case.

    A word is left out if it could be looked up without its accents.
    """
    common = set(wordfreq.top_n_list("en", COMMON))
    divisions = defaultdict(set)
    for line in corpora.moby_lines():
        divided = fold(line.strip())
        word = divided.replace("-", "")
        if word.isalpha() and fold_of(word) == number and word not in common:
            divisions[word].add(breaks(divided))
    table = engine_of(sba.Syllabifier()).table
    return {w: own for w, own in divisions.items() if w.isascii() or unaccented(w) not in table}


def row(name, moby, divide, hyphenate):
    """Line breaks are compared with the nearest of Moby's divisions, away from the edges."""
    right = listed = found = made = 0
    for word, divisions in moby.items():
        right += breaks(divide(word)) in divisions
        own = breaks(hyphenate(word))
        inner = [{at for at in one if LEFT <= at <= len(word) - RIGHT} for one in divisions]
        nearest = min(inner, key=lambda one: len(one ^ own))
        listed, found, made = listed + len(nearest), found + len(own & nearest), made + len(own)
    return {
        "System": name,
        "Words": f"{len(moby):,}",
        "Wholly right": f"{100 * right / len(moby):.1f}",
        "Moby's line breaks found": f"{100 * found / listed:.1f}",
        "Its own line breaks wrong": f"{100 * (made - found) / made:.2f}",
    }


def own_row(name, moby, model):
    return row(
        name,
        moby,
        lambda word: "-".join(model.syllabify(word)),
        lambda word: sba.hyphenate(word, "-", model=model),
    )


def main():
    argparse.ArgumentParser(description=__doc__).parse_args()
    moby = unseen()
    free, typeset = (pyphen.Pyphen(lang="en_US", left=a, right=b) for a, b in ((1, 2), (2, 3)))
    rows = [
        own_row("sba", moby, sba.Syllabifier()),
        row("Pyphen", moby, free.inserted, typeset.inserted),
    ]
    print(sections.markdown(rows))


if __name__ == "__main__":
    main()
