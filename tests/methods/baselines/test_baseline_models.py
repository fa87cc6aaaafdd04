"""The baselines as users meet them: models, options, saved files and commands."""

import json
import random
import subprocess
import sys

import numpy as np
import pytest
import toy
from baseline_tools import LETTERS, PHONEMES, example, random_examples, trained

import sba
from sba.cli import main
from sba.errors import LexiconError, SbaWarning, UsageError
from sba.io.model_file import Payload
from sba.methods import METHODS, Example, Job, find_method

BASELINES = [name for name, row in METHODS.items() if row[0].startswith("sba.methods.baselines")]
DIVIDERS = [name for name in BASELINES if name != "tree"]
SAVED = toy.FOLDER / "baselines"
ANSWERS = json.loads((SAVED / "v1.json").read_text(encoding="utf-8"))
ODD = ["a", "t", "ж", "tttt", "aaaa", "tжa", "tan" * 85, "t" * 256, "a" + "t" * 254 + "a"]
FRENCH = ["p a . t R §", "s 8 i . v @", "a R . b R §", "j a x"]


def model_of(method, **options):
    if method == "tree":
        return sba.Pronouncer(toy.LINES, method, mode="series", lookup=False, **options)
    return sba.Syllabifier(toy.LINES, method, lookup=False, **options)


@pytest.mark.filterwarnings("ignore:the symbol")
@pytest.mark.parametrize("method", DIVIDERS)
@pytest.mark.parametrize("job", [LETTERS, PHONEMES])
@pytest.mark.parametrize("lexicon", [[example("a")], random_examples(60, seed=0)])
def test_there_is_always_an_answer(method, job, lexicon):
    model = trained(method, lexicon, job)
    assert model.predict([]) == model.divide([]) == []
    for word, guesses in zip(ODD, model.predict(ODD, 3), strict=True):
        found = [guess.boundaries for guess in guesses]
        assert 1 <= len(set(found)) == len(found) <= 3
        assert all(list(cuts) == sorted(set(cuts) & set(range(1, len(word)))) for cuts in found)
        assert 0 <= sum(guess.probability or 0 for guess in guesses) <= 1 + 1e-6


def test_the_trees_name_a_letter_that_they_lack():
    model = trained("tree", [Example("at", sounds=(("A",), ("T",)))], Job("pronounce"))
    (guess,) = model.predict(["taж"], 5)[0]
    assert guess.sounds == (("T",), ("A",), ())
    assert "'ж'" in guess.fallback


@pytest.mark.parametrize("method", BASELINES)
def test_a_saved_model_answers_alike(method, tmp_path):
    model = model_of(method)
    model.save(tmp_path / "model.sba")
    loaded = type(model).load(tmp_path / "model.sba")
    for word in toy.new_words(10):
        assert loaded.analyze(word, 3) == model.analyze(word, 3)


@pytest.mark.parametrize("name", ANSWERS)
def test_files_of_version_1_still_answer(name):
    model = (sba.Pronouncer if "-tree-" in name else sba.Syllabifier).load(SAVED / name)
    for word, (boundaries, phonemes, score) in ANSWERS[name].items():
        (best,) = model.analyze(word)
        assert best.boundaries == (None if boundaries is None else tuple(boundaries))
        assert (best.phonemes, best.score) == (phonemes, pytest.approx(score))


def test_every_baseline_has_a_saved_file():
    assert all(any(f.startswith(f"v1-{name}-") for f in ANSWERS) for name in BASELINES)


@pytest.mark.parametrize("method", BASELINES)
def test_a_damaged_state_is_refused_or_harmless(method):
    model = model_of(method)
    job, options, state = (
        model._engine.settings.job,
        model._engine.settings.options,
        model._engine.method.dump(),
    )
    chance = random.Random(0)
    for name, data in state.arrays.items():
        refusals = 0
        for value in (None, -1, 0, 1, 40, 2**31 - 1) if len(data) else ():
            changed = np.frombuffer(data, "<i4").copy()
            changed[chance.randrange(len(changed))] = value or 0
            arrays = {**state.arrays, name: memoryview(changed[value is None :].tobytes())}
            try:
                restored = find_method(method).restore(Payload(state.meta, arrays), job, options)
            except ValueError:
                refusals += 1
            else:
                assert all(restored.predict(["normal", "xq"], 2, boundaries=[(3,), ()]))
        assert refusals or not len(data), name
    for name in state.meta:
        with pytest.raises((ValueError, TypeError, KeyError)):
            find_method(method).restore(
                Payload({**state.meta, name: [7]}, state.arrays), job, options
            )


def test_a_tree_with_a_loop_is_refused():
    model = model_of("tree")
    state = model._engine.method.dump()
    yes = np.frombuffer(state.arrays["yes"], "<i4")
    state.arrays["yes"] = memoryview(np.arange(len(yes), dtype="<i4").tobytes())
    with pytest.raises(ValueError, match="loop"):
        find_method("tree").restore(
            state, model._engine.settings.job, model._engine.settings.options
        )


@pytest.mark.parametrize("method", BASELINES)
def test_training_and_evaluating_on_the_command_line(method, tmp_path, capsys):
    task = "pronounce" if method == "tree" else "syllabify"
    common, path = ["--lexicon", str(toy.PATH), "--task", task, "--method", method], tmp_path / "m"
    assert not main(["train", *common, "--output", str(path)])
    capsys.readouterr()
    assert not main([task, "--model", str(path), "sandit"])
    assert capsys.readouterr().out.startswith("sandit\t")
    assert not main(["evaluate", *common, "--folds", "2", "--json"])
    (result,) = json.loads(capsys.readouterr().out)
    assert (result["method"], result["words"]) == (
        method,
        len({line.split()[0] for line in toy.LINES}),
    )


@pytest.mark.parametrize(
    ("method", "name", "value"),
    [
        ("sonority", "distance", 9),
        ("sonority", "filters", "no"),
        ("sonority", "sonority", "plosive: p"),
        ("sonority", "sonority", 3),
        ("svm-hmm", "window", 4),
        ("svm-hmm", "tags", "bio"),
        ("svm-hmm", "cost", float("nan")),
        ("pcfg-cv", "frequencies", "often"),
        ("scrf", "features", "trigram"),
        ("scrf", "features", ""),
        ("scrf", "variants", 10),
        ("scrf", "undivided", 5),
        ("syllable-hmm", "smoothing", -1),
        ("tree", "leaf", 0),
    ],
)
def test_a_bad_option_is_named(method, name, value):
    with pytest.raises(UsageError, match=name.removesuffix("s")):
        model_of(method, **{name: value})


def test_what_a_baseline_cannot_do_is_refused():
    with pytest.raises(UsageError, match="number of syllables"):
        model_of("scrf").syllabify("sandit", count=3)
    with pytest.raises(UsageError, match="infers no syllables"):
        sba.Pronouncer(toy.LINES, "tree", mode="parallel")
    with pytest.raises(LexiconError, match="none is divided"):
        sba.Syllabifier(toy.SPOKEN, "syllable-hmm")
    with pytest.raises(LexiconError, match="one vowel in each"):
        sba.Syllabifier(["t-ata"], "pcfg-cv")
    with pytest.raises(LexiconError, match="no symbol of the lexicon is a vowel"):
        sba.Syllabifier(["かた-な"], "maxonset")


def test_another_notation_is_given_and_an_unknown_symbol_named():
    with pytest.raises(LexiconError, match=r"'8'.*'§'.*--vowels"):
        sba.Syllabifier(FRENCH, "legality", phonemes=True)
    given = {"phonemes": True, "vowels": "a i § @"}
    with pytest.raises(LexiconError, match="'8' is of unknown sonority"):
        sba.Syllabifier(FRENCH, "sonority", **given, sonority="rhotic: R")
    for sonority in ("rhotic: R; glide: 8", {"rhotic": "R", "glide": "8"}):
        model = sba.Syllabifier(FRENCH, "sonority", **given, sonority=sonority)
        assert model.syllabify("a R t R § p 8 i") == ["a R", "t R §", "p 8 i"]
    with pytest.warns(SbaWarning, match="'%' is unknown"):
        assert model.analyze("a % a")[0].source == "fallback"


@pytest.mark.parametrize("method", ["legality", "sonority", "scrf"])
def test_some_methods_need_no_divided_word(method):
    model = sba.Syllabifier(sba.Lexicon(toy.SPOKEN), method, phonemes=True)
    assert model.syllabify("S AE1 M B AH0") == ["S AE1 M", "B AH0"]


def test_unsupervised_training_ignores_the_divisions():
    lexicon = random_examples(80, seed=1)
    bare = [Example(e.symbols) for e in lexicon]
    assert trained("scrf", lexicon, supervised=False).dump() == trained("scrf", bare).dump()


@pytest.mark.parametrize("method", ["scrf", "syllable-hmm"])
def test_undivided_words_come_from_a_list_or_a_file(method, tmp_path):
    words, path = toy.new_words(40), tmp_path / "words.txt"
    path.write_text("\n".join(words).upper() + "\n\n", encoding="utf-8")
    listed, filed = model_of(method, undivided=words), model_of(method, undivided=path)
    assert (
        listed._engine.method.dump()
        == filed._engine.method.dump()
        != model_of(method)._engine.method.dump()
    )
    filed.save(tmp_path / "model.sba")
    path.unlink()
    loaded = sba.Syllabifier.load(tmp_path / "model.sba")
    assert loaded.syllabify_many(words) == listed.syllabify_many(words)


def test_ablated_features_have_no_weight():
    weights = trained("scrf", random_examples(80, seed=1), features="bigram,legality").weights
    assert np.flatnonzero(weights).tolist() == [0, 3, 4]


def test_the_least_certain_words_get_a_second_variant():
    lexicon, words = (
        random_examples(1200, seed=1),
        [e.symbols for e in random_examples(400, seed=2)],
    )
    every = trained("scrf", lexicon, variants=1).predict(words, 5)
    assert every == trained("scrf", lexicon).predict(words, 2)
    assert {len(guesses) for guesses in trained("scrf", lexicon, variants=0).predict(words, 5)} == {
        1
    }
    gaps = {1: [], 2: []}
    for some, both in zip(
        trained("scrf", lexicon, variants=0.2).predict(words, 5), every, strict=True
    ):
        if len(both) == 2:
            gaps[len(some)].append(both[0].score - both[1].score)
    assert max(gaps[2]) < min(gaps[1])
    assert len(gaps[2]) / len(words) == pytest.approx(0.2, abs=0.08)


def test_the_rules_need_no_numba_and_the_others_name_the_extra():
    script = """if True:
        import sys, sba
        assert "numba" not in sys.modules
        sys.modules["numba"] = None
        print(sba.Syllabifier(["ab-nor-mal"], "sonority").syllabify("matron"))
        sba.Syllabifier(["ab-nor-mal"], "scrf")
    """
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "['ma', 'tron']\n"
    assert 'pip install ".[baselines]"' in done.stderr
