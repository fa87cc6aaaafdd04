"""Metrics, intervals, protocols, `sba.evaluate`, `sba evaluate` and `sba compare`."""

import json
import random
from itertools import accumulate
from math import comb
from zlib import crc32

import numpy as np
import pytest

import sba
from sba.cli import main
from sba.evaluation.metrics import Prediction, edit_distance, tally
from sba.evaluation.protocols import Protocol, items_of, sample
from sba.evaluation.significance import clustered_interval, paired_test, wilson_interval
from sba.lexicon.entries import Entry
from sba.methods import METHODS, Guess, Job, Method

LETTERS, PHONEMES, SOUNDS = Job("syllabify"), Job("syllabify", phonemes=True), Job("pronounce")
MODES = ("plain", "perfect", "series", "parallel")


def invented(count, seed=0):
    """Distinct aligned words whose open syllables have long vowels, with some exceptions."""
    rng, entries = random.Random(seed), {}
    while len(entries) < count:
        syllables = [
            rng.choice(["b", "t", "s", "st"]) + rng.choice("ao") + rng.choice(["", "", "s", "n"])
            for _ in range(rng.randint(1, 3))
        ]
        sounds = [c.upper() + ":" * (c == s[-1] in "ao") for s in syllables for c in s]
        if rng.random() < 0.2:
            sounds[-1] = "@"
        word, at = "".join(syllables), tuple(accumulate(map(len, syllables[:-1])))
        entries[word] = Entry(word, at, tuple(sounds), at, (1,) * len(word))
    return list(entries.values())


def pieces(entry):
    ends = (0, *entry.boundaries, len(entry.word))
    return [entry.word[ends[k] : ends[k + 1]] for k in range(len(ends) - 1)]


def classic(lexicon, task="syllabify", **settings):
    (result,) = sba.evaluate(lexicon, task, "classic", **settings)
    return result


def tallied(lines, answer, job):
    (item,) = items_of(sba.Lexicon(lines), job)
    return tally(item, answer, job)


def test_edit_distance():
    pairs = [("kitten", "sitting"), ("", "abc"), ("abc", ""), ("ab", "ba"), ("ab", "ab")]
    assert [edit_distance(*pair) for pair in pairs] == [3, 3, 3, 2, 0]


def test_junctures_and_boundaries_are_counted():
    assert tallied(["ab-nor-mal"], Prediction((1, 5, 7)), LETTERS) == (False, 4, 7, 1, 3, 2, False)


def test_any_listed_variant_counts_and_the_nearest_is_scored():
    for boundaries in ((2,), (3,)):
        assert tallied(["rec-ord", "re-cord"], Prediction(boundaries), LETTERS).is_right
    lines = ["often\tAO F AH N", "often\tAO F T AH N"]
    near = tallied(lines, Prediction(phonemes=("AA", "F", "T", "AH", "N")), SOUNDS)
    assert near[:3] == (False, 4, 5)


def test_wilson_interval():
    assert wilson_interval(81, 263) == pytest.approx((25.53, 36.62), abs=0.01)
    assert wilson_interval(0, 20) == pytest.approx((0, 16.11), abs=0.01)


def test_symbols_that_fail_together_count_as_one_trial():
    right, total = np.array([8] * 30 + [0] * 10), np.full(40, 8)
    assert clustered_interval(right, total) == pytest.approx(wilson_interval(30, 40))
    assert clustered_interval(total, total) == pytest.approx(wilson_interval(40, 40))


@pytest.mark.parametrize(("wins", "losses"), [(0, 0), (9, 1), (5, 5), (0, 6), (560, 640)])
def test_paired_test_is_the_exact_binomial(wins, losses):
    first = [True] * wins + [False] * losses + [True, False] * 7
    second = [False] * wins + [True] * losses + [True, False] * 7
    tail = sum(comb(wins + losses, k) for k in range(min(wins, losses) + 1))
    assert paired_test(first, second) == pytest.approx(min(1, 2 * tail / 2 ** (wins + losses)))


def test_folds_follow_the_checksum_and_keep_variants_together():
    entries = invented(150)
    entries += [entry._replace(boundaries=(1,)) for entry in entries[:40]]
    splits = Protocol.checked().splits(entries, LETTERS)
    assert sum(len(split.items) for split in splits) == 150
    for fold, split in enumerate(splits):
        assert {crc32(item.symbols.encode()) % 10 for item in split.items} == {fold}
        assert split.training == [e for e in entries if crc32(e.word.encode()) % 10 != fold]


def test_folds_of_phonemes_held_out_together():
    entries = invented(150)
    (split,) = Protocol.checked(fold=[0, 1, 2], together=True).splits(entries, PHONEMES)
    assert {crc32("".join(item.symbols).encode()) % 10 for item in split.items} == {0, 1, 2}
    assert len(split.items) + len(split.training) == 150


def test_samples_nest_whatever_the_order():
    entries = invented(100)
    small, large = sample(entries, LETTERS, 10), sample(entries[::-1], LETTERS, 40)
    assert (len(small), len(large)) == (10, 40)
    assert set(small) < set(large)


@pytest.mark.parametrize("mode", MODES)
def test_leave_one_out_equals_removing_the_word(mode):
    entries = invented(60)
    wrong = []
    for entry in entries:
        model = sba.Pronouncer([e for e in entries if e != entry], "classic", mode=mode)
        said = model.pronounce(pieces(entry) if mode == "perfect" else entry.word)
        if tuple(said) != entry.phonemes:
            wrong.append((entry.word, " ".join(said), (" ".join(entry.phonemes),)))
    assert wrong
    assert classic(entries, "pronounce", mode=mode, loo=True).errors == wrong


def test_leave_one_out_removes_every_variant():
    lines = ["ab-ab-c", "a-bab-c", "ab-ab-c", "aba-b", "ba-bc"]
    assert ("ababc", "aba-bc", ("ab-ab-c", "a-bab-c")) in classic(lines, loo=True).errors


@pytest.mark.parametrize("task", ["syllabify", "pronounce"])
def test_all_codes_equal_each_code_alone(task):
    entries = invented(200)
    results = sba.evaluate(entries, task, "classic", folds=3, strategies="all")
    assert len({result.strategies for result in results}) == 31
    for result in results[::6]:
        assert result == classic(entries, task, folds=3, strategies=result.strategies)


def test_the_perfect_mode_takes_syllables_from_the_phonemes():
    entries = invented(80)
    spoken = [entry._replace(boundaries=None) for entry in entries]
    first, second = (classic(e, "pronounce", mode="perfect", loo=True) for e in (entries, spoken))
    assert first.errors == second.errors


class Halves(Method):
    """Divides every word in the middle."""

    @classmethod
    def train(cls, examples, job, options, progress):
        return cls()

    def predict(self, inputs, n=1, *, boundaries=None, counts=None):
        return [[Guess((len(symbols) // 2,))] for symbols in inputs]

    dump = restore = None


@pytest.fixture
def halves(monkeypatch):
    monkeypatch.setitem(METHODS, "halves", (__name__, "Halves", None))


def test_scores_on_a_test_lexicon_with_look_up_off(halves):
    lines = ["ab-ba", "a-baba", "ab-ab-ab"]
    with pytest.warns(sba.SbaWarning, match="3 of the 3 test words are also in the lexicon"):
        (result,) = sba.evaluate(lines, method="halves", test=lines)
    assert result.word_accuracy == pytest.approx(100 / 3)
    assert result.symbol_accuracy == pytest.approx(100 * 7 / 12)
    assert (result.boundary_precision, result.boundary_recall) == pytest.approx((100 / 3, 25))


def test_the_signature_changes_with_whatever_bears_on_the_score():
    entries = invented(60)
    variants = [
        {},
        {"folds": 5},
        {"fold": [0, 1]},
        {"fold": [0, 1], "together": True},
        {"loo": True},
        {"phonemes": True},
        {"fusion": "sum"},
        {"strategies": "00100"},
        {"task": "pronounce"},
        {"task": "pronounce", "mode": "series"},
    ]
    signatures = [classic(entries, **settings).signature for settings in variants]
    assert len({*signatures, classic(entries[1:]).signature}) == len(variants) + 1
    assert classic(entries[::-1]).signature == signatures[0]


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"method": "learned", "loo": True}, "weights of learned would have seen the word"),
        ({"loo": True, "folds": 5}, "choose one"),
        ({"folds": 1}, "from 2"),
        ({"fold": 10}, "from 0 to 9"),
        ({"fold": []}, "from 0 to 9"),
        ({"together": True}, "nothing to learn from"),
        ({"task": "sing"}, "unknown task"),
        ({"mode": "series"}, "for the task pronounce"),
        ({"task": "pronounce", "mode": "loud"}, "unknown mode"),
        ({"task": "pronounce", "phonemes": True}, "for the task syllabify"),
        ({"strategies": "2"}, "not a code"),
        ({"colour": "red"}, "no option 'colour'"),
    ],
)
def test_bad_arguments(settings, message):
    with pytest.raises(sba.UsageError, match=message):
        sba.evaluate(["ab-ba", "ba-ab"], **{"method": "classic", **settings})


@pytest.mark.parametrize(
    ("lines", "settings", "message"),
    [
        ([], {}, "nothing to test"),
        (["ab-ba"], {}, "too few words"),
        (["ab-ba"], {"loo": True}, "too few words"),
        (["ab-ba", "ba-ab"], {"task": "pronounce"}, "has a pronunciation"),
        ([Entry("ab", (), ("A", "B"))], {"phonemes": True}, "phonemes divided"),
        (["ab-ba", "ba-ab"], {"test": ["ab\tA B"]}, "test file has a divided spelling"),
        (["ab-ba", "ba-ab"], {"folds": 1000, "fold": 0}, "chosen folds"),
    ],
)
def test_lexicons_that_cannot_be_measured(lines, settings, message):
    with pytest.raises(sba.LexiconError, match=message):
        classic(lines, **settings)


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    """Runs a command on words.txt, and gives its output, or its errors if it is meant to fail."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "words.txt").write_text("".join("-".join(pieces(e)) + "\n" for e in invented(300)))

    def run(line, code=0):
        assert main([*line.split(), "--lexicon", "words.txt"]) == code
        return capsys.readouterr()[bool(code)]

    return run


def test_the_command_agrees_with_the_library(run, tmp_path):
    result = classic("words.txt", fold=[0, 3, 4])
    line = "evaluate --method classic --fold 0 --fold 3,4"
    (shown,) = json.loads(run(f"{line} --json --errors wrong.tsv"))
    assert shown == json.loads(json.dumps({name: getattr(result, name) for name in shown}))
    rows = [row.split("\t") for row in (tmp_path / "wrong.tsv").read_text().splitlines()]
    assert rows == [[word, answer, *listed] for word, answer, listed in result.errors] != []
    text = run(line)
    assert f"{result.word_accuracy:.2f}" in text
    assert text.endswith(f"{result.signature}\n")


def test_compare_ranks_and_tests_against_the_best(run, halves):
    best, other = json.loads(run("compare --method halves,classic --strategies 11111 --json"))
    assert (best["method"], best["strategies"], best["p_value"]) == ("classic", "11111", None)
    assert best["signature"] == classic("words.txt", strategies="11111").signature
    assert other["p_value"] < 0.001
    assert best["training_words"] == 270
    assert best["training_seconds"] > 0 < best["words_per_second"]
    assert "<0.001" in run("compare --method halves --method classic")


def test_learning_curves(run, halves, tmp_path):
    pytest.importorskip("matplotlib")
    line = "compare --method classic,halves --folds 2 --sizes 30,5,9999 --plot curves.svg --json"
    rows = [row for row in json.loads(run(line)) if row["method"] == "classic"]
    assert [row["training_words"] for row in rows] == [5, 30, 150]
    assert rows[0]["word_accuracy"] < rows[-1]["word_accuracy"]
    assert "halves" in (tmp_path / "curves.svg").read_text()


@pytest.mark.parametrize(
    ("line", "code", "message"),
    [
        ("evaluate --loo", 2, "would have seen the word"),
        ("evaluate --fold x", 2, "not a whole number"),
        ("evaluate --method classic --errors words.txt", 2, "is the lexicon being read"),
        ("evaluate --method classic --errors no/where.tsv", 1, "no/where.tsv"),
        ("evaluate --method classic --task pronounce --errors wrong.tsv", 1, "nothing to test"),
        ("compare --method classic --strategies all", 2, "one code"),
        ("compare --method classic --option seed=1", 2, "has an option 'seed'"),
        ("compare --method classic --plot curves.txt", 2, "must end in"),
        ("compare --method classic --sizes 0", 2, "at least 1"),
        ("compare --method classic --loo", 2, "takes folds"),
    ],
)
def test_a_refused_command_writes_nothing(run, tmp_path, line, code, message):
    before = (tmp_path / "words.txt").read_text()
    assert message in run(line, code)
    assert [path.read_text() for path in tmp_path.iterdir()] == [before]
