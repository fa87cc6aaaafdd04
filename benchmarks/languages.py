"""The four packs beside Pyphen, Phonetisaurus and eSpeak NG. Run it with PYTHONPATH=data."""

import re
import sys
import unicodedata
from collections import defaultdict
from functools import cache, partial
from itertools import accumulate, product

import corpora
import peers
import pyphen
import sections
from bench import SBA
from espeak import Espeak
from hyphenators import Pyphen
from packs.build import UNSEEN_FOLD, plan_for, rows_for
from timing import alternate, each, process, timed
from wordfreq import top_n_list

import sba
from sba.core._words import cut
from sba.evaluation.protocols import fold_of
from sba.lexicon.entries import Entry, fold
from sba.methods import Job
from sba.models.model import engine_of
from sba.packing.models import ranked
from sba.text.memo import forget

PATTERNS = {"de": "de_DE", "es": "es", "fr": "fr", "it": "it_IT"}
VOICES = {"de": "de", "es": "es-419", "fr": "fr", "it": "it"}
MOST_TESTED = 5000
# eSpeak NG writes these sounds otherwise than the packs do, or more narrowly.
_GLIDES = {"ɪ": "i", "ʊ": "u", "j": "i", "w": "u"}
_ALIKE = {
    "de": {"ɑ": "a", "ɾ": "ʁ", "r": "ʁ", "ɜ": "ɐ", "ɐ": "ʁ", "ø": "ɪ", "ʔ": "", "j": "i"},
    "es": {"β": "b", "ð": "d", "ɣ": "ɡ", "ɛ": "e", "ŋ": "n", **_GLIDES},
    "fr": {"r": "ʁ", "ɥ": "y"},
    "it": {"ɾ": "r", "ŋ": "n", **_GLIDES},
}
rows_of = cache(rows_for)


def breaks(divided):
    return tuple(accumulate(map(len, divided.split("-")[:-1])))


def reference(code):
    """Each test word's divisions. French has no list apart, so its unseen fold serves."""
    found = defaultdict(set)
    if code == "fr":
        for entry in corpora.lexique_spellings():
            if fold_of(entry.word) == UNSEEN_FOLD:
                found[entry.word].add(entry.boundaries)
        return found
    path = corpora.nettalk_file().with_name("divided") / f"{code}.txt"
    for line in map(fold, path.read_text("utf-8").split()):
        found[line.replace("-", "")].add(breaks(line))
    return found


def well_formed(words):
    """The words of which some division has a vowel in every piece."""
    has_vowel = re.compile("[aeiouyàâäéèêëîïôöùûü]").search
    return {
        word: divisions
        for word, divisions in words.items()
        if any(all(map(has_vowel, cut(word, own))) for own in divisions)
    }


def share_right(code, words, divide):
    def inner(word, boundaries):
        """The German list marks line breaks, so it never parts a first or a last letter."""
        return {at for at in boundaries if code != "de" or 1 < at < len(word) - 1}

    right = [
        inner(word, breaks(divide(word))) in [inner(word, own) for own in divisions]
        for word, divisions in words.items()
    ]
    return 100 * sum(right) / len(right)


def syllables(args):
    """Divided spellings: words wholly right"""
    sets = [(code, code, reference(code)) for code in args.codes]
    if "fr" in args.codes:
        sets.append(("fr", "fr, less rows such as s-tu-pi-de", well_formed(reference("fr"))))
    for code, title, words in sets:
        model = sba.Syllabifier(language=code, lookup=code != "fr")
        ours = share_right(code, words, lambda word, model=model: "-".join(model.syllabify(word)))
        settings = (
            pyphen.Pyphen(lang=PATTERNS[code], left=left, right=right)
            for left, right in product((1, 2), repeat=2)
        )
        theirs = max(share_right(code, words, own.inserted) for own in settings)
        yield {
            "Language": title,
            "Words": f"{len(words):,}",
            "sba": f"{ours:.1f}",
            "Pyphen": f"{theirs:.1f}",
        }


def broad(code, ipa):
    """Sounds without stress, length or diacritics, for a comparison across conventions."""
    plain = re.sub("[ˈˌː\u0300-\u0302\u0304-\u036f -]", "", unicodedata.normalize("NFD", ipa))
    table = str.maketrans(_ALIKE[code])
    return re.sub(r"(.)\1", r"\1", plain.translate(table).translate(table))


def sounds(args):
    """Pronunciations of unseen words: wholly right, with stress where the language has it"""
    for code in args.codes:
        said = defaultdict(list)
        for entry in rows_of(code).spoken:
            said[entry.word].append(entry.phonemes)
        plan = plan_for(code)
        known = plan.taught(ranked(said, plan))
        unseen = sorted(word for word in said if fold_of(word) == UNSEEN_FOLD)
        words = unseen[:: -(-len(unseen) // MOST_TESTED)]
        examples = [Entry(word, None, own) for word in known for own in said[word]]
        path, _ = peers.trained(peers.Phonetisaurus, examples, Job("pronounce"), args.cache)
        ours = sba.Pronouncer(language=code, lookup=False).pronounce_many(words)

        def share(answers, form=tuple, words=words, said=said):
            pairs = zip(words, answers, strict=True)
            right = sum(form(answer) in map(form, said[word]) for word, answer in pairs)
            return f"{100 * right / len(words):.1f}"

        def broadly(answer, code=code):
            return broad(code, "".join(answer))

        yield {
            "Language": code,
            "Words": f"{len(words):,}",
            "sba": share(ours),
            "Phonetisaurus": share(peers.Phonetisaurus(path).answer(words)),
            "sba, broadly": share(ours, broadly),
            "eSpeak NG, broadly": share(list(map(Espeak(VOICES[code]).ipa, words)), broadly),
        }


def speed(args):
    """Times as fast as Pyphen in the same language, and peak memory"""
    for code in args.codes:
        divider, speaker = sba.Syllabifier(language=code), sba.Pronouncer(language=code)
        tables = [engine_of(model).table for model in (divider, speaker)]
        words = [word for word in top_n_list(code, 200_000) if word.isalpha()]
        known = [word for word in words if all(word in table for table in tables)][:10_000]
        unknown = [word for word in words if word not in tables[0]][:10_000]
        peer = Pyphen(PATTERNS[code])

        def ratio(ours, words, peer=peer):
            times = alternate(3, ours, timed(peer.divide, words, before=peer.forget))
            return f"{times[1] / times[0]:.1f}×"

        row = {"Language": code}
        row["Unknown words"] = ratio(timed(divider.syllabify_many, unknown), unknown)
        for function in (sba.pronounce, sba.count_syllables, sba.hyphenate):
            call = timed(each, partial(function, language=code), known, before=forget)
            row[f"`{function.__name__}`, known"] = ratio(call, known)
        one_word = f"import pyphen; pyphen.Pyphen(lang={PATTERNS[code]!r}).inserted('abnormal')"
        ours, theirs = alternate(
            3,
            lambda own=(code, unknown[0]): process(SBA, "syllabify", "--language", *own).wall,
            lambda one_word=one_word: process(sys.executable, "-c", one_word).wall,
        )
        peak = process(SBA, "transcribe", "--language", code, " ".join(unknown[:5000])).megabytes
        yield {**row, "Starting": f"{theirs / ours:.1f}×", "`sba transcribe`": f"{peak:.0f} MB"}


SECTIONS = (syllables, sounds, speed)

if __name__ == "__main__":
    parser = sections.parser_for(SECTIONS, __doc__)
    sections.add_rival_options(parser)
    parser.add_argument("--codes", nargs="+", choices=PATTERNS, default=list(PATTERNS))
    sections.run(SECTIONS, parser, lambda args: args)
