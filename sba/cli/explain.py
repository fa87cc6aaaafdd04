"""Show the matches and the lexicon words behind an answer, and its runners-up."""

from argparse import ArgumentParser, Namespace

from sba.cli.common import (
    add_mode_option,
    add_model_options,
    add_phoneme_options,
    build_model,
    positive,
)
from sba.errors import UsageError
from sba.explanation import is_svg
from sba.pronouncer import Pronouncer
from sba.syllabifier import Syllabifier


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("word", metavar="WORD")
    parser.add_argument("--pronounce", action="store_true", help="explain the pronunciation")
    parser.add_argument("--output", metavar="FILE", help="draw the lattice in FILE.svg or .html")
    parser.add_argument(
        "--nbest", type=positive, default=5, metavar="N", help="how many candidates (default: 5)"
    )
    add_model_options(parser)
    add_phoneme_options(parser)
    add_mode_option(parser)


def run(args: Namespace) -> None:
    if args.output is not None:
        is_svg(args.output)  # refuses a wrong name before a model is built
    model: Pronouncer | Syllabifier
    if args.pronounce:
        if args.phonemes or args.vowels:
            raise UsageError("--phonemes and --vowels are for dividing, not for --pronounce")
        model = build_model(Pronouncer, args, mode=args.mode)
    else:
        if args.mode:
            raise UsageError("--mode needs --pronounce")
        model = build_model(Syllabifier, args, phonemes=args.phonemes, vowels=args.vowels)
    explanation = model.explain(args.word, args.nbest)
    if args.output is not None:
        explanation.save(args.output)
    print(explanation)
