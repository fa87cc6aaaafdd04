"""The worked examples and the figures of the baselines' papers."""

import math
import warnings

import numpy as np
import pytest
from baseline_tools import LETTERS, PHONEMES, example, examples, shown, trained

from sba.evaluation.protocols import fold_splits
from sba.evaluation.trials import run_method
from sba.lexicon.lexicon import Lexicon
from sba.methods.baselines.counting import Bigrams, Katz, good_turing
from sba.methods.baselines.pcfg import TreebankGrammar
from sba.methods.baselines.scrf_features import FEATURES, Features
from sba.methods.baselines.structure import Inventory, syllables_of
from sba.methods.baselines.svm_hmm import BREAK_TAGS, ONC_TAGS, tags_of

ENGLISH = examples("skju mɪt dɪm tɪp nɛt prɪnt strɛŋθs ə")
GERMAN = PHONEMES._replace(vowels=("O", "@", "U"))
FORDERUNG = tuple("fORd@RUN")


def division(method, word):
    return shown(word, method.divide([tuple(word)])[0])


@pytest.mark.parametrize(
    ("method", "divided"),
    [
        ("maxonset", "ə-dmɪt"),
        ("maxonset", "vɪ-ntnər"),
        ("legality", "əd-mɪt"),
        ("legality", "ə-skju"),
        ("legality", "vɪnt-nər"),
        ("sonority", "vɪn-tɪʤ"),
        ("sonority", "vɪnt-nər"),
        ("sonority", "ə-skju"),
        # The errors of Bartlett's Figure 4.
        ("sonority", "tu-θek"),
        ("sonority", "pæ-sports"),
        ("sonority", "nor-θist"),
        ("sonority", "dɪ-splizd"),
        ("sonority", "dɪ-skoz"),
    ],
)
def test_bartletts_words(method, divided):
    assert division(trained(method, ENGLISH), divided.replace("-", "")) == divided


def test_the_distance_the_filters_and_the_provision_for_s():
    english, general = trained("sonority", ENGLISH), trained("sonority", ENGLISH, filters=False)
    legal, filtered = (
        ["pr", "vj", "ʃr", "kw", "mj"],
        ["pw", "bw", "fw", "vw", "tl", "dl", "θl", "vr", "zw", "ʃl", "ʧr"],
    )
    for onset in [*legal, *filtered, "pn", "sk", "str", "sb", "ml"]:
        assert english.is_legal(tuple(onset)) == (onset in [*legal, "sk", "str"]), onset
        assert general.is_legal(tuple(onset)) == (onset in legal + filtered), onset
    assert trained("sonority", ENGLISH, distance=1).is_legal(tuple("pn"))


def test_numbered_tags():
    inventory = Inventory.of([e.symbols for e in ENGLISH], PHONEMES)
    strengths = [ONC_TAGS[tag] for tag in tags_of(example("strɛŋθs"), inventory)]
    assert strengths == ["O1", "O2", "O3", "N1", "C1", "C2", "C3"]
    immorally = [BREAK_TAGS[tag] for tag in tags_of(example("im-mor-al-ly"), None)]
    assert " ".join(immorally) == "N1 B N1 N2 B N1 B N1 N2"


def test_the_structure_grammar_gives_forderung_mullers_six_analyses():
    grammar = trained("pcfg-structure", examples("fOR-d@-RUN fOR-d@-RUN fRORd-UN Rd@-O"), GERMAN)
    found = [shown(FORDERUNG, guess.boundaries) for guess in grammar.predict([FORDERUNG], 99)[0]]
    assert found[0] == "fOR-d@-RUN"
    assert sorted(found) == sorted(
        f"{start}{end}" for start in ("fO-Rd", "fOR-d", "fORd-") for end in ("@R-UN", "@-RUN")
    )


def test_mullers_treebank_rules_give_her_two_analyses():
    # The rules (3.2) to (3.6). The last is printed as 0.0002, so it lies below 0.0003.
    rules = {"fOR": 0.0012, "d@": 0.0075, "d@R": 0.0050, "RUN": 0.0020, "UN": 0.00028, "x": 0.984}
    counts = {("Syl", *syllable): share for syllable, share in rules.items()}
    (found,) = TreebankGrammar({**counts, ("Word", "Syl", "Syl", "Syl"): 1}).predict([FORDERUNG], 9)
    assert [shown(FORDERUNG, guess.boundaries) for guess in found] == ["fOR-d@-RUN", "fOR-d@R-UN"]
    assert [guess.probability for guess in found] == pytest.approx([0.9153, 0.0846], abs=1e-3)


def test_rules_are_counted_by_position():
    counts = trained("pcfg-positional", examples("fOR-d@-RUN dROf"), GERMAN).counts
    for rule in (
        "Word Syl.one",
        "Word Syl.ini Syl",
        "Syl Syl.fin",
        "Syl.one Onset.one Rhyme.one",
        "Onset.one On.one.1 On.one.2",
        "On.ini.1 f",
        "Nucleus.ini O",
        "Coda.ini Cod.ini.1",
        "Cod.ini.1 R",
        "On.med.1 d",
    ):
        assert counts[tuple(rule.split())] == 1


def test_token_frequencies_count_only_when_asked_for():
    lexicon = [*examples("at-a at-a"), example("a-ta", weight=50)]
    assert division(trained("pcfg-treebank", lexicon), "ata") == "at-a"
    assert division(trained("pcfg-treebank", lexicon, frequencies=True), "ata") == "a-ta"


def rogova(before, syllable, lexicon="stɪk-sɪks tɪk-tɪn tɪk-tɪn"):
    words = examples(lexicon)
    inventory = Inventory.of([e.symbols for e in words], PHONEMES)
    features = Features.count(inventory, [syllables_of(*e[:2]) for e in words], [tuple("plænd")])
    (row,) = features.values([(), tuple(before), tuple(syllable)], np.array([1]), np.array([2]))
    return dict(zip(FEATURES, row, strict=True))


def test_rogovas_principles():
    for syllable, value in (("pland", 0), ("ktabj", -1)):
        assert rogova("a", syllable)["onset-sonority"] == value
        assert rogova("a", syllable)["coda-sonority"] == value
    for syllable, value in (("staks", 0), ("pland", 0), ("nsaln", -1)):
        assert rogova("a", syllable)["onset-legality"] == value
        assert rogova("a", syllable)["coda-legality"] == value
    splits = [rogova("a" + "kstb"[:k], "kstb"[k:] + "a")["maxonset"] for k in range(5)]
    assert splits == [0, -0.25, -0.5, -0.75, -1]
    assert rogova("a", "a")["maxonset"] == 0


def test_rogovas_statistics():
    assert rogova("ak", "sa")["cluster"] == pytest.approx(math.log(1 / 3))
    assert rogova("ab", "sa")["cluster"] == pytest.approx(math.log(1 / 2))  # of two splits seen
    assert rogova("a", "tɪk")["syllable"] == pytest.approx(math.log(2 / 4))
    assert rogova("a", "bɪk")["syllable"] == pytest.approx(math.log(1 / 4))  # of four syllables
    assert rogova("a", "tu")["syllable"] == pytest.approx(-16.118, abs=1e-3)


def test_good_turing_discounts_as_katz_does():
    counts = np.array([1] * 20 + [2] * 6 + [3] * 2 + [9], float)
    common = 3 * 2 / 20
    expected = [(2 * 6 / 20 - common) / (1 - common), (3 * 2 / 12 - common) / (1 - common), 1, 1]
    assert good_turing(counts, 2)[[0, 20, 26, 28]] == pytest.approx(expected)


def test_katz_probabilities_add_up_and_an_unknown_syllable_counts_once():
    ranks = np.random.default_rng(0).zipf(1.4, (600, 2)).tolist()
    bigrams = Bigrams.count([(str(rank),) for rank in word] for word in ranks)
    katz, known = Katz(bigrams), np.arange(bigrams.size - 1)
    assert good_turing(bigrams.pairs.values, 7).min() < 1
    for context in range(bigrams.size):
        total = np.exp(katz.scores(np.full(len(known), context), known)).sum()
        assert total == pytest.approx(1)
    unknown = np.array([bigrams.size - 1])
    assert katz.scores(unknown, unknown) == pytest.approx(math.log(1 / 1800))


def test_sharmans_loophole():
    model = trained("syllable-hmm", examples("tel-e-phone top-hat loop key-hole loo"), LETTERS)
    assert division(model, "loophole") == "loop-hole"
    assert division(model, "telephone") == "tel-e-phone"
    assert model.predict(["loophole"])[0][0].fallback is None
    assert "no sequence" in model.predict(["loopholes"])[0][0].fallback


@pytest.fixture(scope="module")
def nettalk(reference_data):
    with warnings.catch_warnings(action="ignore"):
        return list(Lexicon.read(reference_data / "nettalk.data").without_homographs())


@pytest.mark.parametrize(
    ("method", "job", "published"),
    [
        ("maxonset", PHONEMES, 33.64),
        ("sonority", PHONEMES, 52.80),
        ("legality", PHONEMES, 53.08),
        ("svm-hmm", PHONEMES, 92.99),
        ("svm-hmm", LETTERS, 81.75),
    ],
)
def test_bartletts_figures_on_nettalk(nettalk, method, job, published):
    trial, _ = run_method(list(fold_splits(nettalk, job, 10, [(0, 1, 2)])), job, method, {}, False)
    assert 100 * trial.column("is_right").mean() == pytest.approx(published, abs=1.5)
