"""Checks what a user adds to a model, and puts it in the model's own notation."""

import os
from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator
from itertools import pairwise
from typing import Any

from sba.errors import LexiconError, SbaError
from sba.languages.language import Language
from sba.lexicon.entries import Entry
from sba.phonetics import ipa


def flattened(items: Iterable[Any]) -> Iterator[Any]:
    """The entries among the arguments of `add`, each of which may be a collection of them."""
    for item in items:
        if isinstance(item, str | bytes | os.PathLike | Entry) or not isinstance(item, Iterable):
            yield item
        else:
            yield from item


def in_notation(entry: Entry, inventory: Collection[str], language: Language) -> Entry:
    """An entry in the notation of a model's phonemes. One that would be misread is refused."""
    if all(phoneme in inventory for phoneme in entry.phonemes or ()):
        return entry
    shown = entry.word or " ".join(entry.phonemes or ())
    if language.code:
        try:
            entry = _converted(entry, inventory, language)
        except SbaError as error:
            raise LexiconError(f"cannot add {shown!r}: {error}") from None
    new = [phoneme for phoneme in entry.phonemes or () if phoneme not in inventory]
    if not any(map(ipa.is_vowel, inventory)):
        wrong, cause = [p for p in new if ipa.is_vowel(p) and p[-1].isdigit()], "are not"
    elif 3 * sum(map(ipa.is_arpabet, inventory)) > 2 * len(inventory):
        # A user's own lexicon may gain a symbol of the user's own, but not another notation.
        wrong = [p for p in new if not ipa.is_arpabet(p) and (language.code or ipa.is_ipa(p))]
        cause = "are"
    else:
        return entry
    if wrong:
        examples = " ".join(sorted(inventory)[:: max(1, len(inventory) // 5)])
        raise LexiconError(
            f"cannot add {shown!r}: it has {wrong[0]!r}, and the model's phonemes {cause} "
            f"ARPAbet; write it in symbols such as {examples}"
        )
    return entry


def _converted(entry: Entry, inventory: Collection[str], language: Language) -> Entry:
    phonemes, boundaries = entry.phonemes or (), entry.phoneme_boundaries
    cuts = pairwise((0, *(boundaries or ()), len(phonemes)))
    text = " . ".join(" ".join(phonemes[start:end]) for start, end in cuts)
    read = language.read_phonemes(text, inventory)
    if not read.symbols:
        raise SbaError("it has no phonemes")
    starts = [start for start, _ in read.spans]
    if "." in text:
        marks = {bisect_left(starts, at) for at, sign in enumerate(text) if sign == "."}
        boundaries = tuple(sorted(marks - {0, len(starts)}))
    if len(read.symbols) != len(phonemes):
        entry = entry._replace(alignment=None)
    return entry._replace(phonemes=read.symbols, phoneme_boundaries=boundaries)
