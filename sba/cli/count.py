"""Count the syllables of each line of a text, as it is spoken."""

import json
import sys
from argparse import ArgumentParser, Namespace

from sba.cli.common import add_model_options, build_model, read_lexicon
from sba.cli.texts import add_text_options, text_file, text_lines
from sba.pronouncer import Pronouncer
from sba.syllabifier import Syllabifier
from sba.text.counting import Counter


def add_arguments(parser: ArgumentParser) -> None:
    add_text_options(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object a line")
    add_model_options(parser)


def run(args: Namespace) -> None:
    file = text_file(args)
    counter = _counter(args)
    show = _as_json if args.json else _as_columns
    for batch in text_lines(file, args):
        counts = counter.count([prose for _, prose in batch])
        sys.stdout.write("".join(map(show, (line for line, _ in batch), counts)))
        sys.stdout.flush()


def _counter(args: Namespace) -> Counter:
    if args.lexicon is not None or args.model is not None:
        return Counter(build_model(Syllabifier, args))
    spoken = build_model(Pronouncer, Namespace(**{**vars(args), "own_words": []}))
    divided = None
    for path in args.own_words:
        entries = read_lexicon(path, Namespace(format=None, encoding=args.encoding))
        spoken.add(*(entry for entry in entries if entry.phonemes))
        if others := [entry for entry in entries if not entry.phonemes]:
            divided = divided or Syllabifier(language=args.language)
            divided.add(*others)
    return Counter(spoken, divided)


def _as_json(line: str, count: int) -> str:
    return json.dumps({"text": line, "count": count}, ensure_ascii=False) + "\n"


def _as_columns(line: str, count: int) -> str:
    # A tab or a line end inside the text would shift the columns or the lines.
    return line.replace("\t", " ").replace("\n", " ").replace("\r", " ") + f"\t{count}\n"
