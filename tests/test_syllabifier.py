import random
import unicodedata

import pytest
import toy

import sba
from sba.lexicon.entries import Entry, fold
from sba.models.spelling import folded


@pytest.fixture(scope="module")
def model():
    return sba.Syllabifier(toy.DIVIDED, "classic")


@pytest.fixture(scope="module")
def learned():
    return sba.Syllabifier(toy.DIVIDED)


@pytest.mark.parametrize(
    "divided",
    [
        "AB|NOR|MAL",
        "Win|ter-|gar|den",
        "win|ter |gar|den",
        "win|ter – |(gar|den)",
        "“Nor|mal!”",
        " nor|mal ",
        "sis|ter's",
        "sis|ter’s",
        "nór|mal",
        "no\u0301r|mal",
        "da\u0301|ta",
        "2014",
        "3.14",
        "1,000,000",
        "nor|mal19",
        "nor|mal-|19",
        "日本語",
        "👩‍👩‍👧",
        "...",
    ],
)
def test_divides_words_as_they_are_written(model, divided):
    assert model.syllabify(divided.replace("|", "")) == divided.split("|")


def test_pieces_of_any_string_join_back(model):
    chance = random.Random(0)
    stock = [*"abnorteABN'’-  19.İıßẞΣςéÉ\u0301\u0307\u200d\0\t\nﬁ한\u1112\u1161😀\ud800", "ter"]
    words = ["".join(chance.choices(stock, k=chance.randint(1, 12))) for _ in range(3000)]
    for word, pieces in zip(words, model.syllabify_many(words), strict=True):
        assert "".join(pieces) == word
        assert all(pieces)
        assert not any(unicodedata.combining(piece[0]) for piece in pieces[1:])
        assert pieces == model.analyze(word)[0].syllables


def test_folding_by_places_agrees_with_fold():
    for word in ("İSTANBUL", "ΟΔΟΣ", "Cafe\u0301s", "\u1112\u1161\u11ab\u1100\u1173", "It’s"):
        text, places = folded(word)
        assert (text, len(places)) == (fold(word), len(text))


@pytest.mark.parametrize("entry", ["мо-ло-ко", "ο-δός", "é-té", "한-글", "𐐨𐐩-𐐪", "नम-स्ते"])
def test_the_compiled_look_up_agrees_with_the_plain_one_in_any_script(entry):
    model = sba.Syllabifier([entry, "ab-c"], "classic")
    for form in (entry, entry.upper(), unicodedata.normalize("NFD", entry)):
        word = form.replace("-", "")
        (analysis,) = model.analyze(word)
        assert model.syllabify(word) == analysis.syllables == form.split("-")
        assert analysis.source == "lexicon"


def test_sources(model):
    sources = [model.analyze(word)[0].source for word in ("normal", "batter", "batжer", "qqq")]
    assert sources == ["lexicon", "analogy", "fallback", "fallback"]


def test_look_up_can_be_turned_off():
    model = sba.Syllabifier(toy.DIVIDED, "classic", lookup=False)
    assert model.analyze("normal")[0].source == "analogy"


def test_variants_share_the_probability_by_weight():
    entries = [Entry("record", (3,), weight=1), Entry("record", (2,), weight=3)]
    model = sba.Syllabifier(entries, "classic")
    assert model.syllabify("record") == ["re", "cord"]
    assert [a.probability for a in model.analyze("record", 5)] == [0.75, 0.25]
    assert len(model.analyze("record", pmass=0.75)) == 1


def test_a_long_word_is_refused_by_name(model):
    assert "".join(model.syllabify("e\u0301" * 256)) == "e\u0301" * 256
    with pytest.raises(sba.SbaError, match=r"'babab.*258 symbols; the limit is 256"):
        model.syllabify_many([*toy.new_words(100), "ba" * 129], threads=2)


@pytest.mark.parametrize("word", ["bannermarket", "Banner-marketer", "normal"])
def test_a_known_count_is_kept(learned, word):
    for count in (3, 4):
        assert len(learned.syllabify(word, count=count)) == count


def test_an_impossible_count_is_warned_of(learned):
    with pytest.warns(sba.SbaWarning, match="'cat' cannot be held to a count of 9"):
        assert "".join(learned.syllabify("cat", count=9)) == "cat"


def test_pmass_takes_the_fewest_answers_that_reach_it(learned):
    shares = [a.probability for a in learned.analyze("oboeia", pmass=0.95)]
    assert sum(shares[:-1]) < 0.95 <= sum(shares)
    assert len(learned.analyze("oboeia", 2, pmass=1)) == 2


@pytest.mark.parametrize("method", ["classic", "learned"])
def test_an_added_word_counts_at_once_for_its_relatives(method):
    model = sba.Syllabifier(toy.DIVIDED, method)
    assert model.syllabify("жakuзoter") != ["жa", "ku", "зo", "ter"]
    model.add("жa-ku-зo-tal")
    assert model.syllabify("Жakuзotal") == ["Жa", "ku", "зo", "tal"]
    assert model.syllabify("жakuзoter") == ["жa", "ku", "зo", "ter"]


def test_the_last_added_entry_replaces_the_others():
    model = sba.Syllabifier(toy.DIVIDED, "classic")
    model.add("r-ecord")
    assert [a.syllables for a in model.analyze("record", 5)] == [["r", "ecord"]]
    model.add("reco-rd")
    assert model.syllabify_many(["record", "rabbit"]) == [["reco", "rd"], ["rab", "bit"]]


@pytest.mark.parametrize("bad", ["cat\tK AE1 T", Entry("cat", (7,)), "a--", ""])
def test_a_bad_entry_adds_nothing(bad):
    model = sba.Syllabifier(toy.DIVIDED, "classic")
    with pytest.raises(sba.LexiconError):
        model.add("no-rmal", bad)
    assert model.syllabify("normal") == ["nor", "mal"]


def test_phonemes_come_as_a_list_or_a_string_with_or_without_spaces():
    model = sba.Syllabifier(["t a . tʃ i", "tʃ a . t i", "t i"], "classic", phonemes=True)
    for phonemes in (["t", "a", "tʃ", "i"], "t a tʃ i", "t . a tʃ  i"):
        assert model.syllabify(phonemes) == ["t a", "tʃ i"]
    assert model.syllabify("tatʃi") == ["ta", "tʃi"]
    assert model.analyze("t a q")[0].source == "fallback"


def test_divided_phonemes_teach_the_division_of_spellings():
    model = sba.Syllabifier(["\t".join(line.split("\t")[::2]) for line in toy.LINES], "classic")
    assert model.syllabify_many(["dinner", "garden"]) == [["din", "ner"], ["gar", "den"]]


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda _: sba.Syllabifier([]), sba.LexiconError, "empty"),
        (lambda _: sba.Syllabifier(toy.SPOKEN), sba.LexiconError, "no syllables"),
        (lambda _: sba.Syllabifier(toy.LINES, "magic"), sba.UsageError, "unknown method 'magic'"),
        (lambda _: sba.Syllabifier(toy.LINES, strategies="1"), sba.UsageError, "to classic"),
        (lambda _: sba.Syllabifier(toy.LINES, vowels=""), sba.UsageError, "vowels is empty"),
        (lambda m: m.analyze("a", 0), sba.UsageError, "n must"),
        (lambda m: m.analyze("a", pmass=2), sba.UsageError, "pmass must"),
        (lambda m: m.analyze("batter", pmass=0.5), sba.UsageError, "needs probabilities"),
        (lambda m: m.syllabify("batter", count=2), sba.UsageError, "use learned"),
        (lambda m: m.syllabify_many(["a"], 0), sba.UsageError, "threads must"),
        (lambda m: m.syllabify_many("word"), TypeError, "list of words"),
        (lambda m: m.syllabify(None), TypeError, "not None"),
        (lambda m: m.explain("two words"), sba.SbaError, "one word"),
    ],
)
def test_refusals_name_their_cause(model, call, error, message):
    with pytest.raises(error, match=message):
        call(model)
