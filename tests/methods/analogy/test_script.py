"""Scripts whose letters are not the units of speech, or not in its order."""

import pickle
import random
import unicodedata

import pytest

import sba
from sba.methods.analogy.script import Script

pytestmark = pytest.mark.filterwarnings("error::sba.SbaWarning")


def hangul(chance, size):
    """A word of random blocks, with a phoneme for each jamo and a boundary after each block."""
    blocks = [chr(0xAC00 + chance.randrange(11172)) for _ in range(size)]
    said = (" ".join(f"p{ord(j):x}p" for j in unicodedata.normalize("NFD", b)) for b in blocks)
    return "".join(blocks), " . ".join(said)


@pytest.fixture(scope="module")
def korean():
    chance = random.Random(0)
    rows = (hangul(chance, chance.randint(1, 3)) for _ in range(400))
    return [f"{word}\t{'-'.join(word)}\t{said}" for word, said in rows]


def test_blocks_that_the_lexicon_lacks_are_read_by_their_parts(korean):
    chance = random.Random(1)
    trained = sba.Pronouncer(korean)
    for model in (trained, pickle.loads(pickle.dumps(trained))):
        for word, said in (hangul(chance, 3) for _ in range(20)):
            assert model.pronounce(word) == said.replace(" . ", " ").split()


def test_pieces_join_back_to_the_blocks(korean):
    model = sba.Pronouncer(korean, mode="parallel")
    word, _ = hangul(random.Random(2), 4)
    assert model.analyze(word)[0].syllables == list(word)
    given = sba.Pronouncer(korean, mode="perfect").pronounce(list(word))
    assert given == model.pronounce(word)
    assert str(model.explain(word)).startswith(word)


def test_an_added_word_is_taken_apart_too(korean):
    model = sba.Pronouncer(korean)
    word, said = hangul(random.Random(3), 4)
    phonemes = ["new", *said.replace(" . ", " ").split()[1:]]
    model.add(f"{word}\t{' '.join(phonemes)}")
    assert model.pronounce(word + "가")[: len(phonemes)] == phonemes


def test_accents_that_are_letters_of_their_own_stay_composed():
    chance = random.Random(4)
    sounds = {"a": "a", "á": "o", "e": "e", "é": "u", "k": "k", "t": "t"}
    words = ["".join(chance.choices(list(sounds), k=5)) for _ in range(400)]
    model = sba.Pronouncer([f"{word}\t{' '.join(map(sounds.get, word))}" for word in words])
    assert model._engine.method.script == Script()


@pytest.mark.parametrize(
    ("script", "word", "rewritten"),
    [
        (Script(vowels_moved=True), "เมฆไป", "มเฆปไ"),
        (Script(decomposed=True, tones_moved=True), "bàn ghế", "ban\u0300 ghe\u0302\u0301"),
        (Script(decomposed=True), "한" * 100, "한" * 100),
    ],
)
def test_rewriting(script, word, rewritten):
    assert script.rewrite(word) == rewritten
    assert script.starts(word)[-1] == len(rewritten)


def test_phrases_are_learned_whole_where_the_lexicon_has_many():
    chance = random.Random(5)
    words = ["".join(chance.choices("aikst", k=4)) for _ in range(200)]
    pairs = [chance.sample(words, 2) for _ in range(100)]
    lines = [f"{word}\t{' '.join(word.upper())}" for word in words]
    lines += [f"{a} {b}\t{' '.join(f'{a}_{b}'.upper())}" for a, b in pairs]
    model = sba.Pronouncer(lines)
    assert model.pronounce("kista sitak") == list("KISTA_SITAK")
