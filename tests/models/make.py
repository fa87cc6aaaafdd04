"""Writes small model files in the current format, and what they answer, beside this script.

Every later sba must read the files of every earlier version, so run this once for a new version
of the format and keep the old files. The lexicon is model-labelled.
"""

import json
from pathlib import Path

import sba
from sba.io.model_file import VERSION

FOLDER = Path(__file__).parent
WORDS = ["abnormal", "Batter", "sandal", "hamper", "sinner", "carton"]
METHODS = {"classic": {"method": "classic"}, "learned": {}, "reranked": {"rerank": True}}


def main():
    lines = (FOLDER / "lexicon.tsv").read_text(encoding="utf-8").splitlines()
    answers = {}
    for method, options in METHODS.items():
        syllabifier = sba.Syllabifier(lines, **options)
        pronouncer = sba.Pronouncer(lines, mode="series", **options)
        syllabifier.add("car-ton")
        for task, model, found in (
            ("syllabify", syllabifier, syllabifier.syllabify_many(WORDS)),
            ("pronounce", pronouncer, pronouncer.pronounce_many(WORDS)),
        ):
            name = f"v{VERSION}-{method}-{task}.sba"
            model._engine.save(FOLDER / name, packed=task == "pronounce")
            answers[name] = {word: " ".join(own) for word, own in zip(WORDS, found, strict=True)}
    (FOLDER / f"v{VERSION}.json").write_text(json.dumps(answers, indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
