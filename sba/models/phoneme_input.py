"""A string of phonemes as a model's symbols, and the way back from them to its syllables."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

from sba.errors import SbaError
from sba.lexicon.entries import Boundaries
from sba.phonetics import ipa

_REDUCED = ("AH", "ER", "IH", "IY")


class Transcription(NamedTuple):
    """Phonemes as they were written, and as the model knows them."""

    text: str
    symbols: tuple[str, ...]
    spans: Sequence[tuple[int, int]]
    segments: Sequence[ipa.Segment] = ()
    """Only for IPA that was read as English."""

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


def transcribe(
    phonemes: str | Sequence[str], alphabet: Collection[str], english: bool
) -> Transcription:
    """Read phonemes given as a list, with spaces between them, or with nothing between them."""
    text = phonemes if isinstance(phonemes, str) else " ".join(phonemes)
    if english and ipa.is_ipa(text):
        segments = ipa.to_arpabet(text)
        spans = [(segment.start, segment.end) for segment in segments]
        return Transcription(text, tuple(s.arpabet for s in segments), spans, segments)
    found = [match for match in re.finditer(r"\S+", text) if match[0] != "."]
    if len(found) == 1 and not english and isinstance(phonemes, str):
        longest_first = sorted(filter(None, alphabet), key=len, reverse=True)
        found = list(re.finditer("|".join([*map(re.escape, longest_first), r"[^\s.]"]), text))
    symbols = tuple([unicodedata.normalize("NFC", match[0]) for match in found])
    if english and any(symbol not in alphabet for symbol in symbols):
        symbols = _as_in_cmudict(symbols, alphabet)
    return Transcription(text, symbols, [match.span() for match in found])


def _as_in_cmudict(symbols: Sequence[str], alphabet: Collection[str]) -> tuple[str, ...]:
    """ARPAbet in capitals, in CMUdict's symbols, and with a stress on every vowel."""
    names = []
    for symbol in map(str.upper, symbols):
        name = symbol.rstrip("012")
        if name not in alphabet and f"{name}1" not in alphabet:
            try:
                nearest = ipa.to_arpabet(ipa.to_ipa([name])[0])[0].arpabet.rstrip("012")
            except SbaError:
                nearest = name
            symbol = nearest + (symbol[len(name) :] or "0" * ipa.is_vowel(nearest))
        names.append(symbol)
    bare = [at for at, name in enumerate(names) if name not in alphabet and ipa.is_vowel(name)]
    primary = None
    if not any(name.endswith("1") for name in names):
        primary = min(bare, key=lambda at: names[at] in _REDUCED, default=None)
    for at in bare:
        names[at] += "1" if at == primary else "0"
    return tuple(names)
