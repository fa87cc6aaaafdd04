"""A small lexicon for the tests of the models, and words that it lacks."""

import random
from pathlib import Path

FOLDER = Path(__file__).parent / "models"
PATH = FOLDER / "lexicon.tsv"
LINES = PATH.read_text(encoding="utf-8").splitlines()
DIVIDED = [line.split("\t")[1] for line in LINES]
SPOKEN = ["\t".join(line.replace(" . ", " ").split("\t")[::2]) for line in LINES]
"""Pronunciations without any syllables."""


def new_words(count, seed=0):
    """Words made of the lexicon's syllables."""
    chance = random.Random(seed)
    syllables = [piece for word in DIVIDED for piece in word.split("-")]
    return ["".join(chance.choices(syllables, k=chance.randint(2, 3))) for _ in range(count)]
