"""The compiled classic method against its plain Python twin, and against the papers' examples."""

import random
from collections import Counter
from itertools import pairwise

import pytest
import twin

import sba
from sba import limits
from sba.lexicon.entries import Entry
from sba.lexicon.reading import read_file
from sba.methods import Example, Job
from sba.methods.analogy.classic import Classic
from sba.methods.examples import examples_of

JOBS = {
    "letters": Job("syllabify"),
    "phonemes": Job("syllabify", phonemes=True),
    **{mode: Job("pronounce", mode=mode) for mode in ("plain", "perfect", "parallel")},
}
CODES = [f"{bits:05b}" for bits in range(1, 32)]
EVERY = 10**6

each_job = pytest.mark.parametrize("job", JOBS.values(), ids=JOBS)
each_matching = pytest.mark.parametrize("matching", ["full", "partial"])


def random_examples(job, seed, count, alphabet="abc", longest=6):
    """Words over few symbols, so that they share much and disagree often."""
    chance = random.Random(seed)
    examples = []
    for _ in range(count):
        word = "".join(chance.choices(alphabet, k=chance.randint(1, longest)))
        boundaries = tuple(place for place in range(1, len(word)) if chance.random() < 0.35)
        sounds = [chance.choice([(s.upper(),)] * 4 + [(), ("K", "S")]) for s in word]
        symbols = tuple(f"{s}1" for s in word) if job.phonemes else word
        examples.append(Example(symbols, boundaries, tuple(sounds)))
    return examples


def train(examples, job, **options):
    return Classic.train(examples, job, {**Classic.defaults, **options}, False)


def given(job, words):
    """The `boundaries` argument for some words."""
    return [word.boundaries for word in words] if job.mode == "perfect" else None


def explain(method, word):
    boundaries = word.boundaries if method.job.mode == "perfect" else None
    return method.explain(word.symbols, EVERY, boundaries).candidates


def survey(method, words, **arguments):
    inputs = [word.symbols for word in words]
    return method.survey(inputs, CODES, boundaries=given(method.job, words), **arguments)


def path_of(candidate):
    return tuple(twin.Arc(*match[:4]) for match in candidate.matches)


def output_of(job, word, guess):
    boundaries = word.boundaries if job.mode == "perfect" else guess.boundaries
    return twin.encode(job, word.symbols, boundaries, guess.sounds)[1]


def twin_lattice(job, examples, word, matching="full"):
    """The twin's arcs for a word, and the size of its input."""
    sequence = twin.encode(job, *word[:3])[0]
    entries = [twin.encode(job, *example[:3]) for example in examples]
    return twin.lattice(sequence, entries, matching == "partial"), len(sequence)


def comparable(job, examples, words, matching="full"):
    """The words that have few enough paths to compare in pairs, with those and all their arcs."""
    found = []
    for word in words:
        arcs, size = twin_lattice(job, examples, word, matching)
        if 0 < len(paths := twin.shortest_paths(arcs, size)) <= 80:
            found.append((word, paths, arcs))
    assert sum(len(paths) > 1 for _, paths, _ in found) >= 3
    return found


@each_job
@each_matching
@pytest.mark.parametrize("seed", range(3))
def test_lattice_paths_points_and_winners_are_the_twins(job, matching, seed):
    examples = random_examples(job, seed, 30 + 30 * seed)
    method = train(examples, job, matching=matching)
    for word, paths, arcs in comparable(job, examples, random_examples(job, 9, 25), matching):
        points = twin.points(paths)
        found = [(path_of(c), tuple(c.scores.values())) for c in explain(method, word)]
        assert sorted(found) == sorted(zip(paths, points, strict=True))
        [result] = survey(method, [word], outputs=True)
        assert (result.arcs, result.paths) == (len(arcs), len(paths))
        outputs = [twin.output(path) for path in paths]
        assert sorted(output_of(job, word, g) for g in result.outputs) == sorted(set(outputs))
        for code, choice in zip(CODES, result.choices, strict=True):
            scores = twin.fused(points, code)
            best = {out for out, s in zip(outputs, scores, strict=True) if s == max(scores)}
            assert output_of(job, word, result.guesses[choice]) in best


@each_job
@pytest.mark.parametrize(
    "options",
    [{}, {"fusion": "sum"}, *({"scoring": name} for name in ("sum", "product", "total-product"))],
    ids=str,
)
def test_guesses_are_ranked_by_the_twins_scores(job, options):
    examples = random_examples(job, 4, 60)
    method = train(examples, job, strategies="11010", **options)
    for word, paths, _ in comparable(job, examples, random_examples(job, 5, 15)):
        scores = twin.scores(paths, "11010", **options)
        best = {twin.output(path): score for score, path in sorted(zip(scores, paths, strict=True))}
        [guesses] = method.predict([word.symbols], EVERY, boundaries=given(job, [word]))
        assert {output_of(job, word, guess): guess.score for guess in guesses} == best
        assert [guess.score for guess in guesses] == sorted(best.values(), reverse=True)
        assert method.predict([word.symbols], boundaries=given(job, [word])) == [guesses[:1]]
        if job.task == "syllabify":
            assert method.divide([word.symbols]) == [guesses[0].boundaries]


@each_job
@each_matching
@pytest.mark.parametrize("alphabet", ["ab", "abcdefg"])
def test_leaving_a_word_out_is_really_removing_it(job, matching, alphabet):
    examples = random_examples(job, 6, 40, alphabet)
    own = [[other for other in examples if other.symbols == word.symbols] for word in examples]
    assert max(map(len, own)) > 1
    method = train(examples, job, matching=matching)
    results = survey(method, examples, left_out=own, outputs=True)
    for word, result in zip(examples, results, strict=True):
        rest = [other for other in examples if other.symbols != word.symbols]
        assert [result] == survey(train(rest, job, matching=matching), [word], outputs=True)


@each_job
def test_the_order_of_the_lexicon_does_not_matter(job):
    examples = random_examples(job, 7, 60, "abcde")
    words = random_examples(job, 8, 200, "abcdef", longest=8)
    expected = survey(train(examples, job), words)
    random.Random(0).shuffle(examples)
    assert survey(train(examples, job), words) == expected
    assert survey(train(examples[:20], job).extended(examples[20:]), words) == expected


def test_threads_do_not_matter():
    job = JOBS["letters"]
    entries = [Entry(*example[:2]) for example in random_examples(job, 1, 300, "abcde")]
    model = sba.Syllabifier(entries, "classic", lookup=False)
    words = [example.symbols for example in random_examples(job, 2, 6000, "abcde", longest=9)]
    assert model.syllabify_many(words, threads=3) == model.syllabify_many(words)


@pytest.mark.parametrize("job", [JOBS["letters"], JOBS["plain"]], ids=["letters", "plain"])
def test_hundreds_of_symbols_and_labels_stay_apart(job):
    # Their code points agree in the low byte, and some lie beyond 16 bits.
    alphabet = [chr(0x4E00 + 256 * k) for k in range(60)] + [chr(0x20000 + k) for k in range(300)]
    groups = ["".join(alphabet[k : k + 3]) for k in range(0, len(alphabet), 3)]
    examples = [e for k, group in enumerate(groups) for e in random_examples(job, k, 14, group, 4)]
    assert len({symbol for example in examples for symbol in example.symbols}) > 256
    method = train(examples, job)
    words = [w for group in groups[::15] for w in random_examples(job, 999, 4, group, 4)]
    for word, paths, _ in comparable(job, examples, words):
        assert sorted(map(path_of, explain(method, word))) == sorted(paths)


@each_job
def test_a_word_without_a_complete_path_gets_the_fewest_bridges(job):
    # `e` is known only as a word of its own, and `z` not at all.
    examples = random_examples(job, 3, 15, "abcd") + random_examples(job, 3, 1, "e", longest=1)
    method = train(examples, job)
    reasons = Counter()
    for word in random_examples(job, 4, 60, "aabbccddez", longest=5):
        arcs, size = twin_lattice(job, examples, word)
        needed = twin.fewest_bridges(arcs, size)
        for candidate in explain(method, word)[:20]:
            bridges = [arc for arc in path_of(candidate) if arc not in arcs]
            assert [(arc.end - arc.start, arc.frequency) for arc in bridges] == [(1, 1)] * needed
            assert all(a.end == b.start for a, b in pairwise(candidate.matches))
            assert (candidate.guess.fallback is None) == (needed == 0)
            reasons[candidate.guess.fallback] += 1
    assert set(reasons) == {None, "no complete path", "unknown symbol"}


@each_job
def test_beyond_the_limit_of_paths_the_largest_product_wins(job, monkeypatch):
    examples = random_examples(job, 2, 60)
    method = train(examples, job)
    for word, paths, _ in comparable(job, examples, random_examples(job, 3, 20)):
        monkeypatch.setattr(limits, "MAX_PATHS", len(paths))
        assert explain(method, word)[0].guess.fallback is None
        monkeypatch.setattr(limits, "MAX_PATHS", len(paths) - 1)
        [candidate] = explain(method, word)
        assert candidate.guess.fallback == "too many paths"
        assert path_of(candidate) in paths
        assert twin.product(path_of(candidate)) == max(map(twin.product, paths))


def test_the_longest_word_with_countless_paths_is_answered():
    job = JOBS["letters"]
    method = train(random_examples(job, 0, 200, "ab", longest=5), job)
    word = Example("".join(random.Random(0).choices("ab", k=limits.MAX_WORD_SYMBOLS)))
    [result] = survey(method, [word])
    assert result.paths > limits.MAX_PATHS == 1_000_000
    assert [guess.fallback for guess in result.guesses] == ["too many paths"]


@pytest.fixture(scope="module")
def nettalk(reference_data):
    return sba.Lexicon(read_file(reference_data / "nettalk.data").entries).without_homographs()


def test_longevity_has_the_six_paths_and_points_of_marchand_and_damper(nettalk):
    job = JOBS["plain"]
    examples = [e for e in examples_of(nettalk, job) if e.symbols != "longevity"]
    candidates = explain(train(examples, job, strategies="11010"), Example("longevity"))
    found = [
        (
            "".join(twin.output(path_of(candidate))[1:-1]),
            [match.frequency for match in candidate.matches],
            [match.end - match.start for match in candidate.matches],
            list(candidate.scores.values()),
        )
        for candidate in candidates
    ]
    published = [
        ("lcGgEvxti", [1, 11, 2], [4, 1, 5], [3, 2, 2.5, 6, 2.5]),
        ("lcGg-vxti", [1, 24, 22], [5, 1, 4], [6, 2, 2.5, 2.5, 2.5]),
        ("lcGg-vIti", [1, 2, 2], [5, 2, 3], [1, 5, 2.5, 1, 2.5]),
        ("lanJEvxti", [2, 9, 2], [3, 2, 5], [4, 5, 5.5, 4.5, 5.5]),
        ("lonJEvxti", [1, 9, 2], [3, 2, 5], [2, 5, 2.5, 2.5, 2.5]),
        ("lanJEvxti", [2, 80, 2], [4, 1, 5], [5, 2, 5.5, 4.5, 5.5]),
    ]
    assert sorted(found) == sorted(published)
    assert found[0] == published[3]


def test_the_parallel_model_has_the_papers_largest_lattices(nettalk):
    job = JOBS["parallel"]
    examples = examples_of(nettalk, job)
    words = [e for e in examples if e.symbols in ("caoutchouc", "eisteddfod")]
    results = survey(train(examples, job), words, left_out=[[word] for word in words])
    assert [result.paths for result in results] == [122_316, 41_208]
