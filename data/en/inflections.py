"""Divide inflected, suffixed and compound words after their stems."""

import re
from collections.abc import Iterator, Mapping, Sequence

from en.divisions import VOWELS, Division, joined
from en.sounding import distance, stressed, written_count
from en.spoken import Phonemes, stress_of
from sba.lexicon.entries import Entry

SHORTEST_PART = 3

_CLITICS = ("'s", "'", "'d", "'ll", "'m", "'re", "'ve", "n't")
_BEFORE_VOWEL = ("ing", "ed", "er", "est", "es")
_BEFORE_CONSONANT = ("ly", "ness", "less", "ful", "ment")
_SIBILANT = re.compile(r"(?:[sxz]|[cs]h|[csxzg]e|[cs]he)$")
_SYLLABIC_E = re.compile(rf"[^{VOWELS}]*[^{VOWELS}][lr]e")
_DOUBLED = re.compile(r"([bgmnpt])\1$")
_SHORT_END = re.compile(rf"(?:^|qu|[^{VOWELS}])[aeiou][b-df-hj-np-tvz]$")

Known = Mapping[str, Sequence[Division]]


def derived(word: str, known: Known, spoken: Mapping[str, Sequence[Entry]]) -> Division | None:
    """The word divided after a known stem, if there is one that agrees with how it is said."""
    candidates = list(_derivations(word, known))
    if not candidates or word not in spoken or word.endswith(_CLITICS):
        return candidates[0][1] if candidates else None
    said = spoken[word]
    counts = set(map(written_count, said))
    fitting = [
        division
        for stem, division in candidates
        if len(division.syllables) in counts and _sounds_related(spoken.get(stem), said)
    ]
    beat = stress_of(said[0].phonemes).find("1")  # pre-sent-ed is from the verb, not pres-ent
    return min(
        fitting, key=lambda d: (distance(d, said[0]), d.stress.find("1") != beat), default=None
    )


def compounded(guess: Division, known: Known, spoken: Mapping[str, Sequence[Entry]]) -> Division:
    """The guess, unless it misses the joint of two known words that are both heard in it."""
    word = guess.word
    entry = spoken[word][0]
    for at in range(SHORTEST_PART, len(word) - SHORTEST_PART + 1):
        parts = word[:at], word[at:]
        if all(part in known and part in spoken for part in parts):
            split = sum(entry.alignment[:at])
            sounds = entry.phonemes[:split], entry.phonemes[split:]
            if all(_is_said(spoken[p], own) for p, own in zip(parts, sounds, strict=True)):
                whole = joined(known[part][0] for part in parts)
                return guess if at in guess.boundaries else stressed(entry, whole.boundaries)
    return guess


def _is_said(said: Sequence[Entry], phonemes: Phonemes) -> bool:
    full = tuple(phoneme.replace("2", "1") for phoneme in phonemes)
    return "1" in stress_of(full) and any(entry.phonemes == full for entry in said)


def _sounds_related(stem: Sequence[Entry] | None, form: Sequence[Entry]) -> bool:
    """Whether the form starts with the stem's stressed vowel, which caring and car do not."""

    def vowels(entries: Sequence[Entry]) -> set[str]:
        return {phoneme[:-1] for e in entries for phoneme in e.phonemes if phoneme[-1] in "12"}

    return not stem or not vowels(stem).isdisjoint(vowels(form))


def _derivations(word: str, known: Known) -> Iterator[tuple[str, Division]]:
    for suffix in (*_CLITICS, "s", *_BEFORE_VOWEL, *_BEFORE_CONSONANT):
        if not word.endswith(suffix):
            continue
        base = word[: -len(suffix)]
        stems = [base + "e", base, base[:-1], base[:-1] + "y"]
        if _DOUBLED.search(base):
            stems.insert(0, base[:-1])  # bit-ting is likelier than bitt-ing
        for stem in dict.fromkeys(stems):
            for division in known.get(stem, ()) if len(stem) > 1 else ():
                for form in inflect(division, suffix):
                    if form.word == word:
                        yield stem, form


def inflect(stem: Division, suffix: str) -> Iterator[Division]:
    """Each regular way of spelling the stem with the suffix."""
    last = stem.syllables[-1]

    def ending(*syllables: str) -> Division:
        return Division(
            (*stem.syllables[:-1], *syllables), stem.stress + "0" * (len(syllables) - 1)
        )

    y_turns = re.search(rf"(?:^|[^{VOWELS}])y$", last)
    if suffix == "n't" and last.endswith(("d", "s", "t", "ve")):
        yield ending(last, suffix)
    elif suffix in _CLITICS:
        yield ending(last + suffix)
    elif suffix == "s":
        if not _SIBILANT.search(last) or last.endswith(("ch", "che")):
            yield ending(last + "s")
    elif suffix in _BEFORE_CONSONANT:
        yield ending(last, suffix)
        if y_turns:
            yield ending(last[:-1] + "i", suffix)
    elif suffix == "es":
        if _SIBILANT.search(last):
            yield ending(last.removesuffix("e"), "es")
        elif y_turns or last.endswith("o"):
            yield ending(last.replace("y", "i") + "es" if y_turns else last + "es")
    else:
        for body, onset in _before_vowel(stem, suffix, bool(y_turns)):
            silent = suffix == "ed" and not (body + onset).endswith(("t", "d"))
            if not body:
                yield ending(onset + suffix)
            else:
                yield ending(body + onset + suffix) if silent else ending(body, onset + suffix)


def _before_vowel(stem: Division, suffix: str, y_turns: bool) -> Iterator[tuple[str, str]]:
    """What stays of the last syllable, and what moves on to the suffix."""
    last = stem.syllables[-1]
    if len(stem.syllables) > 1 and (last == "le" or _SYLLABIC_E.fullmatch(last)):
        yield "", last[:-1]  # han-dling, tick-led
    elif last.endswith("e"):
        if len(last) > 1:
            yield last[:-1], ""  # mak-ing, fre-er
        if suffix == "ing":
            yield last, ""  # see-ing
    elif y_turns and suffix != "ing":
        yield last[:-1] + "i", ""
    else:
        doubles = _SHORT_END.search(last)
        if doubles:
            yield last, last[-1]  # run-ning
        if last.endswith("ic"):
            yield last + "k", ""  # pan-ick-ing
        if not (doubles and len(stem.syllables) == 1):
            yield last, ""
