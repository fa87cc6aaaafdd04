"""What the tests of the baselines share: training, random lexicons, and every division."""

import random
from itertools import accumulate, combinations

from sba.methods import Example, Job, find_method

LETTERS, PHONEMES = Job("syllabify"), Job("syllabify", phonemes=True)


def trained(method, examples, job=PHONEMES, **options):
    found = find_method(method)
    return found.train(examples, job, {**found.defaults, **options}, False)


def example(divided, weight=1.0):
    """From a string of one character a symbol, such as `ab-nor-mal`."""
    syllables = divided.split("-")
    boundaries = tuple(accumulate(map(len, syllables[:-1])))
    return Example(tuple("".join(syllables)), boundaries, weight=weight)


def examples(text):
    return [example(divided) for divided in text.split()]


def shown(word, boundaries):
    return "".join("-" * (k in boundaries) + symbol for k, symbol in enumerate(word))


def random_examples(count, seed):
    """Words of one to three syllables, in symbols that IPA and spelling both know."""
    chance = random.Random(seed)
    parts = (["", "t", "t", "s", "n", "st", "tr"], "ai", ["", "", "", "n", "s", "t", "nt"])
    sizes = (chance.randint(1, 3) for _ in range(count))
    words = (["".join(map(chance.choice, parts)) for _ in range(size)] for size in sizes)
    return [example("-".join(syllables)) for syllables in words]


def short_words(count, seed):
    return [e.symbols for e in random_examples(3 * count, seed) if len(e.symbols) <= 8][:count]


def divisions(word):
    places = range(1, len(word))
    return [cuts for size in range(len(word)) for cuts in combinations(places, size)]
