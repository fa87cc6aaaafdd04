"""Print a digest of sba's answers for seeded words, to compare one build with another.

It runs every compiled path that answers: look-up, both methods, reranking, and running text.
"""

import hashlib
import random
import sys
import warnings
from pathlib import Path

import sba

SYLLABLES = "ab al an ber blo ca con de er fi gan ing is ker la ly ment o per quo re sta tion u ver"
TEXT = "Dr. Lee's 2 unrecorded blogposts cost $3.50; we live near the typesetting café."
SAVED = Path(__file__).parent.parent / "models"


def answers(count):
    choices = random.Random(0).choices
    words = ["".join(choices(SYLLABLES.split(), k=2 + at % 4)) for at in range(count)]
    for kind in (sba.Syllabifier, sba.Pronouncer):
        task = "syllabify" if kind is sba.Syllabifier else "pronounce"
        saved = {path.name: kind.load(path) for path in sorted(SAVED.glob(f"*-{task}.sba"))}
        for name, model in {f"English {task}": kind(), **saved}.items():
            yield name, getattr(model, f"{task}_many")(words, threads=2)
            ranked = [model.analyze(word, 3) for word in words[: count // 10]]
            # The last digits of a probability depend on the C library's exp and log.
            yield f"{name}, best three", [(a.syllables, a.phonemes) for own in ranked for a in own]
    text = " ".join([TEXT, *words[: count // 10]])
    yield "hyphenate", sba.hyphenate(text)
    yield "transcribe", [(token.spoken, token.phonemes) for token in sba.transcribe(text)]


if __name__ == "__main__":
    warnings.simplefilter("ignore", sba.SbaWarning)
    for title, found in answers(int(sys.argv[1]) if sys.argv[1:] else 2000):
        print(hashlib.sha256(repr(found).encode()).hexdigest()[:16], title)
