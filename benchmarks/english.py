"""The bundled English beside Pyphen, against a dictionary that neither was built from."""

import argparse
import sys
from collections import defaultdict

import corpora
import pyphen
import sections
import wordfreq

import sba
from sba.evaluation.protocols import fold_of
from sba.lexicon.entries import fold

COMMON, UNKNOWN = "Common words", "Words in neither bundled source"
TARGETS = {COMMON: (93.5, 96), UNKNOWN: (78, 84)}
"""The least that is acceptable, and the aim."""
TUNING_FOLDS = (8, 9)


def read_moby(path):
    """The divisions of each single word of Moby Hyphenator II. Names count, in lower case."""
    divisions = defaultdict(set)
    for line in path.read_text("mac_roman").splitlines():
        divided = fold(line.strip())
        if (word := divided.replace("-", "")).isalpha():
            divisions[word].add(divided)
    return dict(divisions)


def word_sets(moby, model):
    common = set(wordfreq.top_n_list("en", 20_000))
    return {
        COMMON: [word for word in moby if word in common],
        UNKNOWN: [word for word in moby if not model._engine.find(word)],
    }


def marks(words, divide, moby):
    """For each word, whether it is divided in one of the ways that Moby lists."""
    return [divide(word) in moby[word] for word in words]


def percent(right):
    return 100 * sum(right) / len(right)


def main():
    argparse.ArgumentParser(description=__doc__).parse_args()
    moby = read_moby(corpora.nettalk_file().with_name("moby-half.txt"))
    model, peer = sba.Syllabifier(), pyphen.Pyphen(lang="en_US")
    rows, reached = [], True
    for title, words in word_sets(moby, model).items():
        ours = marks(words, lambda word: "-".join(model.syllabify(word)), moby)
        untuned = [m for w, m in zip(words, ours, strict=True) if fold_of(w) not in TUNING_FOLDS]
        must, aim = TARGETS[title]
        reached &= percent(ours) >= must
        rows.append(
            {
                "Set": title,
                "Words": f"{len(words):,}",
                "sba": f"{percent(ours):.1f}",
                "sba, folds 0 to 7": f"{percent(untuned):.1f}",
                "Pyphen": f"{percent(marks(words, peer.inserted, moby)):.1f}",
                "Must": must,
                "Aim": aim,
            }
        )
    print(sections.markdown(rows))
    sys.exit(0 if reached else "a figure is below its must")


if __name__ == "__main__":
    main()
