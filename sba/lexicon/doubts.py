"""Checks on a file as a whole: whether it is a lexicon at all, and was read as one."""

import re
from collections.abc import Iterator, Sequence
from itertools import chain

from sba.lexicon import prose
from sba.lexicon.entries import Entry
from sba.lexicon.formats import FORMATS, find_format
from sba.lexicon.sheet import Sheet, mostly

_MARKUP = re.compile(r'(?i)\s*(?:<\?xml|<!doctype|<html|[\[{]\s*$|\[\s*[\[{"]|\{\s*")').match
_is_pattern = re.compile(r"(?=.*[^\W\d])(?=.*[0-9])(?:[0-9]?[^\s0-9;,])++[0-9]?").fullmatch
_starts_pattern = re.compile(r"[.0-9]").match
_has_affix_flags = re.compile(r"[^\s/]+/[^\s/]+(?:\s.*)?").fullmatch
_has_code = re.compile(r"[][(){}<>0-9]").search
_SAMPLE = 2000
_FEWEST = 3
_MOST_PHONEMES = 1000


def foreign_kind(sheet: Sheet) -> str | None:
    """What a file is, and what to do about it, if it is of a kind that holds no lexicon."""
    rows = sheet.sample
    first = next(filter(None, sheet.lines), "")
    if _MARKUP(first) and not sheet.is_wiktionary:
        return "looks like JSON, XML or HTML; save it as CSV"
    tokens = [token for row in rows for token in row.partition("%")[0].split()]
    are_patterns = mostly(map(_is_pattern, tokens), 0.6) and any(map(_starts_pattern, tokens))
    has_command = any(line.lstrip().startswith("\\patterns") for line in sheet.lines)
    if (has_command or (are_patterns and not sheet.delimiter)) and not _fits(sheet, "tex"):
        return (
            "holds hyphenation patterns for TeX or Hunspell, which list no words; "
            "sba needs divided words, such as ab-nor-mal"
        )
    if first.strip().isdigit() and mostly(map(_has_affix_flags, rows[1:]), 0.3):
        return "is a Hunspell spelling dictionary, which has neither syllables nor pronunciations"
    return None


def doubts(
    sheet: Sheet, name: str, entries: Sequence[Entry], lines: Sequence[int]
) -> Iterator[str]:
    """Why the entries that a format gave are probably not what the file means."""
    step = len(entries) // _SAMPLE + 1
    sample = entries[::step]
    if len(sample) < _FEWEST:
        return
    causes = []
    divided = [entry for entry in sample if entry.boundaries is not None]
    long = [entry for entry in divided if prose.vowel_groups(entry.word) > 1]
    if 2 * len(long) > len(sample) and not mostly((entry.boundaries for entry in long), 0.1):
        causes.append("nearly every word is one syllable")
    if mostly(_has_code(entry.word) for entry in sample):
        causes.append("most words have brackets or digits in them")
    spoken = [entry.phonemes for entry in entries if entry.phonemes]
    if (count := len(set(chain.from_iterable(spoken)))) > _MOST_PHONEMES:
        causes.append(f"there are {count:,} different phonemes")
    elif mostly(len(e.word) > 3 and e.phonemes and len(e.phonemes) == 1 for e in sample):
        causes.append("most words have a single phoneme")
    if not spoken and mostly(_is_mostly_comment(sheet.lines[line - 1]) for line in lines[::step]):
        causes.append("most of each row was taken for a comment")
    if causes:
        others = [other for other in FORMATS if other != name and _fits(sheet, other)]
        likely = next((other for other in others if other != "words"), None)
        likely = likely or ("mfa" if name == "pronunciations" else "pronunciations")
        yield (
            f"read as {name}, {' and '.join(causes)}; if that is so, give --format {name}, "
            f"and if not, try --format {likely}"
        )


def _fits(sheet: Sheet, name: str) -> bool:
    return find_format(name).recognises(sheet)


def _is_mostly_comment(line: str) -> bool:
    """Whether what follows a comment mark is long, and looks more like data than like a remark."""
    tokens = line[len(prose.uncommented(line)) :].split()[1:]
    return len(tokens) > 1 and not any(map(prose.is_wordlike, tokens))
