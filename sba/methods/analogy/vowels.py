"""The vowels by which the learned method reads a word's shape."""

from collections import Counter
from collections.abc import Sequence

from sba.methods import Example, Job
from sba.phonetics.phonology import find_vowels

MOST_VOWELS = 200


def vowels_of(examples: Sequence[Example], job: Job) -> frozenset[str]:
    """The user's vowels, those of a known notation, or else a guess from the lexicon."""
    if job.vowels is not None:
        return frozenset(job.vowels)
    symbols = {symbol for example in examples for symbol in example.symbols}
    return find_vowels(symbols, job.phonemes) or _alternating(examples, symbols)


def _alternating(examples: Sequence[Example], symbols: set[str]) -> frozenset[str]:
    """Sukhotin's algorithm: vowels are the symbols that most often stand next to the others."""
    neighbours: dict[str, Counter[str]] = {symbol: Counter() for symbol in symbols}
    pairs = Counter(pair for e in examples for pair in zip(e.symbols, e.symbols[1:], strict=False))
    for (first, second), count in pairs.items():
        if first != second:
            neighbours[first][second] += count
            neighbours[second][first] += count
    rest = {symbol: neighbours[symbol].total() for symbol in sorted(symbols)}
    vowels: list[str] = []
    while rest and len(vowels) < MOST_VOWELS and rest[vowel := max(rest, key=rest.__getitem__)] > 0:
        vowels.append(vowel)
        del rest[vowel]
        for symbol in neighbours[vowel].keys() & rest.keys():
            rest[symbol] -= 2 * neighbours[vowel][symbol]
    return frozenset(vowels)
