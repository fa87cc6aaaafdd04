"""The language of a pack: what its manifest says, with phonemes in IPA."""

from __future__ import annotations

import os
import re
from collections.abc import Sequence

from sba.errors import SbaError
from sba.languages.language import Language, Phonemes
from sba.languages.packs.manifest import FILE, read_manifest
from sba.lexicon.entries import Boundaries, fold
from sba.phonetics import syllables


class PackLanguage(Language):
    """The pack in a folder. `code` is the name that it was found by, if any."""

    spelling_divides_speech = False

    def __init__(self, folder: str, code: str | None = None) -> None:
        path = os.path.join(folder, FILE)
        try:
            self.manifest = manifest = read_manifest(path)
        except FileNotFoundError:
            raise SbaError(f"{path} is missing; install the pack again") from None
        self.folder, self.code = folder, code or manifest["code"].lower()
        self.name, self.terms = manifest["name"], manifest["license"]
        self.sources, self.derived = tuple(manifest["sources"]), manifest.get("derived", "")
        hyphenation = manifest.get("hyphenation", {})
        self.left, self.right = hyphenation.get("left", 2), hyphenation.get("right", 2)
        self._never = [
            (re.compile(f"(?:{rule.get('after', '')})$"), re.compile(rule.get("before", "")))
            for rule in hyphenation.get("never", ())
        ]

    def line_breaks(self, word: str, boundaries: Boundaries) -> Boundaries:
        def is_barred(at: int) -> bool:
            head, tail = fold(word[:at]), fold(word[at:])
            return any(before.match(tail) and after.search(head) for after, before in self._never)

        return tuple(at for at in boundaries if not is_barred(at)) if self._never else boundaries

    def is_nucleus(self, phoneme: str) -> bool:
        return syllables.is_nucleus(phoneme)

    def count_nuclei(self, phonemes: Sequence[str]) -> int | None:
        return max(1, sum(map(syllables.is_nucleus, phonemes)))

    def to_ipa(self, phonemes: Sequence[str], boundaries: Boundaries | None) -> Phonemes:
        if boundaries is None:
            return tuple(phonemes)
        return syllables.stress_on_onsets(phonemes, boundaries)
