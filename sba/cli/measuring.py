"""The options that `sba evaluate` and `sba compare` share."""

import os
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from contextlib import AbstractContextManager, nullcontext
from typing import Any, BinaryIO

from sba.cli.common import (
    add_mode_option,
    add_option_flag,
    add_phoneme_options,
    add_reading_options,
    options_of,
    positive,
    read_lexicon,
)
from sba.errors import UsageError
from sba.evaluation.experiment import TASKS, Experiment, job_of
from sba.evaluation.protocols import Protocol
from sba.io.writing import atomic_write
from sba.methods import Job


def add_measuring_options(parser: ArgumentParser) -> None:
    """Add every option but `--method`."""
    parser.add_argument("--lexicon", required=True, metavar="FILE", help="the words to measure on")
    parser.add_argument("--task", choices=TASKS, default=TASKS[0], help="default: %(default)s")
    add_reading_options(parser)
    add_phoneme_options(parser)
    add_mode_option(parser)
    parser.add_argument(
        "--strategies",
        metavar="CODE",
        help="classic's five bits, such as 10101; evaluate also takes all, for the 31 codes",
    )
    add_option_flag(parser)
    parser.add_argument(
        "--drop-homographs", action="store_true", help="drop spellings that occur more than once"
    )
    parser.add_argument("--errors", metavar="FILE", help="write the wrong answers here")
    parser.add_argument("--json", action="store_true", help="print a list of objects")
    protocol = parser.add_argument_group("protocol (default: ten folds)")
    protocol.add_argument("--loo", action="store_true", help="leave one word out; classic only")
    protocol.add_argument("--test", metavar="FILE", help="test on this lexicon")
    protocol.add_argument("--folds", type=positive, metavar="N", help="cross-validate in N folds")
    protocol.add_argument(
        "--fold",
        action="extend",
        type=numbers,
        metavar="K",
        help="test only on this fold, counted from 0; may be repeated, or a list such as 0,1,2",
    )
    protocol.add_argument(
        "--together", action="store_true", help="hold those folds out at once, not in turn"
    )


def numbers(text: str) -> list[int]:
    """The type of an option that takes whole numbers with commas between them."""
    if not all(part.strip().isdecimal() for part in text.split(",")):
        raise ArgumentTypeError(f"{text!r} is not a whole number, or several with commas between")
    return [int(part) for part in text.split(",")]


def plan_of(args: Namespace) -> tuple[Job, Protocol, dict[str, Any]]:
    """The job, the protocol and the methods' options."""
    job = job_of(args.task, args.mode or "plain", args.phonemes, args.vowels)
    test = None if args.test is None else read_lexicon(args.test, args)
    protocol = Protocol.checked(args.loo, test, args.folds, args.fold, args.together)
    return job, protocol, options_of(args)


def experiment_of(args: Namespace, job: Job, protocol: Protocol) -> Experiment:
    return Experiment(read_lexicon(args.lexicon, args), job, protocol, args.drop_homographs)


def output(path: str | None, args: Namespace) -> AbstractContextManager[BinaryIO | None]:
    """A file for results, if one is asked for. Opened before a long run, a bad path fails early."""
    if path is None:
        return nullcontext()
    for source in filter(None, (args.lexicon, args.test)):
        if os.path.exists(path) and os.path.exists(source) and os.path.samefile(path, source):
            raise UsageError(f"{path} is the lexicon being read; choose another name")
    return atomic_write(path)
