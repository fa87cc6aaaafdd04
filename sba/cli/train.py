"""Learn from a lexicon, and save the model for --model or for `load` in Python."""

import errno
import os
from argparse import ArgumentParser, Namespace
from typing import Any

from sba.cli import report
from sba.cli.common import (
    add_method_options,
    add_mode_option,
    add_phoneme_options,
    add_reading_options,
    build_model,
)
from sba.errors import UsageError
from sba.models.model import Model, engine_of
from sba.pronouncer import Pronouncer
from sba.syllabifier import Syllabifier


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("--lexicon", required=True, metavar="FILE", help="what to learn from")
    parser.add_argument(
        "--task", choices=("syllabify", "pronounce"), default="syllabify", help="default: syllabify"
    )
    parser.add_argument("--output", required=True, metavar="FILE", help="the model file to write")
    add_reading_options(parser)
    add_method_options(parser)
    add_phoneme_options(parser)
    add_mode_option(parser)


def run(args: Namespace) -> None:
    _check_output(args.output, args.lexicon)
    model: Model[Any]
    if args.task == "pronounce":
        if args.phonemes or args.vowels is not None:
            raise UsageError("--phonemes and --vowels are for --task syllabify")
        model = build_model(Pronouncer, args, mode=args.mode)
    else:
        if args.mode is not None:
            raise UsageError("--mode is for --task pronounce")
        model = build_model(Syllabifier, args, phonemes=args.phonemes, vowels=args.vowels)
    model.save(args.output)
    engine = engine_of(model)
    print(f"model\t{args.output}\ntask\t{args.task}\nmethod\t{engine.settings.method}")
    print(f"entries\t{engine.counts.entries}\nlearned from\t{engine.counts.examples}")
    if args.task == "pronounce":
        print(f"not aligned\t{engine.counts.unaligned}")
    if engine.settings.options.get("rerank") is False and args.rerank is None:
        report("--rerank makes fewer errors, and trains for minutes instead of seconds", "hint")


def _check_output(output: str, lexicon: str) -> None:
    """Find out before a long training, not after it, that the model cannot be saved."""
    folder = os.path.dirname(os.path.realpath(output))
    if os.path.exists(output) and os.path.exists(lexicon) and os.path.samefile(output, lexicon):
        raise UsageError(f"--output {output} is the lexicon itself; choose another name")
    for fault, code in (
        (os.path.isdir(output), errno.EISDIR),
        (not os.path.isdir(folder), errno.ENOENT),
        (not os.path.exists(output) and not os.access(folder, os.W_OK), errno.EACCES),
    ):
        if fault:
            raise OSError(code, os.strerror(code), output)
