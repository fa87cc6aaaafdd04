"""Added words: they count at once, replace old evidence, and cost only their own size."""

import pickle
import random
import threading

import numpy as np
import pytest
import toy

import sba
from sba.core._index import Index
from sba.lexicon.entries import Entry
from sba.methods.analogy import corpus

SOUNDS = {"a": ["A", "E"], "i": ["I"], "k": ["K", "G"], "s": ["S", "Z"], "t": ["T"], "é": ["É"]}


def entry(chance, letters):
    word = "".join(chance.choices(letters, k=chance.randint(1, 7)))
    said = tuple(chance.choice(SOUNDS[letter]) for letter in word)
    cuts = tuple(at for at in range(1, len(word)) if chance.random() < 0.3)
    return Entry(word, cuts, said, cuts, (1,) * len(word))


def answers(model, words):
    return [model.analyze(word, 3) for word in words]


@pytest.mark.filterwarnings("ignore::sba.SbaWarning")
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("kind", "options"),
    [
        (sba.Syllabifier, {}),
        (sba.Syllabifier, {"matching": "partial"}),
        (sba.Pronouncer, {}),
        (sba.Pronouncer, {"mode": "parallel"}),
        (sba.Pronouncer, {"mode": "series"}),
    ],
)
def test_classic_answers_as_if_it_were_built_with_the_words(kind, options, seed):
    chance = random.Random(seed)
    first = [entry(chance, "aikst") for _ in range(60)]
    model = kind(first, "classic", lookup=False, **options)
    final = {e.word: [own for own in first if own.word == e.word] for e in first}
    for _ in range(40):
        new = entry(chance, "aiks" if chance.random() < 0.7 else "aiksté")
        model.add(new)
        final[new.word] = [new]
    built = kind([e for own in final.values() for e in own], "classic", lookup=False, **options)
    words = [entry(chance, "aiksté").word for _ in range(80)]
    assert answers(model, words) == answers(built, words)
    assert answers(pickle.loads(pickle.dumps(model)), words) == answers(built, words)


def test_learned_counts_the_matches_of_one_index_with_the_words():
    model = sba.Syllabifier(toy.DIVIDED)
    model.add("norm-al", "zan-der", "re-cord")
    method = model._engine.method
    whole = type(method)(
        method.job, method.corpus.merged(), method.labelling, method.vowels, method.weights
    )
    for word in ["normander", "recording", *toy.new_words(20)]:
        text = method.corpus.alphabet.encode([word])
        counts = [
            {k: n for k, (n, _) in m.engine.inspect(text)[0].items()} for m in (method, whole)
        ]
        assert counts[0] == counts[1]


@pytest.mark.parametrize("method", ["classic", "learned"])
def test_a_correction_withdraws_the_old_evidence(method):
    model = sba.Syllabifier(toy.DIVIDED, method)

    def cited():
        candidates = model._engine.evidence("normalt", 20).candidates
        return {word for own in candidates for match in own.matches for word in match.words}

    assert "nor-mal" in cited()
    model.add("norm-al")
    assert cited() & {"nor-mal", "norm-al"} == {"norm-al"}


def test_adding_builds_no_index(monkeypatch):
    model = sba.Syllabifier()
    model.syllabify("blorfing")
    monkeypatch.setattr(corpus, "Index", pytest.fail)
    before = model._engine.method.corpus.index
    model.add("blorf-ing-ton")
    model.syllabify("blorfingtonia")
    after = model._engine.method.corpus.index
    assert isinstance(after, Index)
    assert after.arrays is before.arrays


def test_a_bundled_model_pickles_as_its_name_and_its_words(tmp_path):
    model = sba.Syllabifier()
    model.add("ku-ber-ne-tes", "b-lorf")
    data = pickle.dumps(model)
    assert len(data) < 2000
    words = ["kubernetes", "kubernetesque", "blorf", "window"]
    assert pickle.loads(data).syllabify_many(words) == model.syllabify_many(words)
    model.save(tmp_path / "mine.sba")
    assert (tmp_path / "mine.sba").stat().st_size > 1_000_000
    loaded = sba.Syllabifier.load(tmp_path / "mine.sba")
    assert loaded.syllabify_many(words) == model.syllabify_many(words)


def test_an_added_letter_leaves_the_accent_rules_on():
    model, words = sba.Syllabifier(), ["résumés", "touché", "naïveté", "flambéed"]
    before = model.syllabify_many(words)
    model.add("Re-née", "Zo-ë")
    assert model.syllabify_many(words) == before
    assert model.syllabify_many(["Renée", "zoë"]) == [["Re", "née"], ["zo", "ë"]]


@pytest.mark.parametrize("wrap", [list, tuple, iter, np.array, sba.Lexicon])
def test_entries_may_come_in_a_collection(wrap):
    model = sba.Syllabifier(toy.DIVIDED, "classic")
    model.add(wrap(["n-ormal", "c-orner"]))
    assert model.syllabify_many(["normal", "corner"]) == [["n", "ormal"], ["c", "orner"]]


def test_ipa_is_converted_for_english_and_refused_by_a_lexicon_in_arpabet():
    model = sba.Pronouncer()
    model.add("qux\tk ˈw ʌ k s ə")
    assert model.pronounce("qux") == ["K", "W", "AH1", "K", "S", "AH0"]
    assert sba.count_syllables("qux", model=model) == 2
    with pytest.raises(sba.LexiconError, match=r"qux.*ARPAbet"):
        sba.Pronouncer(toy.LINES, "classic").add("qux\tk w ʌ k s")


@pytest.mark.parametrize("method", ["classic", "learned"])
def test_threads_ask_while_another_adds(method):
    words = toy.new_words(150)
    lines = [f"{word[:2]}-{word[2:]}" for word in toy.new_words(150, seed=1)]
    model, serial = (sba.Syllabifier(toy.DIVIDED, method) for _ in range(2))
    done, broken = threading.Event(), []

    def ask():
        while not done.is_set():
            if list(map("".join, model.syllabify_many(words))) != words:
                broken.append(True)

    askers = [threading.Thread(target=ask) for _ in range(2)]
    for thread in askers:
        thread.start()
    for line in lines:
        model.add(line)
    done.set()
    for thread in askers:
        thread.join()
    serial.add(dict(zip((line.replace("-", "") for line in lines), lines, strict=True)).values())
    assert not broken
    assert model.syllabify_many(words) == serial.syllabify_many(words)
