"""What `count` and `hyphenate` share: text from the arguments, a file or standard input."""

from argparse import ArgumentParser, Namespace

from sba.errors import UsageError
from sba.io.text import TextFile


def add_text_options(parser: ArgumentParser) -> None:
    """Add the sources of text."""
    parser.add_argument(
        "texts", nargs="*", metavar="TEXT", help="each is one line (default: standard input)"
    )
    parser.add_argument("--file", metavar="FILE", help="read the text from here")


def text_file(args: Namespace) -> TextFile | None:
    """The file to read; none if the text is in the arguments."""
    if args.texts:
        if args.file is not None:
            raise UsageError("give text or --file, not both")
        return None
    path = "-" if args.file is None else args.file
    if path == "-" and "-" in (args.lexicon, *args.own_words):
        raise UsageError("standard input cannot hold both the lexicon and the text")
    return TextFile(path, args.encoding)
