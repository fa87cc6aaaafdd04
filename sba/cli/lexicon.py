"""Check, convert or align a lexicon."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from argparse import ArgumentParser, Namespace

    from sba.lexicon.lexicon import Lexicon


def add_reading_options(parser: ArgumentParser) -> None:
    """Add the options that say how files are read."""
    parser.add_argument("--format", help="the lexicon's format (default: found from the file)")
    parser.add_argument("--encoding", help="such as utf-8 or cp1252 (default: found from the file)")


def read_lexicon(path: str, args: Namespace) -> Lexicon:
    """Read a lexicon as the options of `add_reading_options` say."""
    from sba.lexicon.lexicon import Lexicon

    return Lexicon.read(path, args.format, args.encoding)
