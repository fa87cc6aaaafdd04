"""Writes a small model file of each baseline, and what it answers, beside this script.

Every later sba must read these files, so run this once for a new version of the format and keep
the old ones.
"""

import json
from pathlib import Path

import sba
from sba.io.model_file import VERSION
from sba.methods import METHODS

FOLDER = Path(__file__).parent
WORDS = ["batter", "sandal", "hamper", "nortal"]
PHONEMES = ["S AE1 N D AH0 L", "B AE1 N T ER0", "N AO1 R M AH0 N T"]
OPTIONS = {
    "svm-hmm": {"window": 3, "order": 2},
    "scrf": {"variants": 0.5},
    "syllable-hmm": {"undivided": ["normal", "absent"]},
}


def models(lines):
    for method, (module, *_) in METHODS.items():
        options = OPTIONS.get(method, {})
        if method == "tree":
            for mode in ("plain", "series"):
                yield f"tree-{mode}", sba.Pronouncer(lines, method, mode=mode, lookup=False), WORDS
        elif module.startswith("sba.methods.baselines"):
            if method in ("svm-hmm", "syllable-hmm"):
                model = sba.Syllabifier(lines, method, lookup=False, **options)
                yield f"{method}-letters", model, WORDS
            if method != "syllable-hmm":
                model = sba.Syllabifier(lines, method, phonemes=True, lookup=False, **options)
                yield f"{method}-phonemes", model, PHONEMES


def main():
    lines = (FOLDER.parent / "lexicon.tsv").read_text(encoding="utf-8").splitlines()
    answers = {}
    for kind, model, inputs in models(lines):
        name = f"v{VERSION}-{kind}.sba"
        model._engine.save(FOLDER / name, packed=True)
        best = (model.analyze(word)[0] for word in inputs)
        answers[name] = {a.word: [a.boundaries, a.phonemes, a.score] for a in best}
    rows = ",\n".join(f" {json.dumps(name)}: {json.dumps(own)}" for name, own in answers.items())
    (FOLDER / f"v{VERSION}.json").write_text(f"{{\n{rows}\n}}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
