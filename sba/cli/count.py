"""Count the syllables of each line of a text, as it is spoken."""

import json
import sys
from argparse import ArgumentParser, Namespace

from sba.cli.common import add_model_options
from sba.cli.texts import add_text_options, reader_of, text_file, text_lines
from sba.syllabifier import Syllabifier


def add_arguments(parser: ArgumentParser) -> None:
    add_text_options(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object a line")
    add_model_options(parser)


def run(args: Namespace) -> None:
    file = text_file(args)
    reader = reader_of(args, Syllabifier)
    show = _as_json if args.json else _as_columns
    for batch in text_lines(file, args):
        counts = [reader.count(prose) for _, prose in batch]
        sys.stdout.write("".join(map(show, (line for line, _ in batch), counts)))
        sys.stdout.flush()
    reader.warn()


def _as_json(line: str, count: int) -> str:
    return json.dumps({"text": line, "count": count}, ensure_ascii=False) + "\n"


def _as_columns(line: str, count: int) -> str:
    # A tab or a line end inside the text would shift the columns or the lines.
    return line.replace("\t", " ").replace("\n", " ").replace("\r", " ") + f"\t{count}\n"
