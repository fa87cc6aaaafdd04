"""The reranker: its gradients, its compiled twin, and what it may do to the lattice's answers."""

import pickle
import random
from math import log

import numpy as np
import pytest
import toy

import sba
from sba.methods.analogy.reranking.network import Network
from sba.methods.analogy.reranking.opinion import Say, SecondOpinion, Shape
from sba.methods.analogy.reranking.quantising import quantised
from sba.methods.analogy.reranking.training import Plan, Words, train_network

SMALL = Plan((16, 32, 16), 10, 16, 0.01, 0.1, 0, Say(1, 0.5, 0.5))


def harmony(chance):
    """A word whose last sound depends on whether a g stands far before it."""
    start = chance.choices("kgt", [3, 1, 3], k=5)
    word = "".join([*chance.choices("ai", k=2), *start, *chance.choices("ai", k=7), "s"])
    return word, [*word[:-1].upper(), "Z" if "g" in start else "S"]


@pytest.fixture(scope="module")
def lines():
    chance = random.Random(0)
    return [f"{word}\t{' '.join(said)}" for word, said in (harmony(chance) for _ in range(300))]


@pytest.fixture(scope="module")
def plain(lines):
    return sba.Pronouncer(lines)


@pytest.fixture(scope="module")
def reranked(lines):
    return sba.Pronouncer(lines, rerank=True)


@pytest.fixture(scope="module")
def unseen():
    chance = random.Random(1)
    return dict(harmony(chance) for _ in range(100))


def test_the_gradient_is_that_of_finite_differences():
    method = sba.Pronouncer(toy.LINES)._engine.method
    words, chance = Words(method.corpus, method.labelling), np.random.default_rng(0)
    shape = Shape(words.symbol_count, words.classes.max() + 1, 16, 16, 16)
    network = Network(shape, np.ones(shape[:2], bool), 0, 0, chance)
    batch = words.batch(np.arange(3))
    network.forward(batch)
    network.backward()
    for parameter in network.parameters:
        place = np.unravel_index(np.abs(parameter.gradient).argmax(), parameter.values.shape)
        losses = []
        for step in (0.02, -0.04, 0.02):
            parameter.values[place] += step
            losses.append(-network.forward(batch).sum())
        assert (losses[0] - losses[1]) / 0.04 == pytest.approx(parameter.gradient[place], rel=0.03)


def test_the_compiled_network_is_the_trained_one_on_every_processor():
    method = sba.Pronouncer(toy.LINES)._engine.method
    words = Words(method.corpus, method.labelling)
    network = train_network(words, SMALL, 0, False)
    opinion = SecondOpinion(network.shape, SMALL.say, quantised(network), method.labelling)
    fast, portable = opinion.lstm(), opinion.lstm(portable=True)
    assert portable.instructions == "portable"
    chance = random.Random(0)
    for number in range(20):
        batch = words.batch(np.full(4, number))
        symbols = batch.symbols[:, 0].tolist()
        for candidate in range(1, 4):  # they share beginnings and ends, as the lattice's do
            at = chance.randrange(len(symbols))
            batch.classes[at, candidate] = chance.choice(network.allowed[symbols[at]].nonzero()[0])
        found = fast.log_probabilities(symbols, batch.classes.T.tolist())
        assert found == portable.log_probabilities(symbols, batch.classes.T.tolist())
        assert found == pytest.approx(network.forward(batch).mean(axis=0), abs=0.15)


def test_it_sees_what_lies_beyond_the_lattice(plain, reranked, unseen):
    right = [sum(m.pronounce(w) == said for w, said in unseen.items()) for m in (plain, reranked)]
    assert right[0] < right[1] >= 95


def test_the_answers_stay_those_of_the_lattice(plain, reranked, unseen):
    for word in unseen:
        before, after = (
            {tuple(a.phonemes): a.probability for a in model.analyze(word, 20)}
            for model in (plain, reranked)
        )
        assert before.keys() == after.keys()
        assert sum(after.values()) == pytest.approx(sum(before.values()))
        assert list(after.values()) == sorted(after.values(), reverse=True)


def test_an_explanation_shows_its_say(plain, reranked, unseen):
    word = next(w for w in unseen if plain.pronounce(w) != reranked.pronounce(w))
    first, second = reranked._engine.evidence(word, 2).candidates
    assert first.matches
    assert first.scores["reranker"] > 0 > second.scores["reranker"]
    odds = sum(first.scores.values()) - sum(second.scores.values())
    assert log(first.guess.probability / second.guess.probability) == pytest.approx(odds, abs=0.05)
    assert "reranker had a say" in str(reranked.explain(word))


def test_the_network_has_no_say_against_an_added_word(plain, reranked, unseen):
    word = next(w for w in unseen if plain.pronounce(w) != reranked.pronounce(w))
    models = [pickle.loads(pickle.dumps(model)) for model in (plain, reranked)]
    for model in models:
        model.add(f"t{word}\tT {' '.join(plain.pronounce(word))}")
    assert models[1].analyze(word) == models[0].analyze(word)
    assert models[1].pronounce(word) == plain.pronounce(word)


def test_it_is_seeded_and_stored():
    first, again, other = (sba.Syllabifier(toy.DIVIDED, rerank=True, seed=n) for n in (0, 0, 1))
    assert pickle.dumps(first) == pickle.dumps(again) != pickle.dumps(other)
    words = toy.new_words(100)
    loaded = pickle.loads(pickle.dumps(first))
    assert [loaded.analyze(word, 3) for word in words] == [first.analyze(w, 3) for w in words]
    assert first.syllabify_many(words) == [first.analyze(word)[0].syllables for word in words]


@pytest.mark.parametrize("mode", ["perfect", "series", "parallel"])
def test_every_mode_can_rerank(mode):
    model = sba.Pronouncer(toy.LINES, mode=mode, rerank=True)
    assert model.pronounce("bat-ter" if mode == "perfect" else "batter")[:3] == ["B", "AE1", "T"]


def test_phonemes_can_be_reranked():
    model = sba.Syllabifier(toy.LINES, phonemes=True, rerank=True)
    assert model.syllabify("N AO1 R D AH0 L") == ["N AO1 R", "D AH0 L"]
