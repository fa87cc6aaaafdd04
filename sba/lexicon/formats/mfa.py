"""The Montreal Forced Aligner's dictionaries, whose columns are parted by tabs."""

from collections.abc import Sequence

from sba.lexicon.entries import Entry
from sba.lexicon.formats.base import Writer
from sba.lexicon.formats.kaldi import probabilities
from sba.lexicon.formats.pronunciations import Exact, one_word
from sba.lexicon.weights import is_number


class Mfa(Exact):
    @classmethod
    def writer(cls, entries: Sequence[Entry]) -> Writer:
        probability = probabilities(entries, 0.01)
        # Without a probability, MFA would take a first phoneme such as X-SAMPA's 1 for one.
        weighted = any(e.weight != 1 or is_number((e.phonemes or [""])[0]) for e in entries)

        def write(entry: Entry) -> str:
            word, phonemes = one_word(entry)
            return "\t".join([word, *[probability(entry)] * weighted, " ".join(phonemes)])

        return write
