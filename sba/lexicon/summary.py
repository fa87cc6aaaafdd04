"""What `sba lexicon check` says about a file."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import chain
from typing import Any

from sba.lexicon import fields
from sba.lexicon.entries import Entry
from sba.lexicon.reading import Reading

_RARE = 1e-4
"""A phoneme is rare if it occurs once, and that is less than this share of all occurrences."""


def summarise(reading: Reading) -> dict[str, Any]:
    """Counts, conflicts, notes and bad rows, as plain JSON values."""
    entries = reading.entries
    phonemes = Counter(chain.from_iterable(entry.phonemes or () for entry in entries))
    spoken = Counter(word for word, _ in {(e.word, e.phonemes) for e in entries if e.phonemes})
    once = [phoneme for phoneme, count in phonemes.items() if count == 1]
    return {
        "file": reading.source,
        "format": reading.format,
        "encoding": reading.encoding,
        "title_lines": reading.title_lines,
        "entries": len(entries),
        "words": len({entry.word for entry in entries} - {""}),
        "divided_spellings": sum(entry.boundaries is not None for entry in entries),
        "pronunciations": sum(entry.phonemes is not None for entry in entries),
        "divided_pronunciations": sum(entry.phoneme_boundaries is not None for entry in entries),
        "letters": len(set("".join(entry.word for entry in entries))),
        "phonemes": len(phonemes),
        "rare_phonemes": sorted(once) if _RARE * phonemes.total() > 1 else [],
        "repeated_entries": len(entries) - len(set(entries)),
        "words_with_variants": sum(count > 1 for word, count in spoken.items() if word),
        "conflicts": list(_conflicts(reading)),
        "notes": [{"line": note.line, "cause": note.cause} for note in reading.notes],
        "bad_rows": [{"line": bad.line, "cause": bad.cause} for bad in reading.problems],
    }


def _conflicts(reading: Reading) -> Iterator[list[dict[str, Any]]]:
    """Each spelling, or word's pronunciation, that the file divides in more than one way."""
    ways: dict[object, dict[object, tuple[int, Entry]]] = defaultdict(dict)
    for line, entry in zip(reading.lines, reading.entries, strict=True):
        if entry.boundaries is not None:
            ways[entry.word].setdefault(entry.boundaries, (line, entry))
        elif entry.phoneme_boundaries is not None:
            ways[entry.word, entry.phonemes].setdefault(entry.phoneme_boundaries, (line, entry))
    for key, found in ways.items():
        if len(found) > 1:
            show = fields.hyphenated if isinstance(key, str) else fields.dotted
            yield [{"line": line, "division": show(entry)} for line, entry in found.values()]


def describe(summary: dict[str, Any]) -> Iterator[str]:
    """A summary as lines for people: the counts, and then each finding with its place."""
    for name, value in summary.items():
        if name == "rare_phonemes":
            value = " ".join(value)
        elif isinstance(value, list):
            value = len(value)
        if value or name in ("conflicts", "bad_rows"):
            shown = f"{value:,}" if isinstance(value, int) else value
            yield f"{name.replace('_', ' '):<24}{shown}"
    file = summary["file"]
    for first, *others in summary["conflicts"]:
        rivals = ", ".join(f"{other['division']} on line {other['line']}" for other in others)
        yield f"{file}:{first['line']}: conflict: {first['division']}, but {rivals}"
    for name, kind in (("notes", "note"), ("bad_rows", "bad row")):
        for finding in summary[name]:
            yield f"{file}:{finding['line']}: {kind}: {finding['cause']}"
