"""Estimate how far each affix and each common word can be trusted as a part of a longer word.

Every way of taking one step apart a rare word of the bundled English is an example. It is right if
the parts give the word's own sounds or, where those are not known, its own division. A logistic
regression on these gives the odds in sba/languages/en/data/parts.txt.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression

from sba.core._rows import Rows
from sba.core._splitter import UNIT, ZERO, Splitter
from sba.core._steps import Step
from sba.languages.en.affixes import inflections, learned_rules, name_of
from sba.languages.en.grammar import LONGEST, VOWELS
from sba.languages.en.sounds import weakened
from sba.languages.parts import Odds, Phonemes, Rule
from sba.lexicon.entries import Entry, Guessed
from sba.models.table import WordTable

RANKS = (1000, 4000, 12_000, 40_000)
"""The ends of the classes of listed words, in wordfreq's order."""
TOO_COMMON = 8000
"""Commoner words are no examples: they have drifted from their parts more than new words have."""
DIVISION_WEIGHT = 0.5
"""The weight of an example that only its division shows to be right, as car-pet would be."""
IN_NEW_WORDS = 1.0
"""Added to the log odds of inflections, prefixes and common first words. The examples are
established words and names, and the words that users bring are more often built by rule."""

BEFORE_ENDING, AFTER_PREFIX, FIRST, LAST = Odds._fields
_ALIKE = {"IH": "AH", "AO": "AA", "IY0": "AH", "ER": "R"}


class Example(NamedTuple):
    features: list[str]
    is_right: bool
    weight: float


class Words:
    """The bundled words, and the features that each has as a part."""

    def __init__(self, divided: list[Entry], spoken: list[Entry], ranked: Sequence[str]) -> None:
        self.divided, self.spoken = _by_word(divided), _by_word(spoken)
        common = [word for word in ranked[: RANKS[-1]] if re.fullmatch("[a-z]{2,}", word)]
        self.too_common = set(common[:TOO_COMMON])
        self.ranks = {
            word: sum(at >= end for end in RANKS)
            for at, word in enumerate(common)
            if word in self.spoken and word in self.divided and not self._is_spelled_out(word)
        }

    def _is_spelled_out(self, word: str) -> bool:
        vowels = sum(phoneme[-1].isdigit() for phoneme in self.spoken[word][0].phonemes)
        return set(word).isdisjoint(VOWELS) or vowels >= len(word)

    def features(self, word: str, role: str) -> list[str]:
        length = f"{role} length {min(len(word), LONGEST)}"
        if word not in self.ranks:
            return [length, f"{length} unlisted", f"{role} unlisted"]
        found = [length, f"{length} listed", f"{role} rank {self.ranks[word]}"]
        if role == BEFORE_ENDING:
            return found
        # A word that inflects is no name.
        stem = word.removesuffix("e")
        forms = (f"{word}s", f"{stem}ed", f"{stem}ing", f"{word}ly", f"{word}{word[-1]}ing")
        found.append(f"{role} forms {min(2, sum(form in self.divided for form in forms))}")
        if role != AFTER_PREFIX:
            found.append(f"{role} word {word}")
        return found


def _by_word(rows: list[Entry]) -> dict[str, list[Entry]]:
    return {word: list(own) for word, own in groupby(rows, lambda row: row.word)}


def rule_features(rule: Rule) -> list[str]:
    """Rules that differ only in the consonant that they double share most of their odds."""
    letters = rule.letters
    if len(rule.listed) == 1 and letters.startswith(rule.listed * 2):
        return [name_of(rule), f"doubled {letters[2:]}", "doubled"]
    return [name_of(rule), f"{rule.where} {letters}", rule.where]


def step_features(step: Step, words: Words) -> list[str]:
    if step.rule is None:
        return words.features(step.head, FIRST) + words.features(step.rest, LAST)
    role = AFTER_PREFIX if step.rule.where == "start" else BEFORE_ENDING
    return rule_features(step.rule) + words.features(step.rest, role)


def sounds_of(step: Step, words: Words) -> Phonemes | None:
    """What a step makes of the first pronunciations of its parts, if they have any."""
    if step.rest not in words.spoken or (step.rule is None and step.head not in words.spoken):
        return None
    rest = words.spoken[step.rest][0].phonemes
    if step.rule is None:
        return words.spoken[step.head][0].phonemes + weakened(rest)
    return step.rule.say(rest)


def outline(phonemes: Phonemes) -> list[str]:
    """Sounds less the differences on which a dictionary is not consistent."""
    plain = [_ALIKE.get(p) or _ALIKE.get(p.rstrip("012"), p.rstrip("012")) for p in phonemes]
    return [phoneme for phoneme, _ in groupby(plain)]


def examples(words: Words) -> Iterator[Example]:
    anything = Splitter(learned_rules(), VOWELS, Rows(memoryview(b"")), [Odds(0, 0, 0, 0)])
    known = WordTable.of(row for rows in words.divided.values() for row in rows).rows
    for word, rows in words.divided.items():
        if word in words.too_common or not (word.isascii() and word.isalpha()):
            continue
        printed = [row.boundaries for row in rows if not isinstance(row, Guessed)]
        said = [outline(row.phonemes) for row in words.spoken.get(word, ())]
        for step in anything.single_steps(word, known, {}):
            is_divided_alike = not printed or step.boundaries() in printed
            sounds = sounds_of(step, words)
            if said and sounds:
                is_right, weight = is_divided_alike and outline(sounds) in said, 1.0
            elif printed and not (said and is_divided_alike):
                is_right, weight = is_divided_alike, DIVISION_WEIGHT if is_divided_alike else 1.0
            else:
                continue
            yield Example(step_features(step, words), is_right, weight)


def fitted(found: list[Example]) -> dict[str, float]:
    """The weight of each feature."""
    vectorizer = DictVectorizer()
    matrix = vectorizer.fit_transform(dict.fromkeys(example.features, 1) for example in found)
    matrix.indices, matrix.indptr = matrix.indices.astype("i"), matrix.indptr.astype("i")
    model = LogisticRegression(solver="liblinear", fit_intercept=False, random_state=0)
    model.fit(matrix, [e.is_right for e in found], sample_weight=[e.weight for e in found])
    return defaultdict(float, zip(vectorizer.feature_names_, model.coef_[0], strict=True))


def lines(words: Words, weights: dict[str, float]) -> Iterator[str]:
    """The rows of parts.txt."""

    def odds(features: list[str]) -> float:
        return sum(weights[name] for name in features)

    def by_role(word: str) -> list[float]:
        bonus = IN_NEW_WORDS * (words.ranks.get(word, len(RANKS)) < 2 and len(word) > 3)
        return [odds(words.features(word, role)) + bonus * (role == FIRST) for role in Odds._fields]

    endings = set(map(name_of, inflections()))
    for rule in learned_rules():
        bonus = IN_NEW_WORDS * (rule.where == "start" or name_of(rule) in endings)
        yield f"{name_of(rule)}\t{odds(rule_features(rule)) + bonus:.2f}"
    for length in range(LONGEST + 1):
        yield f"length {length}\t" + " ".join(f"{own:.2f}" for own in by_role("?" * max(length, 2)))
    for word, rank in sorted(words.ranks.items()):
        codes = (min(max(33, ZERO + round(own / UNIT)), 125) for own in by_role(word))
        yield f"{word}\t{''.join(map(chr, codes))}{rank}"


def write_odds(words: Words, path: Path) -> None:
    """Estimate the odds, and write them."""
    rows = lines(words, fitted(list(examples(words))))
    path.write_bytes("".join(f"{row}\n" for row in rows).encode())
