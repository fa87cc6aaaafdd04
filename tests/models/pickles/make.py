"""Pickles each kind of object that a user can get, and records what each one says.

Every later sba must load the pickles of every release, so run this once for a release and keep the
old folders. The folder is named after the installed version.
"""

import gzip
import json
import pickle
import warnings
from pathlib import Path

import sba

FOLDER = Path(__file__).parent
LINES = (FOLDER.parent / "lexicon.tsv").read_text(encoding="utf-8").splitlines()
WORDS = ["abnormal", "Batter", "sandal", "hamper", "dataset"]


def objects():
    """One or more objects of each kind, by name."""
    from sba.integrations.nltk import SyllableTokenizer
    from sba.integrations.pyphen import Pyphen
    from sba.integrations.spacy import _Syllables

    syllabifier, classic = sba.Syllabifier(LINES), sba.Syllabifier(LINES, "classic")
    classic.add("da-ta-set")
    pronouncer = sba.Pronouncer(LINES, "classic", mode="series")
    with warnings.catch_warnings(action="ignore"):
        lexicon = sba.Lexicon.read("flawed.tsv")
    english = sba.Syllabifier()
    english.add("bat-ter", "san-dal", "ham-per", "da-ta-set")
    return {
        "syllabifier": syllabifier,
        "syllabifier-english": english,
        "syllabifier-reranked": sba.Syllabifier(LINES, rerank=True),
        "token": sba.transcribe("a fire")[1],
        "syllabifier-added": classic,
        "pronouncer": pronouncer,
        "lexicon": lexicon,
        "entry": lexicon[1],
        "problem": lexicon.problems[0],
        "analysis": pronouncer.analyze("sandal")[0],
        "evaluation": sba.evaluate(LINES, method="classic", loo=True)[0],
        "evaluation-pronounce": sba.evaluate(LINES, "pronounce", folds=2)[0],
        "explanation": syllabifier.explain("sandal", 2),
        "explanation-classic": pronouncer.explain("sandal", 2),
        "pyphen": Pyphen(lang="en_US"),
        "pyphen-own": Pyphen(classic, left=1),
        "nltk": SyllableTokenizer(),
        "nltk-own": SyllableTokenizer(classic),
        "spacy": _Syllables(None),
        "error": sba.LexiconError("the lexicon is empty"),
        "functions": [
            sba.syllabify,
            sba.pronounce,
            sba.count_syllables,
            sba.hyphenate,
            sba.evaluate,
            sba.transcribe,
        ],
    }


def described(name, thing):
    """What a user can get out of an object, as JSON values."""
    match name.split("-")[0]:
        case "syllabifier":
            return thing.syllabify_many(WORDS)
        case "pronouncer":
            return thing.pronounce_many(WORDS)
        case "lexicon":
            return [len(thing), thing.fingerprint, [problem.line for problem in thing.problems]]
        case "entry":
            return [thing.word, list(thing.boundaries), list(thing.phonemes), thing.weight]
        case "problem":
            return [thing.file, thing.line, thing.cause]
        case "analysis":
            return [thing.word, thing.syllables, thing.phonemes, thing.source]
        case "token":
            return json.loads(json.dumps(thing))
        case "evaluation":
            return [thing.word_accuracy, thing.signature, [list(row[:2]) for row in thing.errors]]
        case "explanation":
            return [str(thing).splitlines(), thing._repr_svg_().count("<path")]
        case "pyphen":
            return thing.inserted("abnormal")
        case "nltk":
            return thing.tokenize("abnormal")
        case "spacy":
            import spacy

            return [token._.syllables for token in thing(spacy.blank("en")("abnormal banana"))]
        case "functions":
            return [function is getattr(sba, function.__name__) for function in thing]
    return [type(thing).__name__, str(thing)]


def main():
    import os
    import tempfile

    release = FOLDER / sba.__version__
    release.mkdir()
    with tempfile.TemporaryDirectory() as scratch:
        os.chdir(scratch)
        Path("flawed.tsv").write_text("\n".join([*LINES, "bro-ken\t\t\t. ."]), encoding="utf-8")
        made = objects()
        os.chdir(FOLDER)
    for name, thing in made.items():
        (release / f"{name}.pickle.gz").write_bytes(gzip.compress(pickle.dumps(thing), mtime=0))
    said = {name: described(name, thing) for name, thing in made.items()}
    (release / "described.json").write_text(json.dumps(said, indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
