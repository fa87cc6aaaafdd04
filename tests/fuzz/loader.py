"""Feeds mutated model files to the loader, and words to every model that it accepts.

Usage: python tests/fuzz/loader.py [--seconds N] [--seed N]

Most mutations have their checksums mended, so that they reach the checks behind those and the
compiled code. Anything but an SbaError is a failure; the input is left in the current folder.
"""

import argparse
import io
import random
import time
import warnings
import zlib
from collections import Counter
from pathlib import Path

import sba
from sba.io import model_file
from sba.io.model_file import Payload
from sba.methods import METHODS

LINES = (Path(__file__).parents[1] / "models" / "lexicon.tsv").read_text("utf-8").splitlines()
WORDS = ["normal", "Batter", "re-cord", "sandalbox", "x", "", "cát's", "ж", "tan" * 12]
PHONEMES = ["D EY1 T AH0", "B AE1 T ER0", "Q", "", "AE1 N " * 15]
VALUES = [None, True, 0, 1, -1, 2, 255, 65535, 2**31, 2**70, 0.5, float("nan"), "", "a", [], {}]
NUMBERS = [b"\0", b"\1", b"\2", b"\3", b"\t", b"\n", b"\x7f", b"\x80", b"\xfe", b"\xff"]


def seeds(methods):
    """A class and a good file for each method and job."""
    for method in methods:
        models = [sba.Syllabifier(LINES, method, phonemes=flag) for flag in (False, True)]
        models += [sba.Pronouncer(LINES, method, mode=m) for m in ("plain", "series", "parallel")]
        if method == "learned":
            models.append(sba.Pronouncer(LINES, mode="perfect", rerank=True))
        for model in models[::2]:  # a correction and a new word, which are stored apart
            model.add("normal\tnorm-al\tN AO1 R M . AH0 L", "zander\tzan-der\tZ AE1 N . D ER0")
        yield from ((type(model), model.__getstate__()) for model in models)


def mutate_bytes(data, chance):
    data = bytearray(data)
    for _ in range(chance.choice((1, 1, 2, 8))):
        at, other = (chance.randrange(len(data) + 1) & chance.choice((-1, -2, -4)) for _ in "ab")
        size = chance.choice((1, 2, 2, 4, 8, 64))
        match chance.randrange(8):
            case 0:
                del data[at : at + size]
            case 1:
                data[at:at] = data[other : other + size]
            case 2:
                del data[at:]
            case 3 | 4:
                data[at : at + size] = data[other : other + size]
            case 5:
                data[at : at + size] = chance.choice(NUMBERS) * size
            case _:
                data[at : at + 1] = chance.choice((*NUMBERS, chance.randbytes(1)))
    return bytes(data)


def mutate_json(value, chance):
    if isinstance(value, dict | list) and value and chance.random() < 0.93:
        key = chance.choice(list(value) if isinstance(value, dict) else range(len(value)))
        if chance.random() < 0.1:
            del value[key]
        elif isinstance(value, list) and chance.random() < 0.2:
            value.append(value[key])
        else:
            value[key] = mutate_json(value[key], chance)
        return value
    if isinstance(value, int) and chance.random() < 0.5:
        return (not value) if isinstance(value, bool) else value + chance.choice((-1, 1))
    return chance.choice([*VALUES, "perfect", "parallel", "pronounce"])


def mutant(good, chance):
    """A file that differs from `good` in its arrays, its manifest or its raw bytes."""
    state = model_file.parse(good, "the seed")
    way = chance.random()
    if way < 0.55:
        name = chance.choice(list(state.arrays))
        state.arrays[name] = memoryview(mutate_bytes(state.arrays[name], chance))
    elif way < 0.85:
        state = state._replace(meta=mutate_json(state.meta, chance))
    file = io.BytesIO()
    model_file.write(file, state, packed=chance.random() < 0.1)
    if way < 0.85:
        return file.getvalue()
    data = mutate_bytes(file.getvalue(), chance)
    if way < 0.9 or len(data) < model_file.HEADER_SIZE:
        return data
    _, version, flags, _, size, manifest, _ = model_file.HEADER.unpack_from(data)
    body = data[model_file.HEADER_SIZE :]
    return model_file._header(version, flags, len(body), size, manifest, zlib.crc32(body)) + body


def exercise(kind, data):
    """Load a file and use it in every way."""
    meta, arrays = model_file.parse(data, "the mutant")
    model = kind.__new__(kind)
    # An allocation for each array, so that AddressSanitizer sees a read beyond its end.
    own = {name: memoryview(bytes(array)) for name, array in arrays.items()}
    model._engine = model._engine_class.restore(Payload(meta, own), "the mutant")
    words = PHONEMES if model._engine.settings.job.phonemes else WORDS
    (model.syllabify_many if kind is sba.Syllabifier else model.pronounce_many)(words)
    for word in words:
        model.analyze(word, 3)
    model.explain(words[1], 2)
    model.add("zabbit\tzab-bit\tZ AE1 . B AH0 T")
    model.analyze(words[1], count=2 if model._engine.settings.method == "learned" else None)
    model.__getstate__()


def fuzz(seed, rounds, methods=("classic", "learned"), keep=None):
    """Try a mutant for each item of `rounds`, and count those that were used and refused."""
    chance = random.Random(seed)
    files = list(seeds(methods))
    outcomes = Counter()
    with warnings.catch_warnings(action="ignore", category=sba.SbaWarning):
        for _ in rounds:
            kind, good = chance.choice(files)
            data = mutant(good, chance)
            if keep:
                keep.write_bytes(data)
            try:
                exercise(kind, data)
                outcomes["used"] += 1
            except sba.SbaError as error:
                if "Out of bounds" in str(error):  # only a checked build would have noticed
                    raise
                outcomes["refused"] += 1
    return outcomes


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=60)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--method", action="append", choices=METHODS)
    args = parser.parse_args()
    end = time.monotonic() + args.seconds
    keep = Path(f"mutant-{args.seed}.sba")
    rounds = iter(lambda: time.monotonic() < end, False)
    outcomes = fuzz(args.seed, rounds, args.method or ("classic", "learned"), keep)
    keep.unlink(missing_ok=True)
    print(f"loader: {outcomes['used']:,} mutants used, {outcomes['refused']:,} refused")


if __name__ == "__main__":
    main()
