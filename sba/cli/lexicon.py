"""Check, convert or align a lexicon."""

from __future__ import annotations

import json
import os
import sys
import warnings
from collections.abc import Iterable
from typing import TYPE_CHECKING

from sba.cli.common import add_reading_options, shows_progress
from sba.errors import LexiconError, SbaWarning
from sba.lexicon.formats import WRITABLE

if TYPE_CHECKING:
    from argparse import ArgumentParser, Namespace

    from sba.lexicon.entries import Entry
    from sba.lexicon.reading import Reading


def add_arguments(parser: ArgumentParser) -> None:
    actions = parser.add_subparsers(title="actions", metavar="ACTION", required=True)
    for action in (check, convert, align):
        summary = action.__doc__
        own = actions.add_parser(
            action.__name__, help=summary, description=summary, allow_abbrev=False
        )
        own.set_defaults(action=action)
        own.add_argument("file", metavar="FILE", help="the lexicon, or - for standard input")
        add_reading_options(own)
        if action is convert:
            own.add_argument(
                "--to", required=True, choices=WRITABLE, metavar="NAME", help=", ".join(WRITABLE)
            )
        else:
            own.add_argument("--json", action="store_true", help="write JSON")
        if action is not check:
            own.add_argument(
                "--output", metavar="FILE", help="packed if it ends in .gz (default: print)"
            )


def run(args: Namespace) -> int:
    from sba.lexicon.reading import read_file

    code: int = args.action(read_file(args.file, args.format, args.encoding), args)
    return code


def check(reading: Reading, args: Namespace) -> int:
    """Report the format, encoding, counts, conflicts and bad rows; exit with 1 if any are bad."""
    from sba.lexicon.summary import describe, summarise

    summary = summarise(reading)
    _put([json.dumps(summary, ensure_ascii=False)] if args.json else describe(summary), None)
    return 1 if reading.problems else 0


def convert(reading: Reading, args: Namespace) -> int:
    """Write the lexicon in another format, with a warning for each entry that it cannot hold."""
    from sba.lexicon.writing import format_entries

    reading.warn()
    lines, refused = format_entries(reading.as_written(), args.to)
    reasons = [
        f"{reading.source}:{reading.lines[place]}: {_name(reading.entries[place])} "
        f"cannot be written as {args.to}: {cause}"
        for place, cause in refused.items()
    ]
    if len(refused) == len(reading.entries):
        raise LexiconError(f"{reasons[0]}; nor can any other entry")
    if (refused or reading.problems) and _is_same_file(args.file, args.output):
        raise LexiconError(
            f"writing over {reading.source} would lose {len(refused) + len(reading.problems):,} "
            "of its rows; give another --output"
        )
    for reason in reasons:
        warnings.warn(reason, SbaWarning, stacklevel=1)
    _put(lines, args.output)
    return 0


def align(reading: Reading, args: Namespace) -> int:
    """Show which phonemes each letter stands for."""
    from sba.lexicon import alignment

    reading.warn()
    if _is_same_file(args.file, args.output):
        raise LexiconError(f"writing over {reading.source} would lose it; give another --output")
    if not any(entry.word and entry.phonemes for entry in reading.entries):
        raise LexiconError(f"{reading.source} has no words with phonemes, so nothing to align")
    entries = alignment.align(reading.entries, shows_progress())
    if failed := [entry for entry in entries if entry.alignment is None]:
        warnings.warn(
            f"{len(failed):,} of {len(entries):,} entries could not be aligned, such as "
            f"{', '.join(map(_name, failed[:3]))}; they still serve for look-up",
            SbaWarning,
            stacklevel=1,
        )
    _put((_aligned(entry, args.json) for entry in entries), args.output)
    return 0


def _aligned(entry: Entry, as_json: bool) -> str:
    from sba.lexicon.entries import sounds_of

    sounds = sounds_of(entry)
    if as_json:
        row = {"word": entry.word, "phonemes": entry.phonemes, "alignment": sounds}
        return json.dumps(row, ensure_ascii=False)
    pairs = zip(entry.word.replace(" ", "␣"), sounds or (), strict=False)
    return f"{entry.word}\t" + " ".join(f"{letter}:{'+'.join(run) or '-'}" for letter, run in pairs)


def _name(entry: Entry) -> str:
    return repr(entry.word or " ".join(entry.phonemes or ()))


def _is_same_file(source: str, output: str | None) -> bool:
    paths = source, output or "-"
    return "-" not in paths and all(map(os.path.isfile, paths)) and os.path.samefile(*paths)


def _put(lines: Iterable[str], output: str | None) -> None:
    from sba.io.writing import write_lines

    if output is None or output == "-":
        sys.stdout.writelines(f"{line}\n" for line in lines)
    else:
        write_lines(output, lines)
