"""Read a text aloud: each token with its words, its phonemes and its spoken syllables."""

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from typing import Any

from sba.analysis import Reading, Token
from sba.cli.common import add_model_options
from sba.cli.texts import add_text_options, reader_of, text_file
from sba.pronouncer import Pronouncer
from sba.text.lines import line_passages
from sba.text.reader import Reader
from sba.text.transcribing import Passage, in_ipa


def add_arguments(parser: ArgumentParser) -> None:
    add_text_options(parser)
    forms = parser.add_mutually_exclusive_group()
    forms.add_argument("--json", action="store_true", help="print one JSON object for each line")
    forms.add_argument("--lyrics", action="store_true", help="print the text, divided for singing")
    parser.add_argument(
        "--separator", default="-", metavar="TEXT", help="between syllables (default: -)"
    )
    parser.add_argument("--ipa", action="store_true", help="turn ARPAbet into IPA")
    add_model_options(parser)


def run(args: Namespace) -> None:
    file = text_file(args)
    reader = reader_of(args, Pronouncer)
    blocks = file.blocks() if file else (f"{text}\n" for text in args.texts)
    # A long line comes in several passages. Its text can only be printed when it has ended.
    sources: list[str] = []
    count = 0
    for batch in line_passages(blocks, args.markup):
        for stretches, ends_line in batch:
            passage = Passage(stretches)
            if args.lyrics:
                sys.stdout.write(passage.lyrics(reader, args.separator) + "\n" * ends_line)
            elif not args.json:
                sys.stdout.writelines(_row(token, args) for token in _tokens(passage, reader, args))
            else:
                sys.stdout.write("" if sources else '{"tokens": [')
                for token in _tokens(passage, reader, args):
                    sys.stdout.write(", " * bool(count) + _json(_fields(token)))
                    count += 1
                sources.append(passage.source)
                if ends_line:
                    sys.stdout.write(f'], "text": {_json("".join(sources))}}}\n')
                    sources, count = [], 0
        sys.stdout.flush()
    reader.warn()


def _tokens(passage: Passage, reader: Reader, args: Namespace) -> Iterator[Token]:
    tokens = passage.tokens(reader)
    return (in_ipa(token, reader.language) for token in tokens) if args.ipa else tokens


def _row(token: Token, args: Namespace) -> str:
    letters = (own.letters for own in token.syllables if own.letters)
    divided = args.separator.join(letters).replace(f" {args.separator}", " ")
    sounds = " . ".join(" ".join(own.phonemes) for own in token.syllables if own.phonemes)
    return "\t".join(" ".join(cell.split()) for cell in (token.text, divided, sounds)) + "\n"


def _fields(said: Token | Reading) -> dict[str, Any]:
    fields = {**said._asdict(), "syllables": [own._asdict() for own in said.syllables]}
    if isinstance(said, Token):
        fields["alternatives"] = list(map(_fields, said.alternatives))
    return fields


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)
