"""The language of a pack: what its manifest says, with phonemes in IPA."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Collection, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from sba.errors import SbaError
from sba.languages.language import Language, Respelling
from sba.languages.packs.manifest import FILE, read_manifest
from sba.lexicon.entries import Boundaries, fold
from sba.phonetics import syllables

if TYPE_CHECKING:
    from sba.languages.packs.aloud import Rules
    from sba.languages.parts import Phonemes
    from sba.languages.reading import Part, Vocabulary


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
        if not self._never:
            return boundaries
        text = fold(word)
        places = boundaries if len(text) == len(word) else [len(fold(word[:k])) for k in boundaries]
        barred = {
            at
            for after, before in self._never
            for at, place in zip(boundaries, places, strict=True)
            if before.match(text, place) and after.search(text, 0, place)
        }
        return tuple([at for at in boundaries if at not in barred]) if barred else boundaries

    @cached_property
    def _rules(self) -> Rules:
        from sba.languages.packs.aloud import Rules

        return Rules(self.manifest)

    def respelled(
        self, word: str, following: str, alphabet: Collection[str], is_known: Callable[[str], bool]
    ) -> Respelling:
        head, _, tail = word.partition("'")
        if not tail or is_known(word):
            return Respelling(word, range(len(word)))
        # An elided word without a vowel joins the first syllable of the next: l'hom-me.
        sounds = self._rules.elisions.get(f"{head}'")
        start = len(head) + 1 if sounds and not syllables.nuclei_of(sounds) else 0
        kept = [at for at in range(start, len(word)) if word[at] != "'"]
        origins = [0 if word[at - 1] == "'" else at for at in kept]
        return Respelling("".join(word[at] for at in kept), origins)

    @cached_property
    def special_words(self) -> frozenset[str]:
        return self._rules.special

    def is_pronounceable(self, word: str) -> bool:
        return self._rules.is_pronounceable(word)

    def read_token(
        self, text: str, start: int, stop: int, words: Vocabulary
    ) -> tuple[int, list[Part]] | None:
        return self._rules.read_token(text, start, stop, words)

    def is_nucleus(self, phoneme: str) -> bool:
        return syllables.is_nucleus(phoneme)

    def count_nuclei(self, phonemes: Sequence[str]) -> int | None:
        return max(1, sum(map(syllables.is_nucleus, phonemes)))

    def to_ipa(self, phonemes: Sequence[str], boundaries: Boundaries | None) -> Phonemes:
        if boundaries is None:
            return tuple(phonemes)
        return syllables.stress_on_onsets(phonemes, boundaries)
