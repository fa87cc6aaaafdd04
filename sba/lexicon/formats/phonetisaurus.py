"""The training lexicon of Phonetisaurus: a word, a tab and phonemes."""

from collections.abc import Sequence

from sba.errors import LexiconError
from sba.lexicon.entries import Entry
from sba.lexicon.formats.base import Writer
from sba.lexicon.formats.pronunciations import Exact, one_word

_RESERVED = "}|_"


def _write(entry: Entry) -> str:
    word, phonemes = one_word(entry)
    line = f"{word}\t{' '.join(phonemes)}"
    for mark in filter(line.__contains__, _RESERVED):
        raise LexiconError(f"Phonetisaurus reserves {mark!r}")
    return line


class Phonetisaurus(Exact):
    @classmethod
    def writer(cls, entries: Sequence[Entry]) -> Writer:
        return _write
