"""The phonemes that a file uses, which tell its pronunciations from the text around them."""

import re
import sys
import unicodedata
from collections import Counter
from collections.abc import Sequence
from itertools import dropwhile

from sba.errors import LexiconError
from sba.lexicon import fields
from sba.lexicon.entries import Boundaries
from sba.lexicon.prose import PUNCTUATION, is_wordlike
from sba.lexicon.segments import segments, vowel_runs
from sba.lexicon.sheet import mostly
from sba.limits import MAX_WORD_SYMBOLS

is_arpabet = re.compile(
    r"(?:A[AEHOWXY]|AXR|E[HLMNRY]|I[HXY]|O[WY]|U[HWX])[012]?|[CDHJSTWZ]H|NG|[DN]X|[BDFGK-NP-TVWYZ]"
).fullmatch

_NON_SPEECH = frozenset(("sil", "spn", "nsn", "pau"))
_ENCLOSED = re.compile(r"/(.+)/|\[(.+)\]").fullmatch
ENCLOSED = re.compile(r"/[^/\t]++/|\[[^]\t\[]++\]")
SEVERAL = re.compile(f"(?:{ENCLOSED.pattern})(?:(?: ?[,;~] ?| )(?:{ENCLOSED.pattern}))++")
_has_ipa = re.compile("[æðŋθɐ-˿]").search
_MARKER = re.compile(r"(?<=\s)(?:#|//|;+(?=\s))|(?<=[,;])#")
_TOKEN = re.compile(r"[^\s,;]+")


class Inventory:
    """Reads pronunciations in the light of a sample of them."""

    def __init__(self, sample: Sequence[str], *, spaced: bool = False) -> None:
        """`spaced` says that spaces part the phonemes, whatever the sample looks like."""
        sample = [found[0] if (found := ENCLOSED.match(text)) else text for text in sample]
        rows = [tokens for text in sample if (tokens := _bare(text).split())]
        tokens = [token for row in rows for token in row if token not in (".", "-")]
        self.arpabet = mostly(map(is_arpabet, tokens), 0.7)
        self._syllabic = not spaced and not self.arpabet and _are_syllables(sample, rows)
        self.unspaced = self._syllabic or (
            not spaced
            and mostly((len(row) == 1 for row in rows), 0.8)
            and mostly(len(token) > 2 and not token.isdigit() for token in tokens)
            and not self.arpabet
        )
        self._long = self.unspaced or mostly(map(is_wordlike, tokens), 0.4)
        # Words at the start of a row may be the rest of a phrase.
        self._seen = Counter(
            token for row in rows for token in (row if self._long else dropwhile(is_wordlike, row))
        )
        letters = "".join(filter(str.isascii, "".join(self._seen)))
        self._case = letters.isupper(), letters.islower()
        self._enough = len(rows) > 2
        self._plain: dict[str, str] = {}

    @property
    def assumption(self) -> str:
        """What a user is told of an `unspaced` file."""
        if self._syllabic:
            return "spaces were read as breaks between syllables, and each letter as a phoneme"
        return "the pronunciations have no spaces, so each letter was read as a phoneme"

    def knows(self, token: str) -> bool:
        """Whether a token is a phoneme of the sample or of its notation."""
        return token in self._seen or (self.arpabet and bool(is_arpabet(token)))

    def recall(self, text: str) -> tuple[str, ...]:
        """The tokens of `text` if each has already been read as one phoneme, and else none."""
        try:
            phonemes = tuple(map(self._plain.__getitem__, text.split()))
        except KeyError:
            return ()
        return phonemes if len(phonemes) <= MAX_WORD_SYMBOLS else ()

    def is_foreign(self, token: str) -> bool:
        """Whether a token is unlike the file's phonemes."""
        word = token.strip(PUNCTUATION)
        if word.lower() in _NON_SPEECH:
            return False
        if self.arpabet:
            usual = is_arpabet(word) or (self._seen[token] > 2 and len(token) < 4)
            return not usual and (word.isalpha() or word.isdigit() or len(word) > 5)
        if token in self._seen:
            return False
        if is_wordlike(token) or len(word) > 7:
            return True
        upper, lower = self._case
        odd = (upper and not word.isupper()) or (lower and not word.islower())
        return self._enough and odd and word.isascii() and word.isalpha()

    def uncommented(self, text: str) -> str:
        """A line without its comment. A `#` that only phonemes follow is a phoneme itself."""
        markers = [found.span() for found in _MARKER.finditer(text)]
        for place, (start, end) in enumerate(markers):
            tail = text[end : markers[place + 1][0] if place + 1 < len(markers) else None]
            tokens = _TOKEN.findall(tail)
            if tokens and not tail[0].isspace() and not is_wordlike(tokens[0]):
                del tokens[0]
            if any(map(self.is_foreign, tokens)):
                return text[:start].rstrip()
        return text

    def read(self, text: str) -> tuple[tuple[str, ...], Boundaries | None]:
        """The phonemes of a pronunciation, and its boundaries if it marks any."""
        if text[:1] in "/[":
            text = _bare(text)
        if self._syllabic:
            text = re.sub(r"(?<=[^-.\s])\s+(?=[^-.\s])", ".", text)
        if self.unspaced:
            return fields.pronunciation(segments(text))
        if phonemes := self.recall(text):
            return phonemes, None
        tokens = text.split()
        symbols = [part for token in tokens for part in self._parts(token, len(tokens) == 1)]
        return fields.pronunciation(symbols)

    def _parts(self, token: str, alone: bool) -> Sequence[str]:
        """The phonemes and dots that a token stands for."""
        if token in self._plain:
            return (self._plain[token],)
        if token == "." or (token == "-" and self.arpabet):
            return "."
        if "." in token:
            parts = [part for part in re.split(r"(\.)", token) if part]
            if all(part == "." or self.knows(part) for part in parts):
                return parts
        if len(token) > 3 and self.is_foreign(token):
            if self.arpabet or (alone and not self._long):
                raise LexiconError(f"{fields.quoted(token)} is unlike the file's other phonemes")
            return (token,)
        phoneme = sys.intern(unicodedata.normalize("NFC", token))
        if token[0] not in '#;/["' and "." not in token:
            self._plain[token] = phoneme
        return (phoneme,)


def _bare(text: str) -> str:
    """A pronunciation without the slashes or brackets around it."""
    found = _ENCLOSED(text)
    return found[1] or found[2] if found else text


def _are_syllables(sample: Sequence[str], rows: list[list[str]]) -> bool:
    """Whether the spaces of some pronunciations in IPA part syllables, and not phonemes."""
    tokens = [token for row in rows for token in row if len(token) < 20]
    if not (mostly(map(ENCLOSED.match, sample)) or mostly(map(_has_ipa, tokens), 0.4)):
        return False
    cut = list(map(segments, tokens))
    return (
        mostly((len(row) > 1 for row in rows), 0.2)
        and mostly((len(symbols) > 1 for symbols in cut), 0.7)
        and mostly((vowel_runs(symbols) == 1 for symbols in cut), 0.9)
    )
