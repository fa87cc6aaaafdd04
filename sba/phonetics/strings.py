"""A string of phonemes as a model's symbols, and the way back from them to its syllables."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

from sba.core.results import Boundaries
from sba.phonetics import ipa


class PhonemeString(NamedTuple):
    """Phonemes as they were written, and as the model knows them."""

    text: str
    symbols: tuple[str, ...]
    spans: Sequence[tuple[int, int]]
    segments: Sequence[ipa.Segment] = ()
    """Only for IPA that was turned into ARPAbet."""

    def written(self) -> list[str]:
        return [self.text[start:end] for start, end in self.spans]

    def settled(self, boundaries: Boundaries) -> Boundaries:
        """The boundaries, moved to where the IPA's own marks put them."""
        return ipa.keep_marks(self.text, self.segments, boundaries) if self.segments else boundaries

    def syllables(self, boundaries: Boundaries) -> list[str]:
        """Pieces that join back to the text: with a space if it has spaces, else with nothing."""
        if not self.spans:
            return []
        cuts = [0, *(self.spans[at][0] for at in boundaries), len(self.text)]
        pieces = [self.text[start:end] for start, end in pairwise(cuts)]
        return [" ".join(p for p in piece.split() if p != ".") for piece in pieces]


def read_phonemes(phonemes: str | Sequence[str], alphabet: Collection[str] = ()) -> PhonemeString:
    """Read phonemes given as a list, or with spaces between them.

    A string without spaces is cut into the symbols of `alphabet`, if one is given.
    """
    text = phonemes if isinstance(phonemes, str) else " ".join(phonemes)
    found = [match for match in re.finditer(r"\S+", text) if match[0] != "."]
    if len(found) == 1 and alphabet and isinstance(phonemes, str):
        longest_first = sorted(filter(None, alphabet), key=len, reverse=True)
        found = list(re.finditer("|".join([*map(re.escape, longest_first), r"[^\s.]"]), text))
    symbols = tuple([unicodedata.normalize("NFC", match[0]) for match in found])
    return PhonemeString(text, symbols, [match.span() for match in found])
