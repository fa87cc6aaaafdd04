"""The learned method against enumeration, finite differences and a plain count of matches."""

import math
import random
from collections import Counter, defaultdict
from itertools import chain, product

import pytest

import sba
from sba.core._index import Index
from sba.core._learned import LONGEST_MATCH
from sba.core._training import Trainer
from sba.errors import UsageError
from sba.methods import Example, Job
from sba.methods.analogy.corpus import FIRST_FREE, Corpus
from sba.methods.analogy.learned import Learned
from sba.methods.analogy.vowels import vowels_of

SOUNDS = {
    "a": [("A1",), ("A0",)],
    "i": [("I1",), ("I0",), ()],
    "k": [("K",), ("K", "S"), ()],
    "s": [("S",), ()],
}
JOBS = {
    "syllables": (Job("syllabify"), False),
    "syllables with hidden sounds": (Job("syllabify"), True),
    "plain": (Job("pronounce"), True),
    "parallel": (Job("pronounce", mode="parallel"), True),
}


def word(rng, longest):
    return "".join(rng.choices(list(SOUNDS), k=rng.randint(1, longest)))


def lexicon(rng, spoken, size=40, longest=10):
    """Random words, some of them twice, with random labels."""
    words = [word(rng, longest) for _ in range(size)]
    return [
        Example(
            symbols,
            tuple(k for k in range(1, len(symbols)) if rng.random() < 0.3),
            tuple(rng.choice(SOUNDS[letter]) for letter in symbols) if spoken else None,
        )
        for symbols in words + words[:5]
    ]


def train(examples, job, **options):
    return Learned.train(examples, job, {**Learned.defaults, **options}, False)


def sequences(model):
    """The place, symbols and labels of each entry in the model's text."""
    symbols, labels = (model.corpus.index.arrays[name].tolist() for name in ("symbols", "labels"))
    start = 0
    while start < len(symbols):
        stop = symbols.index(0xFFFF, start)
        yield start, symbols[start:stop], labels[start:stop]
        start = stop + 1


def row_of(model, symbols, place):
    copies = [start for start, other, _ in sequences(model) if other == symbols]
    return {"place": place, "first_copy": copies[0], "copies": len(copies)}


def answer_of(job, sounds, boundaries):
    return tuple(chain.from_iterable(sounds)) if job.task == "pronounce" else boundaries


def enumerated(model, symbols, allowed=lambda boundaries: True):
    """Each answer's probability, from the score of every path."""
    matches, surroundings, stresses = model.engine.inspect(model.corpus.alphabet.encode([symbols]))
    choices = [[k for at, k in surroundings if at == place] for place in range(len(symbols) + 2)]
    weights = defaultdict(float)
    for path in product(*choices):
        tags = [model.labelling.tags[label - FIRST_FREE] for label in path[1:-1]]
        boundaries = tuple(k for k, (_, ends, _) in enumerate(tags, 1) if ends)
        if len(symbols) in boundaries or not allowed(boundaries):
            continue
        sounds = [sound for sound, _, _ in tags]
        score = stresses[min(2, sum(phoneme.endswith("1") for phoneme in chain(*sounds)))]
        for start in range(len(path)):
            score += sum(surroundings[start, path[start]])
            for stop in range(start + 1, len(path) + 1):
                score += matches.get((start, path[start:stop]), (0, 0))[1]
        weights[answer_of(model.job, sounds, boundaries)] += math.exp(score)
    return {answer: weight / sum(weights.values()) for answer, weight in weights.items()}


def assert_agree(job, guesses, expected):
    found = [answer_of(job, guess.sounds, guess.boundaries) for guess in guesses]
    assert len(found) == len(set(found))
    best = sorted(expected.values(), reverse=True)[: len(found)]
    assert [expected[answer] for answer in found] == pytest.approx(best, abs=1e-4)
    assert [guess.probability for guess in guesses] == pytest.approx(best, abs=1e-4)


@pytest.mark.parametrize("seed", range(4))
def test_matches_are_those_found_by_sliding_along_every_entry(seed):
    rng = random.Random(seed)
    examples = lexicon(rng, True)
    model = train(examples, Job("pronounce"), passes=1)
    for symbols in (word(rng, 12), max((e.symbols for e in examples), key=len)):
        text = model.corpus.alphabet.encode([symbols])
        expected = Counter(
            (start, tuple(labels[at : at + length]))
            for _, entry, labels in sequences(model)
            for length in range(1, LONGEST_MATCH + 1)
            for start in range(len(text) - length)
            for at in range(len(entry) - length + 1)
            if entry[at : at + length] == text[start : start + length].tolist()
        )
        matches, _, _ = model.engine.inspect(text)
        assert {key: count for key, (count, _) in matches.items()} == expected


@pytest.mark.parametrize("name", JOBS)
@pytest.mark.parametrize("seed", range(3))
def test_probabilities_and_their_order_are_those_of_enumeration(name, seed):
    job, spoken = JOBS[name]
    rng = random.Random(seed)
    model = train(lexicon(rng, spoken), job)
    for _ in range(4):
        symbols = word(rng, 4)
        expected = enumerated(model, symbols)
        [guesses] = model.predict([symbols], 500)
        assert len(guesses) == len(expected)
        assert_agree(job, guesses, expected)
        [[best]] = model.predict([symbols])
        chosen = expected[answer_of(job, best.sounds, best.boundaries)]
        assert chosen == pytest.approx(max(expected.values()), abs=1e-3)
        assert best.probability == pytest.approx(chosen, abs=0.02)


@pytest.mark.parametrize("name", ["syllables", "syllables with hidden sounds", "parallel"])
@pytest.mark.parametrize("count", [1, 2, 4])
def test_a_known_count_leaves_the_paths_that_have_it(name, count):
    job, spoken = JOBS[name]
    model = train(lexicon(random.Random(count), spoken), job)
    [guesses] = model.predict(["kasi"], 100, counts=[count])
    assert {len(guess.boundaries) for guess in guesses} == {count - 1}
    assert_agree(job, guesses, enumerated(model, "kasi", lambda found: len(found) == count - 1))


def test_an_impossible_count_is_ignored():
    model = train(lexicon(random.Random(0), False), Job("syllabify"))
    assert model.predict(["kasi"], 20, counts=[9]) == model.predict(["kasi"], 20)


@pytest.mark.parametrize("mode", ["parallel", "perfect"])
def test_given_boundaries_leave_the_paths_that_have_them(mode):
    job = Job("pronounce", mode=mode)
    model = train(lexicon(random.Random(1), True), job)
    [guesses] = model.predict(["kasi"], 100, boundaries=[(2,)])
    assert_agree(job, guesses, enumerated(model, "kasi", (2,).__eq__))


def test_dividing_alone_gives_the_best_guess():
    rng = random.Random(2)
    model = train(lexicon(rng, False, size=200), Job("syllabify"))
    words = [word(rng, 9) for _ in range(200)]
    assert model.divide(words) == [guesses[0].boundaries for guesses in model.predict(words)]


@pytest.mark.parametrize("name", JOBS)
@pytest.mark.parametrize("divided", [False, True])
def test_the_gradient_is_that_of_finite_differences(name, divided):
    job, spoken = JOBS[name]
    rng = random.Random(3)
    model = train(lexicon(rng, spoken), job, passes=1)
    labelling = model.labelling
    trainer = Trainer(
        labelling.table(model.corpus, model.vowels),
        model.corpus.words(),
        8,
        labelling.stresses,
        divided,
    )
    trainer.negligible = 0
    rows = [row_of(model, symbols, place) for place, symbols, _ in sequences(model)]
    trainer.learn(rows)
    for row in rng.sample(rows, 4):
        gradient = defaultdict(float)
        for weight, slope in trainer.gradient(row)[1]:
            gradient[weight] += slope
        steepest = sorted(gradient, key=lambda weight: -abs(gradient[weight]))[:10]
        untouched = [weight + 1 for weight in steepest]
        for weight in [*steepest, *untouched, *rng.choices(list(gradient), k=30)]:
            trainer.move(weight, 0.01)
            above, _ = trainer.gradient(row)
            trainer.move(weight, -0.02)
            below, _ = trainer.gradient(row)
            trainer.move(weight, 0.01)
            assert (above - below) / 0.02 == pytest.approx(gradient[weight], rel=5e-3, abs=1e-3)


def test_subtracting_a_word_equals_removing_it():
    model = train(lexicon(random.Random(4), False, size=150), Job("syllabify"), passes=1)
    entries = list(sequences(model))
    for place, symbols, _ in entries[::10]:
        rest = [entry for entry in entries if entry[1] != symbols]
        text, labels = (
            memoryview(bytearray(2 * sum(len(entry[1]) + 1 for entry in rest))).cast("H")
            for _ in range(2)
        )
        for view, column in ((text, 1), (labels, 2)):
            for at, value in enumerate(chain.from_iterable([*e[column], 0xFFFF] for e in rest)):
                view[at] = value
        corpus = Corpus(model.corpus.alphabet, Index(text, labels, LONGEST_MATCH))
        without = Learned(model.job, corpus, model.labelling, model.vowels, model.weights)
        own = model.corpus.index.arrays["symbols"][place : place + len(symbols) + 1]
        [subtracted] = model.engine.predict(own, 3, own=[row_of(model, symbols, place)])
        without.engine.margin = 0
        [removed] = without.engine.predict(own, 3)
        assert [guess.boundaries for guess in subtracted] == [guess.boundaries for guess in removed]
        assert subtracted[0].probability == pytest.approx(removed[0].probability, abs=2e-3)


def test_training_depends_on_the_seed_but_not_on_the_order_of_the_lexicon():
    examples = lexicon(random.Random(5), True)
    job = Job("pronounce", mode="parallel")
    first = train(examples, job).dump()
    assert train(examples[::-1], job).dump() == first
    assert train(examples, job, seed=1).dump() != first


@pytest.mark.parametrize(
    "options", [{"seed": "x"}, {"passes": 0}, {"passes": 1.5}, {"rerank": "yes"}]
)
def test_a_bad_option_is_named(options):
    with pytest.raises(UsageError, match=next(iter(options))):
        train([Example("ab", (1,))], Job("syllabify"), **options)


@pytest.mark.parametrize("entries", [["a"], ["a-b"], ["ab-nor-mal"], ["ab-nor-mal", "nor-mal"]])
def test_a_tiny_lexicon_gives_back_its_own_words(entries):
    model = sba.Syllabifier(entries, lookup=False)
    for entry in entries:
        assert model.syllabify(entry.replace("-", "")) == entry.split("-")
    assert "".join(model.syllabify("banal")) == "banal"


def test_the_longest_word_and_unknown_symbols_get_answers():
    model = train(lexicon(random.Random(6), True), Job("pronounce", mode="parallel"))
    [[long], [odd]] = model.predict(["kasi" * 64, "kaxi"], counts=[100, None])
    assert (len(long.sounds), len(long.boundaries), long.fallback) == (256, 99, None)
    assert 0 < long.probability < 1
    assert (odd.sounds[2], odd.fallback) == ((), "unknown symbol")


@pytest.mark.parametrize("stem", ["ku-bu-mi-l", "ku-bu-mil-", "kub-um-i-l", "ku-bum-il-"])
def test_an_added_word_changes_its_relatives_without_training(stem):
    rng = random.Random(7)
    syllables = ["".join(letters) for letters in product("bklm", "aiu", ["", "", "b", "l", "m"])]
    entries = ["-".join(rng.choices([*syllables, "a", "o"], k=3)) for _ in range(300)]
    model = sba.Syllabifier(entries)
    model.add(stem + "a-ba")
    assert "-".join(model.syllabify("kubumilabu")) == stem + "a-bu"


def test_an_added_word_takes_the_hidden_labels_that_the_model_expects():
    model = train(lexicon(random.Random(8), True), Job("syllabify"))
    grown = model.extended([Example("kasi", (2,)), Example("xé", (1,))])
    [labels] = [labels for _, labels in grown.corpus.added.sequences() if len(labels) == 6]
    tags = [grown.labelling.tags[label - FIRST_FREE] for label in labels[1:-1]]
    assert [ends for _, ends, _ in tags] == [False, True, False, False]
    assert tags[1][0] in SOUNDS["a"]
    assert grown.divide(["xé"]) == [(1,)]


def test_the_parts_of_an_explanation_add_up_to_the_odds():
    examples = [Example(e.symbols, (), e.sounds) for e in lexicon(random.Random(9), True)]
    first, second = train(examples, Job("pronounce")).explain("aasaa", 2).candidates
    odds = sum(first.scores.values()) - sum(second.scores.values())
    assert math.log(first.guess.probability / second.guess.probability) == pytest.approx(
        odds, abs=0.02
    )
    assert (first.matches[0].start, first.matches[-1].end) == (0, 6)
    assert all(match.words for match in first.matches)


def test_pruning_seldom_changes_the_best_answer():
    rng = random.Random(11)
    model = train(lexicon(rng, True, size=300), Job("pronounce", mode="parallel"))
    words = [word(rng, 9) for _ in range(200)]
    pruned = model.predict(words)
    model.engine.margin = 0
    pairs = [(a, b) for (a,), (b,) in zip(pruned, model.predict(words), strict=True)]
    assert sum(a.sounds == b.sounds for a, b in pairs) >= 196


def stems_and_compounds(rng):
    """Stems that are divided at random, so that only the whole stem tells how."""
    stems = {"".join(rng.choices("abc", k=rng.randint(9, 11))) for _ in range(300)}
    cuts = {s: tuple(k for k in range(1, len(s)) if rng.random() < 0.3) for s in sorted(stems)}
    pairs = [rng.sample(sorted(stems), 2) for _ in range(500)]
    joined = [Example(a + b, (*cuts[a], len(a), *(len(a) + k for k in cuts[b]))) for a, b in pairs]
    return [Example(*row) for row in cuts.items()], joined


def test_the_parts_of_a_compound_weigh_more_than_its_letters():
    stems, compounds = stems_and_compounds(random.Random(12))
    model = train(stems + compounds[:400], Job("syllabify"))
    found = model.divide([example.symbols for example in compounds[400:]])
    assert sum(own == e.boundaries for own, e in zip(found, compounds[400:], strict=True)) > 90
    symbols = compounds[400].symbols
    relatives = dict(model.explain(symbols, 1).candidates[0].relatives)
    whole = [word for word in relatives if symbols.startswith(word.replace("-", ""))]
    assert whole
    assert relatives[whole[0]] > 1
    corrected = model.extended([], [whole[0].replace("-", "")])
    assert whole[0] not in dict(corrected.explain(symbols, 1).candidates[0].relatives)


def test_relatives_are_among_the_words_found_by_comparing_with_every_entry():
    rng = random.Random(13)
    examples = lexicon(rng, False, size=400, longest=7)
    model, words = train(examples, Job("syllabify"), passes=1), {e.symbols for e in examples}
    for symbols in (word(rng, 9) for _ in range(100)):
        found = {w.replace("-", "") for w, _ in model.explain(symbols, 1).candidates[0].relatives}
        assert all(w[:3] == symbols[:3] or w[-3:] == symbols[-3:] for w in found)
        assert found <= words
        assert found or not any(len(w) > 2 and symbols.startswith(w) for w in words)


def test_vowels_are_found_in_a_script_that_is_not_built_in():
    rng = random.Random(10)
    vowels, consonants = "აეიოუ", "ბგდვზთკლმნ"
    words = [
        "".join(rng.choice(consonants) + rng.choice(vowels) for _ in range(3)) + "ს"
        for _ in range(200)
    ]
    assert vowels_of([Example(w, ()) for w in words], Job("syllabify")) == set(vowels)
