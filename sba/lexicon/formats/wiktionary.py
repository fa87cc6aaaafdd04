"""Wiktionary, as the JSON Lines of wiktextract. `containers.py` has cut each line down."""

import json
import re
from collections import Counter
from itertools import pairwise, zip_longest

from sba.errors import LexiconError
from sba.lexicon import fields
from sba.lexicon.entries import Entry
from sba.lexicon.formats.base import Format
from sba.lexicon.inventory import ENCLOSED
from sba.lexicon.segments import segments, vowel_runs
from sba.lexicon.sheet import CONTROL, Problem, Sheet


class Wiktionary(Format):
    has_titles = False

    def __init__(self, sheet: Sheet) -> None:
        super().__init__(sheet)
        self._languages = Counter[str]()
        self._seen: set[Entry] = set()

    @classmethod
    def recognises(cls, sheet: Sheet) -> bool:
        return sheet.is_wiktionary

    def is_comment(self, line: int, text: str) -> bool:
        return False

    def parse(self, text: str) -> Entry:
        return self.entries(text)[0]

    def entries(self, text: str) -> list[Entry]:
        """Those that no earlier line had: a word has a line for each part of speech."""
        try:
            written, language, spoken, divided = json.loads(text)
            if CONTROL.search("".join([written, *spoken, *divided])):
                raise ValueError
        except (ValueError, TypeError, RecursionError):
            raise LexiconError(f"{fields.quoted(text)} is not a word's JSON object") from None
        word = fields.spelling(written)
        self._languages[str(language)] += 1
        # A division may be that of an inflected form, and phonetic detail is a second choice.
        found = (fields.boundaries_in(word, division) for division in divided)
        divisions = list(dict.fromkeys(own for own in found if own is not None))
        phonemic = [ipa for ipa in spoken if ipa.startswith("/")]
        sounds = list(dict.fromkeys(filter(None, map(_sounds, phonemic or spoken))))
        pairs = zip_longest(divisions, sounds, fillvalue=None)
        usual = divisions[0] if divisions else None
        entries = [
            Entry(word, usual if own is None else own, *(said or ())[2:4]) for own, said in pairs
        ]
        new = [entry for entry in entries if entry not in self._seen]
        self._seen.update(new)
        return new

    def assumptions(self, line: int) -> list[Problem]:
        if len(self._languages) < 2:
            return []
        codes = ", ".join(code for code, _ in self._languages.most_common(5))
        cause = f"the file mixes {len(self._languages):,} languages, such as {codes}"
        return [Problem(self.sheet.source, line, f"{cause}; take the file of one language")]


def _sounds(ipa: str) -> Entry | None:
    """The phonemes of a transcription, unless it is of a part of the word only."""
    found = ENCLOSED.match(ipa)
    bare = re.sub("[()‿]", "", found[0][1:-1] if found else ipa).strip(" .\\")
    if not bare or "-" in (bare[0], bare[-1]) or "…" in bare:
        return None
    phonemes, boundaries = fields.pronunciation(segments(re.sub(r"[-.]{2,}", ".", bare)))
    # Editors often mark only the boundaries that are in doubt.
    spans = pairwise((0, *(boundaries or ()), len(phonemes)))
    is_whole = all(vowel_runs(phonemes[start:end]) < 2 for start, end in spans)
    return Entry("", None, phonemes, boundaries if is_whole else None)
