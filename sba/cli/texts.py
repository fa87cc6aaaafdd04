"""What the commands for running text share: text from the arguments, a file or standard input."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from typing import TYPE_CHECKING

from sba.cli.common import build_model, read_lexicon
from sba.errors import OtherKindError, UsageError
from sba.io.text import TextFile
from sba.pronouncer import Pronouncer
from sba.syllabifier import Syllabifier
from sba.text.lines import prose_lines

if TYPE_CHECKING:
    from sba.text.reader import Reader


def add_text_options(parser: ArgumentParser) -> None:
    """Add the sources of text, and its `markup`."""
    parser.add_argument(
        "texts", nargs="*", metavar="TEXT", help="each is one line (default: standard input)"
    )
    parser.add_argument("--file", metavar="FILE", help="read the text from here")
    markups = parser.add_mutually_exclusive_group()
    for markup, name in (("html", "HTML"), ("markdown", "Markdown")):
        markups.add_argument(
            f"--{markup}",
            action="store_const",
            const=markup,
            dest="markup",
            help=f"the text is {name}: leave its markup and code alone",
        )


def text_file(args: Namespace) -> TextFile | None:
    """The file to read; none if the text is in the arguments."""
    if args.texts:
        if args.file is not None:
            raise UsageError("give text or --file, not both")
        return None
    path = "-" if args.file is None else args.file
    if path == "-" and "-" in (args.lexicon, *args.own_words):
        raise UsageError("standard input cannot hold both the lexicon and the text")
    return TextFile(path, args.encoding, html=args.markup == "html")


def text_lines(file: TextFile | None, args: Namespace) -> Iterable[list[tuple[str, str]]]:
    """The lines of the text as they arrive, without their ends, each with its prose."""
    if args.markup:
        blocks = file.runs() if file else (f"{text}\n" for text in args.texts)
        return prose_lines(blocks, args.markup)
    batches = file.batches() if file else [args.texts]
    return ([(line.rstrip("\r\n"),) * 2 for line in batch] for batch in batches)


def reader_of(args: Namespace, kind: type[Syllabifier | Pronouncer]) -> Reader:
    """The reader that the options ask for. A lexicon that suits both models makes a `kind`."""
    from sba.text.reader import Reader

    if args.model is not None:
        try:
            return Reader(build_model(Pronouncer, args))
        except OtherKindError:
            return Reader(build_model(Syllabifier, args))
    if args.lexicon is not None:
        return Reader(build_model(kind, args))
    spoken = build_model(Pronouncer, Namespace(**{**vars(args), "own_words": []}))
    divided = None
    for path in args.own_words:
        entries = read_lexicon(path, Namespace(format=None, encoding=args.encoding))
        spoken.add(entry for entry in entries if entry.phonemes)
        if others := [entry for entry in entries if not entry.phonemes]:
            divided = divided or Syllabifier(language=args.language)
            divided.add(others)
    return Reader(spoken, own=divided)
