"""Kaldi's `lexicon.txt` and, with probabilities, `lexiconp.txt`."""

import re
from collections.abc import Callable, Sequence

from sba.errors import LexiconError
from sba.lexicon.entries import Entry
from sba.lexicon.fields import quoted
from sba.lexicon.formats.base import Writer
from sba.lexicon.formats.pronunciations import Exact, one_word

_RESERVED_WORDS = ("<s>", "</s>", "<eps>", "#0")
_is_reserved_phone = re.compile(r"^#|_[BESI]$|^<eps>$").search


def _checked(entry: Entry) -> tuple[str, str]:
    word, phonemes = one_word(entry)
    if word in _RESERVED_WORDS:
        raise LexiconError("Kaldi reserves that word")
    for phoneme in filter(_is_reserved_phone, phonemes):
        raise LexiconError(f"Kaldi reserves phonemes such as {quoted(phoneme)}")
    return word, " ".join(phonemes)


def probabilities(entries: Sequence[Entry], least: float) -> Callable[[Entry], str]:
    """Gives an entry's probability: its weight, scaled if need be so that its word's best is 1."""
    best: dict[str, float] = {}
    weights: dict[object, float] = {}
    for entry in entries:
        best[entry.word] = max(best.get(entry.word, 0), entry.weight)
        key = entry.word, entry.phonemes
        weights[key] = max(weights.get(key, 0), entry.weight)
    counts = max(best.values(), default=0) > 1

    def probability(entry: Entry) -> str:
        value = weights[entry.word, entry.phonemes]
        if counts:
            value = value / best[entry.word] if best[entry.word] else 1
        # Always with a point and never with an exponent, which MFA would take for a phoneme.
        return re.sub(r"(?<=[0-9])0+$", "", f"{max(value, least):.6f}")

    return probability


class Kaldi(Exact):
    @classmethod
    def writer(cls, entries: Sequence[Entry]) -> Writer:
        return lambda entry: " ".join(_checked(entry))


class Lexiconp(Exact):
    counts = True

    @classmethod
    def writer(cls, entries: Sequence[Entry]) -> Writer:
        probability = probabilities(entries, 1e-6)
        return lambda entry: f" {probability(entry)} ".join(_checked(entry))
