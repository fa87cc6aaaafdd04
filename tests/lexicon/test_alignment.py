"""The EM aligner: against a twin that enumerates alignments, and on awkward dictionaries."""

import random
from array import array
from collections import Counter
from itertools import accumulate, chain, pairwise, product
from math import log, prod

import pytest

from sba.core._align import Aligner
from sba.lexicon.alignment import align
from sba.lexicon.entries import Entry, sounds_of
from sba.lexicon.lexicon import Lexicon
from sba.methods import Example, Job, find_method

PENALTY = 0.1


class Twin:
    """The same model, summed over a list of every alignment."""

    def __init__(self, pairs, width, given):
        self.pairs, self.width, self.given = pairs, width, given
        self.probabilities = None

    def weight(self, link):
        prior = PENALTY ** max(0, len(link[1]) - 1)
        return prior * (max(1e-30, self.probabilities[link]) if self.probabilities else 1)

    def alignments(self, letters, phonemes):
        for takes in product(range(self.width + 1), repeat=len(letters)):
            if sum(takes) == len(phonemes):
                runs = (phonemes[a:b] for a, b in pairwise(accumulate(takes, initial=0)))
                links = list(zip(letters, runs, strict=True))
                yield takes, links, prod(map(self.weight, links))

    def step(self):
        counts = Counter(self.given)
        likelihood = sum(count * log(self.weight(link)) for link, count in self.given.items())
        for pair in self.pairs:
            alignments = list(self.alignments(*pair))
            total = sum(weight for _, _, weight in alignments)
            likelihood += log(total)
            for _, links, weight in alignments:
                for link in links:
                    counts[link] += weight / total
        totals = Counter()
        for (letter, _), count in counts.items():
            totals[letter] += count
        self.probabilities = Counter({k: count / totals[k[0]] for k, count in counts.items()})
        return likelihood


def flat(rows):
    return array("i", chain(*rows)), array("i", accumulate(map(len, rows), initial=0))


@pytest.mark.parametrize("seed", range(12))
def test_likelihoods_and_best_alignments_equal_the_twins(seed):
    rng = random.Random(seed)
    width = 2 + seed % 2
    pairs = []
    for _ in range(25):
        letters = tuple(rng.choices(range(4), k=rng.randint(1, 4)))
        pairs.append(
            (letters, tuple(rng.choices(range(5), k=rng.randint(1, width * len(letters)))))
        )
    given = {(0, (1,)): 3, (2, ()): 1, (3, (4, 0)): 2} if seed % 3 == 0 else {}
    words, pronunciations = zip(*pairs, strict=True)
    aligner = Aligner(*flat(words), *flat(pronunciations), 4, width, PENALTY)
    for (letter, run), count in given.items():
        aligner.observe(letter, run, count)
    twin = Twin(pairs, width, given)
    for _ in range(4):
        assert aligner.step() == pytest.approx(twin.step())
    taken = iter(aligner.decode())
    for pair in pairs:
        weights = {takes: weight for takes, _, weight in twin.alignments(*pair)}
        found = tuple(next(taken) for _ in pair[0])
        assert weights[found] == pytest.approx(max(weights.values()), rel=0.01, abs=0)


DICTIONARY = """
bat B AE1 T, tab T AE1 B, at AE1 T, sat S AE1 T, sit S IH1 T, bit B IH1 T, it IH1 T, kit K IH1 T,
tin T IH1 N, nab N AE1 B, ban B AE1 N, skin S K IH1 N, ink IH1 N K, knit N IH1 T, knat N AE1 T,
bite B AY1 T, site S AY1 T, kite K AY1 T, tine T AY1 N, tax T AE1 K S, six S IH1 K S, ax AE1 K S,
nix N IH1 K S, batt B AE1 T, basin B AE1 S IH0 N, basin B AE2 S N, sx EH1 S EH1 K S, nit N IH1 T
"""


def entries_of(text):
    rows = (row.split() for row in text.split(","))
    return [Entry(word, phonemes=tuple(phonemes)) for word, *phonemes in rows]


def shown(entry):
    return " ".join("+".join(sound) or "-" for sound in sounds_of(entry))


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("knit", ["- N IH1 T"]),
        ("kite", ["K AY1 T -"]),
        ("tax", ["T AE1 K+S"]),
        ("batt", ["B AE1 T -"]),
        ("basin", ["B AE1 S IH0 N", "B AE2 S - N"]),
    ],
    ids=["silent first", "silent last", "two phonemes", "doubled", "variants and stress"],
)
def test_kinds_of_correspondence(word, expected):
    assert [shown(e) for e in align(entries_of(DICTIONARY)) if e.word == word] == expected


def test_an_abbreviation_stays_as_it_is():
    entries = entries_of(DICTIONARY)
    aligned = align(entries)
    assert [entry._replace(alignment=None) for entry in aligned] == entries
    assert [entry.word for entry in aligned if entry.alignment is None] == ["sx"]


def test_neither_order_nor_stress_changes_the_result():
    entries = entries_of(DICTIONARY)
    expected = [entry.alignment for entry in align(entries)]
    assert [entry.alignment for entry in align(entries[::-1])] == expected[::-1]
    unstressed = entries_of(DICTIONARY.translate(dict.fromkeys(b"012")))
    assert [entry.alignment for entry in align(unstressed)] == expected


def test_new_alignments_follow_the_given_ones():
    given = [Entry(f"{a}ph", phonemes=(a, "f"), alignment=(1, 0, 1)) for a in "aeio"]
    *kept, new = align([*given, Entry("pho", phonemes=("f", "o"))])
    assert kept == given
    assert new.alignment == (0, 1, 1)


def test_a_dense_script_takes_more_phonemes_a_letter():
    aligned = align(entries_of("한 h a n, 국 g u k, 한국 h a n g u k, 가 g a, 국가 g u k g a"))
    assert shown(aligned[-1]) == "g+u+k g+a"


def test_the_longest_word_does_not_underflow():
    long = Entry("bit" * 85, phonemes=("B", "IH1", "T") * 85)
    too_long = Entry("bit" * 86, phonemes=("B", "IH1", "T") * 86)
    aligned = align([long, too_long, *entries_of(DICTIONARY) * 2])
    assert [entry.alignment for entry in aligned[:2]] == [(1,) * 255, None]


def test_entries_without_both_sides_pass_through():
    entries = [Entry("abbey", (2,)), Entry("", phonemes=("a",))]
    assert align(entries) == entries
    assert align([]) == []


def leave_one_out(entries):
    """Per cent of words that classic PbA gets right, nulls aside."""
    examples = [Example(e.word, sounds=sounds_of(e)) for e in entries if e.alignment]
    classic = find_method("classic")
    model = classic.train(examples, Job("pronounce"), classic.defaults, False)
    surveys = model.survey(
        [e.symbols for e in examples], ["11111"], left_out=[[e] for e in examples]
    )
    right = sum(
        sum(survey.guesses[0].sounds, ()) == sum(example.sounds, ())
        for survey, example in zip(surveys, examples, strict=True)
    )
    return 100 * right / len(entries)


@pytest.mark.filterwarnings("ignore::sba.errors.SbaWarning")
def test_nettalk_aligned_again_pronounces_as_well(reference_data):
    supplied = Lexicon.read(reference_data / "nettalk.data").without_homographs()
    again = align(entry._replace(alignment=None) for entry in supplied)
    before, after = leave_one_out(supplied), leave_one_out(again)
    print(f"supplied alignment {before:.2f}%, ours {after:.2f}%")
    assert before > 65
    assert after >= before - 1
