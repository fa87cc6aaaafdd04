"""Divide words by analogy with those that are divided already."""

import re
from collections import Counter
from collections.abc import Container, Iterable, Mapping, Sequence
from math import log
from zlib import crc32

from en.cleaning import Spoken
from en.divisions import Division, has_nucleus, joined
from en.sounding import heard, misfits, stressed, written_count
from en.spoken import stress_of
from sba.lexicon.entries import Boundaries, Entry
from sba.methods import Example, Guess, Job, Method, find_method

PASSES = 1
"""Enough for models that only advise, in a quarter of the time."""
CANDIDATES = 5
UNLISTED = 1e-4
"""The probability of a division that is not among a model's candidates."""
MISFIT = 3
"""What a boundary on the wrong side of a consonant costs, in log-probability."""
SLIP = 1e-3
"""A division that a held-out model finds less likely than this is suspect."""
LEAST_ONSETS = 10

_MC = Division(("mc",), "0")
_ONSET = re.compile("[^aeiouy']*")


def _trained(examples: Sequence[Example], job: Job) -> Method:
    learned = find_method("learned")
    return learned.train(examples, job, {**learned.defaults, "passes": PASSES}, False)


def _half(word: str) -> int:
    return crc32(word.encode()) % 2


class Spellers:
    """Two models of spelling, each trained on half the words, so that no word is its own judge."""

    def __init__(self, divisions: Iterable[Division]) -> None:
        halves: tuple[list[Example], list[Example]] = [], []
        for division in divisions:
            example = Example(division.word, division.boundaries, stress=division.letter_stress())
            halves[_half(division.word)].append(example)
        self.models = [_trained(examples, Job("syllabify")) for examples in halves]

    def held_out(self, counts: Mapping[str, int | None]) -> dict[str, list[Guess]]:
        """Each word's likeliest divisions, with so many syllables, by the model that lacks it."""
        found = {}
        for half, model in enumerate(self.models):
            words = [word for word in counts if _half(word) != half]
            guesses = model.predict(words, CANDIDATES, counts=[counts[word] for word in words])
            found.update(zip(words, guesses, strict=True))
        return found


def is_slip(division: Division, guesses: Sequence[Guess], said: Sequence[Entry]) -> bool:
    """Whether the held-out guesses, and CMUdict where it has the word, outvote Webster."""
    count, guessed = len(division.syllables), len(guesses[0].boundaries) + 1
    if said:
        counts = set(map(written_count, said))
        return count not in counts and guessed in counts
    own = sum(guess.probability for guess in guesses if guess.boundaries == division.boundaries)
    return own < SLIP and guessed > count  # a lost mark is the common slip


def guessed(
    words: Sequence[str],
    known: Mapping[str, Sequence[Division]],
    spoken: Spoken,
    spellers: Spellers,
) -> list[Division]:
    """Divide words that have a pronunciation, held to the number of syllables that it has.

    Beside the spellers, a third model reads each letter together with its sound.
    """
    pairs = ((known[word][0], said) for word, said in spoken.items() if word in known)
    examples = [
        Example(tuple(heard(entry)), division.boundaries)
        for division, said in pairs
        if (entry := said_as(division, said)) and entry.alignment
    ]
    vowels = {s for example in examples for s in example.symbols if stress_of(tuple(s.split()))}
    listener = _trained(examples, Job("syllabify", phonemes=True, vowels=tuple(sorted(vowels))))
    entries = [_without_mc(spoken[word][0]) for word in words]
    counts = [written_count(entry) for entry in entries]
    by_sound = listener.predict([tuple(heard(e)) for e in entries], CANDIDATES, counts=counts)
    by_letter = spellers.held_out({entry.word: written_count(entry) for entry in entries})
    onsets = written_onsets(divisions[0] for divisions in known.values())
    found = []
    for word, entry, guesses in zip(words, entries, by_sound, strict=True):
        best = agreed([*guesses, *by_letter[entry.word]], entry)
        division = stressed(entry, repaired(entry.word, best, onsets))
        found.append(division if entry.word == word else joined([_MC, division]))
    return found


def _without_mc(entry: Entry) -> Entry:
    """Mc is a syllable with no vowel letter, of which Webster has no example."""
    if not (entry.word.startswith("mc") and has_nucleus(entry.word[2:])):
        return entry
    phonemes = entry.phonemes[sum(entry.alignment[:2]) :]
    return Entry(entry.word[2:], phonemes=phonemes, alignment=entry.alignment[2:])


def said_as(division: Division, said: Sequence[Entry]) -> Entry | None:
    """The first pronunciation that has as many syllables as the division."""
    return next((e for e in said if written_count(e) == len(division.syllables)), None)


def agreed(guesses: Iterable[Guess], entry: Entry) -> Boundaries:
    """The division that the models' guesses and the pronunciation together favour most."""
    scores: Counter[Boundaries] = Counter()
    for guess in guesses:
        scores[guess.boundaries] += log(1 + guess.probability / UNLISTED)
    return max(scores, key=lambda b: scores[b] - MISFIT * len(list(misfits(b, entry))))


def written_onsets(divisions: Iterable[Division]) -> set[str]:
    """The runs of consonant letters that start syllables more than by accident."""
    seen = Counter(_ONSET.match(piece)[0] for d in divisions for piece in d.syllables)
    return {onset for onset, count in seen.items() if count >= LEAST_ONSETS}


def repaired(word: str, boundaries: Boundaries, onsets: Container[str]) -> Boundaries:
    """Leave no piece without a vowel, or with an impossible onset or an apostrophe first."""
    kept = [0]
    for at in boundaries:
        at += word[at] == "'"
        if has_nucleus(word[kept[-1] : at]) and has_nucleus(word[at:]):
            while len(onset := _ONSET.match(word, at)[0]) > 1 and onset not in onsets:
                at += 1
            kept.append(at)
    return tuple(kept[1:])
