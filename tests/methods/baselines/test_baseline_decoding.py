"""Each decoder against enumeration, and each learner against what it should optimise."""

import math
from collections import Counter
from itertools import islice, pairwise, product

import numpy as np
import pytest
from baseline_tools import LETTERS, PHONEMES, divisions, random_examples, short_words, trained

from sba.methods import Example, Job
from sba.methods.baselines.decoding import IMPOSSIBLE, posteriors
from sba.methods.baselines.scrf import Likelihood
from sba.methods.baselines.structure import syllables_of
from sba.methods.baselines.svm_hmm import Shape, tags_of
from sba.methods.baselines.svm_solver import TAGS, TOLERANCE, Solver, best_tagging

LEXICON = random_examples(150, seed=1)
WORDS = short_words(25, seed=2)


def has_one_vowel_each(syllables):
    return all(sum(symbol in "ai" for symbol in syllable) == 1 for syllable in syllables)


def grammar_score(grammar, word, cuts):
    syllables = syllables_of(word, cuts)
    if not all(map(grammar.derives, syllables)):
        return None
    positions = ["ini", *["med"] * (len(cuts) - 1), "fin"] if cuts else ["one"]
    rules = list(grammar.word_rules(len(syllables)))
    for syllable, position in zip(syllables, positions, strict=True):
        rules += grammar.rules(syllable, position)
    if not all(rule in grammar.counts for rule in rules):
        return None
    totals = Counter()
    for rule, count in grammar.counts.items():
        totals[rule[0]] += count
    return sum(math.log(grammar.counts[rule] / totals[rule[0]]) for rule in rules)


PAIRS = Counter(pair for e in LEXICON for pair in pairwise([(), *syllables_of(*e[:2]), ()]))
UNIGRAMS = Counter(b for _, b in PAIRS.elements())
FOLLOWERS = Counter(a for a, _ in PAIRS)


def pseudo_count(a, b):
    return PAIRS[a, b] + FOLLOWERS[a] * UNIGRAMS[b] / UNIGRAMS.total()


def hmm_score(_, word, cuts):
    row = [(), *syllables_of(word, cuts), ()]
    if not all(syllable in UNIGRAMS for syllable in row):
        return None
    return sum(
        math.log(pseudo_count(a, b) / (UNIGRAMS[a] + FOLLOWERS[a])) for a, b in pairwise(row)
    )


def scrf_score(model, word, cuts):
    syllables = syllables_of(word, cuts)
    if not has_one_vowel_each(syllables):
        return None
    before = np.arange(len(syllables) + 1)
    values = model.features.values([(), *syllables], before, np.roll(before, -1))
    return values.sum(axis=0) @ model.weights


def svm_features(shape, word, tags):
    padded = ("",) * (shape.window // 2) + word + ("",) * (shape.window // 2)
    features = Counter(pairwise(map(int, tags)))
    for i, tag in enumerate(tags):
        for size in range(1, shape.order + 1):
            for place in range(shape.window - size + 1):
                features[padded[i + place : i + place + size], place, int(tag)] += 1
    return features


def svm_score(model, word, cuts):
    offsets, slots, values = model.emissions
    total = 0
    tags = tags_of(Example(word, cuts), model.inventory)
    for feature, count in svm_features(model.shape, word, tags).items():
        if len(feature) == 2:
            total += count * model.transitions[feature]
        elif (gram := model.grams.get(feature[0])) is not None:
            own = slice(offsets[gram], offsets[gram + 1])
            total += count * values[own][slots[own] == feature[1] * TAGS + feature[2]].sum()
    return total


@pytest.mark.parametrize(
    ("method", "options", "score"),
    [
        *(
            (f"pcfg-{grammar}", {}, grammar_score)
            for grammar in ("treebank", "phoneme", "cv", "structure", "positional")
        ),
        ("syllable-hmm", {}, hmm_score),
        ("scrf", {}, scrf_score),
        ("svm-hmm", {"window": 5, "order": 2}, svm_score),
        ("svm-hmm", {"window": 3, "order": 3, "tags": "break"}, svm_score),
    ],
)
def test_a_decoder_agrees_with_enumeration(method, options, score):
    model = trained(method, LEXICON, **options)
    found = model.predict(WORDS, 1000)
    assert model.predict(WORDS) == [guesses[:1] for guesses in found]
    assert model.divide(WORDS) == [guesses[0].boundaries for guesses in found]
    parsed = 0
    for word, guesses in zip(WORDS, found, strict=True):
        scores = {c: s for c in divisions(word) if (s := score(model, word, c)) is not None}
        assert bool(scores) == (guesses[0].fallback is None)
        if scores:
            parsed += 1
            assert {g.boundaries: g.score for g in guesses} == pytest.approx(scores, abs=1e-6)
            ranked = sorted(scores.values(), reverse=True)
            assert [g.score for g in guesses] == pytest.approx(ranked, abs=1e-6)
            if model.is_probabilistic:
                shares = np.exp(ranked) / np.exp(ranked).sum()
                assert [g.probability for g in guesses] == pytest.approx(shares, abs=1e-6)
    assert parsed > 15


def test_a_word_without_a_parse_gets_the_least_bad_one():
    (guess,) = trained("pcfg-structure", LEXICON).predict([tuple("antstrta")])[0]
    assert IMPOSSIBLE * 1.1 < guess.score < IMPOSSIBLE
    assert "never used" in guess.fallback


def test_forward_backward_gives_each_link_its_share():
    model = trained("syllable-hmm", LEXICON)
    for word in (w for w in WORDS if not model.predict([w])[0][0].fallback):
        chart, scores, _ = model.weigh([word])
        (total,), shares = posteriors(chart, scores)
        expected = Counter()
        for cuts in divisions(word):
            if (score := hmm_score(model, word, cuts)) is not None:
                edges = (-1, 0, *cuts, len(word), len(word) + 1)
                for link in zip(edges, edges[1:], edges[2:], strict=False):
                    expected[link] += math.exp(score - total)
        links = zip(
            chart.start[chart.left], chart.end[chart.left], chart.end[chart.right], strict=True
        )
        assert shares == pytest.approx([expected[link] for link in links])


def test_em_never_lowers_the_likelihood():
    start = trained("syllable-hmm", LEXICON)
    words = [word for word in short_words(200, seed=3) if not start.predict([word])[0][0].fallback]
    pairs = list(product(UNIGRAMS, repeat=2))
    firsts, seconds = (start.bigrams.find(side) for side in zip(*pairs, strict=True))
    prior = np.array([pseudo_count(*pair) for pair in pairs])
    plain, with_prior = [], []
    for model in (start, *islice(start.adaptations(words), 8)):
        transitions = model.transitions(firsts, seconds)
        assert np.exp(transitions).sum() == pytest.approx(len(UNIGRAMS))
        plain.append(posteriors(*model.weigh(words)[:2])[0].sum())
        with_prior.append(plain[-1] + prior @ transitions)
    for values in (plain, with_prior):
        assert np.diff(values).min() > -1e-6
        assert values[-1] > values[0] + 10


def test_the_scrf_likelihood_and_its_gradient():
    model = trained("scrf", LEXICON)
    held = [e[:2] for e in random_examples(40, seed=4)]
    likelihood = Likelihood(model.features, held)
    value, gradient = likelihood(model.weights)
    shares = [
        next(g.probability for g in model.predict([word], 999)[0] if g.boundaries == cuts)
        for word, cuts in held
    ]
    assert value == pytest.approx(np.log(shares).sum())
    slopes = [(likelihood(model.weights + step)[0] - value) / 1e-6 for step in np.eye(8) * 1e-6]
    assert gradient == pytest.approx(slopes, abs=1e-2)


def test_viterbi_over_tags_agrees_with_enumeration():
    chance = np.random.default_rng(0)
    for size in (1, 2, 3, 4, 5):
        scores, steps = chance.normal(size=(size, 3)), chance.normal(size=(3, 3))
        totals = {
            tags: scores[range(size), tags].sum() + sum(steps[pair] for pair in pairwise(tags))
            for tags in product(range(3), repeat=size)
        }
        found = np.zeros(size, np.int8)
        assert best_tagging(scores, steps, found) == pytest.approx(max(totals.values()))
        assert tuple(found) == max(totals, key=totals.get)


def test_the_svm_solver_closes_the_duality_gap():
    cost, shape, grams = 0.1, Shape(3, 2, False), {}
    lexicon = [e for e in LEXICON if len(e.symbols) <= 3][:12]
    text = shape.text([e.symbols for e in lexicon], lambda g: grams.setdefault(g, len(grams)))
    tags = np.concatenate([(*tags_of(e, None), 0, 0) for e in lexicon]).astype(np.int8)
    solver = Solver(text, tags, len(grams), shape.window, cost)
    for _ in range(200):
        solver.visit(np.arange(len(lexicon)))

    def score(word, tagging):
        return sum(
            n * (solver.transitions[f] if len(f) == 2 else solver.emissions[grams[f[0]], *f[1:]])
            for f, n in svm_features(shape, word, tagging).items()
        )

    norm = (solver.emissions**2).sum() + (solver.transitions**2).sum()
    primal, dual = norm / 2, -norm / 2
    for own, duals, start in zip(lexicon, solver.duals, text.offsets, strict=False):
        right, word = tags_of(own, None), own.symbols
        taggings = product(range(TAGS), repeat=len(word))
        primal += cost * (
            max(score(word, t) + sum(right != t) for t in taggings) - score(word, right)
        )
        dual += duals @ (solver.taggings[:, start : start + len(word)] != right).sum(axis=1)
        assert duals.sum() == pytest.approx(cost)
    assert dual > 0.5
    assert -1e-4 < primal - dual < 2 * cost * TOLERANCE * len(lexicon)


@pytest.mark.parametrize("mode", ["plain", "perfect"])
def test_the_trees_recall_their_words(mode):
    # An s before a vowel is voiced, and a t is flapped unless it starts a syllable.
    def sound(e, k):
        if e.symbols[k] == "s" and e.symbols[k + 1 : k + 2] in (("a",), ("i",)):
            return ("z",)
        is_flap = mode == "perfect" and e.symbols[k] == "t" and k not in e.boundaries
        return ("ɾ",) if is_flap else (e.symbols[k],)

    def spoken(words):
        return [e._replace(sounds=tuple(sound(e, k) for k in range(len(e.symbols)))) for e in words]

    model = trained("tree", spoken(LEXICON), Job("pronounce", mode=mode))
    new = spoken(random_examples(50, seed=5))
    found = model.predict([e.symbols for e in new], boundaries=[e.boundaries for e in new])
    assert [guesses[0].sounds for guesses in found] == [e.sounds for e in new]


def test_the_trees_rank_pronunciations_as_enumeration_does():
    shares = {"a": {"A": 5, "E": 3, "O": 2}, "t": {"T": 7, "D": 4}}
    lexicon = [
        Example(letter, sounds=((sound,),))
        for letter, counts in shares.items()
        for sound in Counter(counts).elements()
    ]
    (guesses,) = trained("tree", lexicon, Job("pronounce")).predict(["tata"], 99)
    expected = {
        tuple((sound,) for sound, _ in picks): math.prod(n for _, n in picks) / 110**2
        for picks in product(*(shares[letter].items() for letter in "tata"))
    }
    assert {guess.sounds: guess.probability for guess in guesses} == pytest.approx(expected)
    ranked = sorted(expected.values(), reverse=True)
    assert [guess.probability for guess in guesses] == pytest.approx(ranked)


@pytest.mark.parametrize("job", [LETTERS, PHONEMES])
def test_only_a_spelling_joins_neighbouring_vowels(job):
    expected = (3,) if job is LETTERS else (2, 3)
    assert trained("maxonset", LEXICON, job).divide([tuple("taina")]) == [expected]
