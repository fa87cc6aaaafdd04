"""One battery over every form of a model: fresh, loaded, packed and pickled."""

import copy
import pickle
from concurrent.futures import ThreadPoolExecutor
from functools import cache

import pytest
import toy

import sba

KINDS = ("spellings", "phonemes", "plain", "perfect", "series", "parallel")


@cache
def fresh(method, kind):
    if kind in ("spellings", "phonemes"):
        return sba.Syllabifier(toy.LINES, method, phonemes=kind == "phonemes")
    return sba.Pronouncer(toy.LINES, method, mode=kind)


@pytest.fixture(params=["classic", "learned"])
def method(request):
    return request.param


@pytest.fixture(params=KINDS)
def kind(request):
    return request.param


@pytest.fixture(params=["fresh", "loaded", "packed", "pickled"])
def model(request, method, kind, tmp_path):
    made = fresh(method, kind)
    if request.param == "fresh":
        return made
    if request.param == "pickled":
        return pickle.loads(pickle.dumps(made))
    made._engine.save(tmp_path / "model.sba", packed=request.param == "packed")
    return type(made).load(tmp_path / "model.sba")


def inputs(kind, count=40):
    words = toy.new_words(count)
    if kind == "phonemes":
        return [" ".join(sounds) for sounds in fresh("classic", "plain").pronounce_many(words)]
    return [f"{word[:3]}-{word[3:]}" for word in words] if kind == "perfect" else words


def many(model, words, threads=1):
    run = model.syllabify_many if isinstance(model, sba.Syllabifier) else model.pronounce_many
    return run(words, threads)


def answer(model, analysis):
    return analysis.syllables if isinstance(model, sba.Syllabifier) else analysis.phonemes


def test_answers_as_the_fresh_model_does(model, method, kind):
    for word in inputs(kind):
        assert model.analyze(word, 3) == fresh(method, kind).analyze(word, 3)


def test_a_known_word_comes_from_the_lexicon(model, kind):
    word, expected = {
        "spellings": ("Normal", ["Nor", "mal"]),
        "phonemes": ("D EY1 T AH0", ["D EY1", "T AH0"]),
    }.get(kind, ("Data", ["D", "EY1", "T", "AH0"]))
    (analysis,) = model.analyze(word, 3)
    assert (answer(model, analysis), analysis.source) == (expected, "lexicon")


def test_every_way_of_asking_gives_the_same_answer(model, kind):
    words = inputs(kind, 100)
    expected = [answer(model, model.analyze(word)[0]) for word in words]
    assert many(model, words) == expected
    assert many(model, iter(words), threads=3) == expected
    assert [answer(model, model.analyze(word, 4)[0]) for word in words] == expected


def test_ranked_answers_are_distinct_and_in_order(model, method, kind):
    for word in inputs(kind, 15):
        analyses = model.analyze(word, 5)
        assert len({tuple(answer(model, a)) for a in analyses}) == len(analyses) <= 5
        if method == "learned":
            shares = [a.probability for a in analyses]
            assert shares == sorted(shares, reverse=True)
            assert 0 < sum(shares) <= 1 + 1e-5


def test_an_empty_word_has_an_empty_answer(model):
    assert many(model, [""]) == [[]]
    assert many(model, []) == []


def test_added_words_survive_saving_and_stay_out_of_the_original(model, kind, tmp_path):
    word = "Z AE1 B AH0 T" if kind == "phonemes" else "zabbit"
    changed = copy.copy(model)
    changed.add("zabbit\tza-bbit\tZ AE1 B . AH0 T")
    changed.save(tmp_path / "changed.sba")
    for form in (changed, type(model).load(tmp_path / "changed.sba")):
        assert form.analyze(word)[0].source == "lexicon"
    assert model.analyze(word)[0].source != "lexicon"


def test_saving_is_repeatable(model, method, kind, tmp_path):
    model.save(tmp_path / "a")
    fresh(method, kind).save(tmp_path / "b")
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()


def test_explains_its_best_answer(model, kind):
    word = {"phonemes": "B AE1 T ER0", "perfect": "bat-ter"}.get(kind, "batter")
    assert word[:3] in str(model.explain(word))


def test_threads_may_ask_and_add_at_once(method):
    model = sba.Syllabifier(toy.LINES, method)
    words = toy.new_words(50)

    def work(letter):
        for size in range(2, 8):
            model.add(f"{letter}-{'z' * size}")
            assert model.syllabify(letter + "z" * size) == [letter, "z" * size]
            assert ["".join(pieces) for pieces in model.syllabify_many(words, 2)] == words

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, "aeio"))
    assert len(model._engine.table) == len(toy.LINES) + 24
