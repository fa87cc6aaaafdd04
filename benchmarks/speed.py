"""Speed and memory beside the peers: the same words, in turn, with medians and ratios."""

from functools import partial

import corpora
import peers
import plain_python
import sections
from bench import LETTERS, SOUNDS, Bench, faster, fold_0
from commands import memory, scaling, startup
from espeak import Espeak
from hyphenators import Libhyphen, Pyphen
from timing import alternate, each, timed, walled

import sba
from sba.text.memo import forget

TABLE_1_SAMPLE = 5
"""Plain Python runs on every fifth word."""


def syllables(bench):
    """Dividing unknown words, one thread"""
    pyphen = Pyphen()
    training, words = fold_0(corpora.nettalk_spellings, LETTERS)
    for title, model, unknown in (
        ("English", sba.Syllabifier(), bench.unknown),
        ("classic, NETtalk", sba.Syllabifier(training, "classic"), words),
    ):
        theirs = timed(pyphen.divide, unknown, before=pyphen.forget)
        times = bench.race(timed(model.syllabify_many, unknown), theirs)
        yield faster(title, "Pyphen, uncached", times, len(unknown))
    model = sba.Syllabifier(training, bench.method)
    crf = peers.CRFsuite(peers.trained(peers.CRFsuite, training, LETTERS, bench.args.cache)[0])
    times = bench.race(timed(model.syllabify_many, words), timed(crf.answer, words))
    yield faster("learned, NETtalk", "CRFsuite, with its features", times, len(words))


def sounds(bench):
    """Pronouncing unknown words, one thread"""
    nettalk, cmudict = (fold_0(corpus, SOUNDS) for corpus in (corpora.nettalk, corpora.cmudict))
    english = cmudict[0], bench.unsaid
    for title, model, (training, words) in (
        ("English", sba.Pronouncer(), english),
        ("learned, CMUdict", sba.Pronouncer.load(bench.cmudict_model[1]), cmudict),
        ("classic, NETtalk", sba.Pronouncer(nettalk[0], "classic"), nettalk),
    ):
        words = words[:: max(1, len(words) // 4000)]
        path, _ = peers.trained(peers.Phonetisaurus, training, SOUNDS, bench.args.cache)
        answer = peers.Phonetisaurus(path).answer
        ours, theirs, loading = bench.race(
            timed(model.pronounce_many, words), timed(answer, words), timed(answer, words[:1])
        )
        yield faster(title, "Phonetisaurus, less its loading", (ours, theirs - loading), len(words))


def calls(bench):
    """One call for each known word, caches empty at the start"""
    pyphen = Pyphen()
    words = corpora.known_words(20_000, sba.Syllabifier(), sba.Pronouncer())
    theirs = timed(each, pyphen.dictionary.positions, words, before=pyphen.forget)
    for function in (sba.syllabify, sba.pronounce, sba.count_syllables, sba.hyphenate):
        function("loading")
        times = bench.race(timed(each, function, words, before=forget), theirs)
        yield faster(f"`{function.__name__}`", "Pyphen, uncached", times, len(words))


def sentences(bench):
    """One call for each Wikipedia sentence, caches empty at the start"""
    texts = [row["sentence"] for row in corpora.homograph_rows("sentences.tsv")]
    sba.transcribe("Loading the blorptastical model is not timed.")
    times = bench.race(
        timed(each, sba.transcribe, texts, before=forget), timed(each, Espeak().ipa, texts)
    )
    yield faster("`transcribe`", "eSpeak NG", times, sum(len(text.split()) for text in texts))


def training(bench):
    """Training, one run each"""
    entries, _ = fold_0(corpora.nettalk_spellings, LETTERS)
    ours = timed(sba.Syllabifier, entries, bench.method)
    theirs = timed(peers.CRFsuite.train, entries, LETTERS, bench.folder / "crfsuite")
    yield faster("learned syllables, NETtalk", "CRFsuite", alternate(1, ours, theirs))
    entries, _ = fold_0(corpora.cmudict, SOUNDS)
    _, recorded = peers.trained(peers.Phonetisaurus, entries, SOUNDS, bench.args.cache)
    title, peer = "aligning and learning CMUdict", "Phonetisaurus, when its model was cached"
    yield faster(title, peer, (bench.cmudict_model[0].cpu, recorded))


def table1(bench):
    """The paper's Table 1: indexing, leave-one-out and scoring for 31 codes"""
    lexicon = sba.Lexicon(corpora.nettalk_spellings())

    def in_python():
        start = peers.cpu_seconds()
        index = plain_python.index_of(lexicon)
        indexing = peers.cpu_seconds() - start
        testing = timed(plain_python.table_1, index, lexicon[::TABLE_1_SAMPLE])
        return indexing + TABLE_1_SAMPLE * testing()

    ours = timed(partial(sba.evaluate, lexicon, method="classic", loo=True, strategies="all"))
    peer = f"Python with a dictionary index, scaled from one word in {TABLE_1_SAMPLE}"
    yield faster("classic, NETtalk", peer, bench.race(ours, in_python))


def prose(bench):
    """Hyphenating a million words of prose, caches empty at the start"""
    text, pyphen, libhyphen = bench.prose, Pyphen(), Libhyphen(bench.prose)
    sba.hyphenate("Loading the model is not timed.")
    ours, cached, called, idle = bench.race(
        timed(sba.hyphenate, text, before=forget),
        timed(pyphen.hyphenate, text, before=pyphen.forget),
        timed(libhyphen.divide),
        timed(libhyphen.idle),
    )
    yield faster("hyphenate", "Pyphen with its cache", (ours, cached))
    yield faster("hyphenate", "libhyphen through ctypes", (ours, called))
    yield faster("hyphenate", "libhyphen, less the cost of ctypes", (ours, called - idle))


def threads(bench):
    """Two threads against one, unknown words"""
    classic = sba.Syllabifier(corpora.nettalk_spellings(), "classic", lookup=False)
    for title, many, words in (
        ("classic syllables, NETtalk", classic.syllabify_many, 5 * bench.unknown),
        ("English syllables", sba.Syllabifier().syllabify_many, bench.unknown),
        ("English pronunciation", sba.Pronouncer().pronounce_many, bench.unsaid),
    ):
        times = bench.race(*(walled(partial(many, words, threads=n)) for n in (2, 1)))
        yield faster(title, "one thread", times, len(words))


SECTIONS = (
    syllables,
    sounds,
    calls,
    sentences,
    training,
    table1,
    prose,
    threads,
    startup,
    memory,
    scaling,
)

if __name__ == "__main__":
    parser = sections.parser_for(SECTIONS, __doc__)
    sections.add_rival_options(parser)
    parser.add_argument("--rounds", type=int, default=5, help="runs of each rival (default: 5)")
    parser.add_argument(
        "--prose",
        metavar="DIR",
        default="/usr/share/doc/python3.11/html",
        help="HTML pages with a million words (default: those of Debian's python3.11-doc)",
    )
    sections.run(SECTIONS, parser, Bench)
