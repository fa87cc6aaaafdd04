"""What a method learns from: the entries of a lexicon that serve a job."""

from collections.abc import Iterable, Sequence
from itertools import accumulate

from sba.errors import LexiconError
from sba.lexicon.entries import Boundaries, Entry, Sounds, sounds_of
from sba.limits import MAX_WORD_SYMBOLS
from sba.methods import Example, Job


def examples_of(
    entries: Iterable[Entry], job: Job, progress: bool = False, undivided: bool = False
) -> list[Example]:
    """The examples among `entries`, aligned if need be. Without any, the job is refused.

    With `undivided`, an input that has no division is an example too.
    """
    entries = aligned(entries, job, progress)
    examples = []
    for entry in entries:
        symbols = entry.phonemes if job.phonemes else entry.word
        if example := example_of(entry, job):
            examples.append(example)
        elif undivided and symbols and job.task == "syllabify":
            examples.append(Example(symbols, weight=entry.weight))
    if not examples:
        raise LexiconError(_missing(entries, job))
    return examples


def aligned(entries: Iterable[Entry], job: Job, progress: bool = False) -> list[Entry]:
    """The entries, with alignments where the job can use them."""
    entries = list(entries)
    if job.phonemes or not any(e.word and e.phonemes and e.alignment is None for e in entries):
        return entries
    from sba.lexicon.alignment import align

    return align(entries, progress)


def example_of(entry: Entry, job: Job) -> Example | None:
    """An entry as an example, or `None` if it lacks something that the job needs."""
    if job.phonemes:
        if not entry.phonemes or entry.phoneme_boundaries is None:
            return None
        return Example(entry.phonemes, entry.phoneme_boundaries, weight=entry.weight)
    sounds = sounds_of(entry)
    boundaries = letter_boundaries(entry)
    if (
        not 0 < len(entry.word) <= MAX_WORD_SYMBOLS
        or (job.task == "pronounce" and sounds is None)
        or (boundaries is None and (job.task == "syllabify" or job.mode != "plain"))
    ):
        return None
    return Example(entry.word, boundaries, sounds, entry.stress, entry.weight)


def letter_boundaries(entry: Entry) -> Boundaries | None:
    """An entry's divided spelling or, failing that, its divided phonemes carried to the letters.

    A silent letter stays in the earlier syllable, and a doubled one is split: `late-ly`, `ab-bey`.
    """
    if entry.boundaries is not None or entry.phoneme_boundaries is None or not entry.alignment:
        return entry.boundaries
    word, widths = entry.word, entry.alignment
    starts = list(accumulate(widths, initial=0))
    found = set()
    for boundary in entry.phoneme_boundaries:
        at = next((at for at, w in enumerate(widths) if w and starts[at] >= boundary), 0)
        doubled = 0 < at < len(word) - 1 and word[at] == word[at + 1] and not widths[at + 1]
        found.add(at + doubled)
    return tuple(sorted(found - {0}))


def phoneme_boundaries(sounds: Sounds, boundaries: Boundaries) -> Boundaries:
    """Letter boundaries carried to the phonemes. A syllable of silent letters leaves none."""
    starts = list(accumulate(map(len, sounds), initial=0))
    return tuple(sorted({starts[at] for at in boundaries} - {0, starts[-1]}))


def _missing(entries: Sequence[Entry], job: Job) -> str:
    if not entries:
        return "the lexicon is empty"
    spelled = any(entry.word for entry in entries)
    if job.phonemes:
        return "the lexicon has no phonemes divided into syllables, such as 'S IH1 . T IY0'"
    if not spelled:
        return "the lexicon has phonemes but no spellings; to divide phonemes, use --phonemes"
    if job.task == "syllabify":
        return "the lexicon has no syllables: it needs divided words, such as 'ab-nor-mal'"
    if not any(entry.phonemes for entry in entries):
        return "the lexicon has no pronunciations: it needs rows such as 'city<TAB>S IH1 T IY0'"
    if not any(entry.alignment for entry in entries):
        return "none of the lexicon's pronunciations can be aligned with its spelling"
    return (
        "the lexicon has no syllables for its pronunciations, which every mode but plain needs: "
        "divide the spellings, or the phonemes as in 'S IH1 . T IY0'"
    )
