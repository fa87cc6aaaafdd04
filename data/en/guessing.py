"""Divide words by analogy with those that are divided already."""

import re
from collections import Counter
from collections.abc import Container, Iterable, Mapping, Sequence
from math import exp, log
from zlib import crc32

from en.cleaning import Spoken
from en.divisions import Division, has_nucleus, joined
from en.inflections import compounded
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
MOST_KEPT, LEAST_KEPT = 3, 0.04
"""Of a guessed word's divisions, and of their probabilities."""

_MC = Division(("mc",), "0")
_ENDING = re.compile("(?:'.*|s|ed|ing|ly|ness)$")
_ONSET = re.compile("[^aeiouy']*")


def trained(examples: Sequence[Example], job: Job) -> Method:
    """A model that only advises."""
    learned = find_method("learned")
    return learned.train(examples, job, {**learned.defaults, "passes": PASSES}, False)


def _half(word: str) -> int:
    return crc32(word.encode()) % 2


class Spellers:
    """Two models of spelling, each trained on half the words, so that no word is its own judge."""

    def __init__(self, divisions: Iterable[Division]) -> None:
        halves: tuple[list[Example], list[Example]] = [], []
        for division in divisions:
            example = Example(division.word, division.boundaries)
            halves[_half(division.word)].append(example)
        self.models = [trained(examples, Job("syllabify")) for examples in halves]

    def held_out(self, counts: Mapping[str, int | None]) -> dict[str, list[Guess]]:
        """Each word's likeliest divisions, with so many syllables, by the model that lacks it."""
        found = {}
        for half, model in enumerate(self.models):
            words = [word for word in counts if _half(word) != half]
            guesses = model.predict(words, CANDIDATES, counts=[counts[word] for word in words])
            found.update(zip(words, guesses, strict=True))
        return found


def is_slip(division: Division, guesses: Sequence[Guess], said: Sequence[Entry]) -> bool:
    """Whether the held-out guesses, and CMUdict where it has the word, outvote a dictionary."""
    count, guessed = len(division.syllables), len(guesses[0].boundaries) + 1
    if said:
        counts = set(map(written_count, said))
        return count not in counts and guessed in counts
    own = sum(guess.probability for guess in guesses if guess.boundaries == division.boundaries)
    return own < SLIP and guessed > count  # a lost mark is the common slip


class Guesser:
    """Divides words that have a pronunciation, held to the number of syllables that it has.

    Beside the spellers, a third model reads each letter together with its sound. Some known words
    are kept from it, to find how sure the votes may be.
    """

    def __init__(
        self, known: Mapping[str, Sequence[Division]], spoken: Spoken, spellers: Spellers
    ) -> None:
        self._known, self._spoken, self._spellers = known, spoken, spellers
        self._onsets = written_onsets(divisions[0] for divisions in known.values())
        words = [w for w, said in spoken.items() if w in known and said[0].alignment]
        # Most guessed words are names, so the trial leaves out the easy regular forms.
        trial = {w for w in words if crc32(w.encode()) % 7 == 0 and not _ENDING.search(w)}
        examples = [
            Example(tuple(heard(entry)), known[word][0].boundaries)
            for word in words
            if word not in trial
            and (entry := said_as(known[word][0], spoken[word]))
            and entry.alignment
        ]
        vowels = {s for e in examples for s in e.symbols if stress_of(tuple(s.split()))}
        job = Job("syllabify", phonemes=True, vowels=tuple(sorted(vowels)))
        self._listener = trained(examples, job)
        self._calibrate(sorted(trial))

    def divisions(self, words: Sequence[str]) -> list[list[tuple[Division, float]]]:
        """Each word's likely divisions with their probabilities, the best first."""
        found = []
        for scores in self._scores(words):
            ranked = _softmax(scores, self._sharpness).most_common(MOST_KEPT)
            rivals = [(d, self._ceiling * p) for d, p in ranked]
            found.append(rivals[:1] + [rival for rival in rivals[1:] if rival[1] >= LEAST_KEPT])
        return found

    def _scores(self, words: Sequence[str]) -> list[dict[Division, float]]:
        entries = [_without_mc(self._spoken[word][0]) for word in words]
        counts = [written_count(entry) for entry in entries]
        sounds = [tuple(heard(entry)) for entry in entries]
        by_sound = self._listener.predict(sounds, CANDIDATES, counts=counts)
        by_letter = self._spellers.held_out({e.word: written_count(e) for e in entries})
        found = []
        for word, entry, guesses in zip(words, entries, by_sound, strict=True):
            scores: dict[Division, float] = {}
            for boundaries, score in votes([*guesses, *by_letter[entry.word]], entry).most_common():
                division = stressed(entry, repaired(entry.word, boundaries, self._onsets))
                if entry.word != word:
                    division = joined([_MC, division])
                else:
                    division = compounded(division, self._known, self._spoken)
                scores.setdefault(division, score)
            found.append(scores)
        return found

    def _calibrate(self, words: Sequence[str]) -> None:
        """Find the sharpness of the votes, and the most that they may claim, by likelihood."""
        trials = []
        for word, scores in zip(words, self._scores(words), strict=True):
            best = max(scores, key=scores.__getitem__)
            trials.append(
                (scores, best, any(best.syllables == d.syllables for d in self._known[word]))
            )
        fits = []
        for sharpness in (0.3, 0.4, 0.5, 0.6, 0.8):
            shares = [(_softmax(scores, sharpness)[best], right) for scores, best, right in trials]
            for ceiling in (0.9, 0.93, 0.95, 0.97, 0.98, 0.99):
                fit = sum(log(ceiling * p if right else 1 - ceiling * p) for p, right in shares)
                fits.append((fit, sharpness, ceiling))
        _, self._sharpness, self._ceiling = max(fits)


def _softmax(scores: Mapping[Division, float], sharpness: float) -> Counter[Division]:
    weights = {division: exp(sharpness * score) for division, score in scores.items()}
    return Counter({division: own / sum(weights.values()) for division, own in weights.items()})


def _without_mc(entry: Entry) -> Entry:
    """Mc is a syllable with no vowel letter, of which Webster has no example."""
    if not (entry.word.startswith("mc") and has_nucleus(entry.word[2:])):
        return entry
    phonemes = entry.phonemes[sum(entry.alignment[:2]) :]
    return Entry(entry.word[2:], phonemes=phonemes, alignment=entry.alignment[2:])


def said_as(division: Division, said: Sequence[Entry]) -> Entry | None:
    """The first pronunciation that has as many syllables as the division."""
    return next((e for e in said if written_count(e) == len(division.syllables)), None)


def votes(guesses: Iterable[Guess], entry: Entry) -> Counter[Boundaries]:
    """How much the models' guesses and the pronunciation together favour each division."""
    scores: Counter[Boundaries] = Counter()
    for guess in guesses:
        scores[guess.boundaries] += log(1 + guess.probability / UNLISTED)
    for boundaries in scores:
        scores[boundaries] -= MISFIT * len(list(misfits(boundaries, entry)))
    return scores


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
