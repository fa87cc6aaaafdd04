"""Put soft hyphens into a text, and change nothing else."""

import sys
import warnings
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator

from sba.cli.common import add_model_options, build_model, positive
from sba.cli.texts import add_text_options, text_file
from sba.errors import SbaWarning
from sba.io.text import TextFile
from sba.languages.language import Language
from sba.syllabifier import Syllabifier
from sba.text.engines import divider_of
from sba.text.hyphenation import SOFT_HYPHEN, Hyphenator


def add_arguments(parser: ArgumentParser) -> None:
    add_text_options(parser)
    parser.add_argument(
        "--hyphen", default=SOFT_HYPHEN, metavar="TEXT", help="default: the soft hyphen, U+00AD"
    )
    for side, where, usual in (
        ("left", "before", Language.left),
        ("right", "after", Language.right),
    ):
        parser.add_argument(
            f"--{side}",
            type=positive,
            metavar="N",
            help=f"the fewest letters {where} a break (default: {usual}, or the language's own)",
        )
    parser.add_argument(
        "--keep-names", action="store_true", help="leave each word that has a capital whole"
    )
    add_model_options(parser)


def run(args: Namespace) -> None:
    file = text_file(args)
    engine = divider_of(build_model(Syllabifier, args))
    hyphenator = Hyphenator(args.hyphen, args.left, args.right, engine, args.keep_names)
    if file is None:
        sys.stdout.writelines(hyphenator.stream((f"{text}\n" for text in args.texts), args.markup))
        return
    texts = hyphenator.stream(file.blocks(), args.markup)
    if args.markup == "html":
        texts = _with_references(texts, file, args.hyphen)
    for data in _encoded(texts, file, "" if args.markup == "html" else args.hyphen):
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()


def _with_references(texts: Iterable[str], file: TextFile, hyphen: str) -> Iterator[str]:
    """A page with character references for a hyphen that its encoding lacks."""
    reference = hyphen.encode("ascii", "xmlcharrefreplace").decode()
    for text in texts:
        yield text if _can_write(file, hyphen) else text.replace(hyphen, reference)


def _encoded(texts: Iterable[str], file: TextFile, hyphen: str) -> Iterator[bytes]:
    """Text in the file's own encoding, or in UTF-8 if that cannot be kept to."""
    began_in_utf8 = False
    texts = iter(texts)
    for text in texts:
        if file.encoding is None:
            began_in_utf8 |= not text.isascii()
        elif file.encoding != "utf-8" and (began_in_utf8 or not _can_write(file, hyphen)):
            cause = "showed too late; give --encoding" if began_in_utf8 else f"has no {hyphen!r}"
            message = f"the output is UTF-8, because the encoding {file.encoding} {cause}"
            warnings.warn(message, SbaWarning, stacklevel=1)
            yield text.encode()
            yield from map(str.encode, texts)
            return
        yield file.encode(text)


def _can_write(file: TextFile, hyphen: str) -> bool:
    try:
        hyphen.encode(file.encoding or "utf-8")
    except UnicodeEncodeError:
        return False
    return True
