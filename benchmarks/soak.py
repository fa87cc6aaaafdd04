"""The bundled English inside a long-running service, as Markdown tables."""

import os
import pickle
import tempfile
import threading
from itertools import cycle
from pathlib import Path
from statistics import median
from time import perf_counter

import corpora
import sections
from bench import SBA
from timing import alternate, process

import sba

ASKERS, ADDED = 4, 10_000


def material(kind):
    """A way to ask a model, entries to add to it, and other unknown words to ask for."""
    model = kind()
    words = corpora.unknown_words(model, 2 * ADDED)
    new, asked = words[::2], words[1::2]
    if kind is sba.Syllabifier:
        return kind.syllabify, ["-".join(pieces) for pieces in model.syllabify_many(new)], asked
    said = zip(new, model.pronounce_many(new), strict=True)
    return kind.pronounce, [f"{word}\t{' '.join(phonemes)}" for word, phonemes in said], asked


def milliseconds(seconds):
    return f"{1000 * seconds:.2f} ms"


def resident_megabytes():
    """The process's own memory, without the mapped files that it shares. Linux only."""
    _, resident, shared = map(int, Path("/proc/self/statm").read_text().split()[:3])
    return (resident - shared) * os.sysconf("SC_PAGE_SIZE") / 1e6


def adding(_):
    """One add and the next query, 10,000 times on one thread"""
    for kind in (sba.Syllabifier, sba.Pronouncer):
        ask, entries, asked = material(kind)
        model, times = kind(), []
        ask(model, asked[0])
        for entry, word in zip(entries, asked, strict=True):
            start = perf_counter()
            model.add(entry)
            ask(model, word)
            times.append(perf_counter() - start)
        yield {
            "Model": kind.__name__,
            "Median": milliseconds(median(times)),
            "Median of the last 100": milliseconds(median(times[-100:])),
            "999 in 1,000": milliseconds(sorted(times)[-len(times) // 1000]),
            "Slowest": milliseconds(max(times)),
        }


def soak(_):
    """Four threads ask while a fifth adds 10,000 words"""
    return map(soak_one, (sba.Syllabifier, sba.Pronouncer))


def soak_one(kind):
    ask, entries, asked = material(kind)
    model, done = kind(), threading.Event()
    slowest, counts = [0.0] * ASKERS, [0] * ASKERS

    def keep_asking(number):
        for word in cycle(asked[number::ASKERS]):
            if done.is_set():
                return
            start = perf_counter()
            ask(model, word)
            slowest[number] = max(slowest[number], perf_counter() - start)
            counts[number] += 1

    ask(model, asked[0])
    threads = [threading.Thread(target=keep_asking, args=(n,)) for n in range(ASKERS)]
    for thread in threads:
        thread.start()
    memory = [resident_megabytes()]
    for half in (entries[: ADDED // 2], entries[ADDED // 2 :]):
        for entry in half:
            model.add(entry)
        memory.append(resident_megabytes())
    done.wait(3)
    memory.append(resident_megabytes())
    done.set()
    for thread in threads:
        thread.join()
    serial = kind()
    serial.add(entries)
    same = sum(ask(model, word) == ask(serial, word) for word in asked)
    return {
        "Model": kind.__name__,
        "Queries": f"{sum(counts):,}",
        "Slowest query": milliseconds(max(slowest)),
        "Answers equal to a serial run's": f"{same:,} of {len(asked):,}",
        "Growth after 5,000 words, 10,000, and 3 s more of queries": ", ".join(
            f"{size - memory[0]:.0f} MB" for size in memory[1:]
        ),
    }


def opening(_):
    """Opening and sending the English syllabifier"""
    model = sba.Syllabifier()
    model.add("ku-ber-ne-tes")
    with tempfile.TemporaryDirectory() as folder:
        saved, words = Path(folder, "saved.sba"), Path(folder, "words.txt")
        model.save(saved)
        words.write_text("ku-ber-ne-tes\nen-gin-ex\n")
        options = ((), ("--model", saved), ("--words", words))
        rivals = [
            lambda own=own: process(SBA, "syllabify", "blorptastical", *own).wall for own in options
        ]
        times = [f"{1000 * seconds:.0f} ms" for seconds in alternate(11, *rivals)]
    names = ("`sba syllabify`, an unknown word", "with `--model`", "with `--words`")
    yield {**dict(zip(names, times, strict=True)), "Pickle": f"{len(pickle.dumps(model))} bytes"}


SECTIONS = (adding, soak, opening)

if __name__ == "__main__":
    sections.run(SECTIONS, sections.parser_for(SECTIONS, __doc__), lambda args: args)
