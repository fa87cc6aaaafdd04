"""Measure several methods on the same words, and test each against the best."""

import json
import os
from argparse import ArgumentParser, Namespace

from sba.cli.common import shows_progress
from sba.cli.measuring import add_measuring_options, experiment_of, numbers, output, plan_of
from sba.errors import UsageError
from sba.evaluation.comparison import compare, contenders_of
from sba.evaluation.reports import comparison_report, draw_curves, error_lines
from sba.evaluation.results import as_json
from sba.extras import require
from sba.methods import METHODS

PICTURES = ("svg", "png", "pdf")
PLOTTED_SIZES = (100, 300, 1000, 3000, 10_000, 30_000, 100_000)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--method",
        action="extend",
        type=lambda text: text.split(","),
        metavar="NAME",
        help=f"{', '.join(METHODS)}; may be repeated, or a list (default: learned,classic)",
    )
    add_measuring_options(parser)
    curves = parser.add_argument_group("learning curves")
    curves.add_argument(
        "--sizes",
        type=numbers,
        metavar="N,N...",
        help="also learn from samples of so many words (default with --plot: 100,300,1000...)",
    )
    curves.add_argument("--plot", metavar="FILE", help="draw the curves as .svg, .png or .pdf")


def run(args: Namespace) -> None:
    job, protocol, options = plan_of(args)
    contenders = contenders_of(args.method or ["learned", "classic"], job, protocol, options)
    sizes = args.sizes or (PLOTTED_SIZES if args.plot else ())
    if 0 in sizes:
        raise UsageError("--sizes are numbers of words to learn from, so at least 1")
    kind = os.path.splitext(args.plot or "")[1][1:].lower()
    if args.plot is not None:
        if kind not in PICTURES:
            raise UsageError(f"--plot {args.plot} must end in .{', .'.join(PICTURES)}")
        require("matplotlib", "plot")
    with output(args.errors, args) as errors, output(args.plot, args) as plot:
        standings = compare(experiment_of(args, job, protocol), contenders, sizes, shows_progress())
        if errors:
            final = [standing.evaluation for standing in standings[-len(contenders) :]]
            errors.writelines(map(str.encode, error_lines(final)))
        if plot:
            draw_curves(standings, plot, kind)
    if args.json:
        rows = [
            {**as_json(result), "training_words": words, **cost._asdict(), "p_value": p}
            for words, result, cost, p in standings
        ]
        print(json.dumps(rows, indent=2))
    else:
        print(comparison_report(standings))
