"""CMUdict: a word, `(2)` on a variant, and ARPAbet, parted by spaces."""

from collections import Counter
from collections.abc import Sequence

from sba.errors import LexiconError
from sba.lexicon import fields
from sba.lexicon.entries import Entry
from sba.lexicon.formats.base import Writer
from sba.lexicon.formats.pronunciations import Pronunciations, one_word
from sba.lexicon.inventory import is_arpabet
from sba.lexicon.sheet import Sheet, mostly


class Cmudict(Pronunciations):
    hash_remedy = None

    @classmethod
    def recognises(cls, sheet: Sheet) -> bool:
        return not sheet.delimiter and mostly(
            len(cells) > 1 and all(is_arpabet(token) or token in ".-" for token in cells[1:])
            for cells in sheet.table
        )

    @classmethod
    def writer(cls, entries: Sequence[Entry]) -> Writer:
        seen: Counter[str] = Counter()

        def write(entry: Entry) -> str:
            word, phonemes = one_word(entry)
            for phoneme in phonemes:
                if not is_arpabet(phoneme):
                    raise LexiconError(f"{fields.quoted(phoneme)} is not ARPAbet")
            seen[word] += 1
            return " ".join([f"{word}({seen[word]})" if seen[word] > 1 else word, *phonemes])

        return write
