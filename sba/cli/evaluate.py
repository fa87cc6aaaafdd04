"""Measure a method on words that it has not seen. Look-up is off, and any listed variant counts."""

import json
from argparse import ArgumentParser, Namespace

from sba.cli.common import shows_progress
from sba.cli.measuring import add_measuring_options, experiment_of, output, plan_of
from sba.evaluation.experiment import settings_of
from sba.evaluation.reports import error_lines, evaluation_report
from sba.evaluation.results import as_json
from sba.methods import METHODS
from sba.models.settings import DEFAULT_METHOD


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--method",
        metavar="NAME",
        help=f"{', '.join(METHODS)} (default: {DEFAULT_METHOD}, or with --strategies, classic)",
    )
    add_measuring_options(parser)


def run(args: Namespace) -> None:
    job, protocol, options = plan_of(args)
    method = args.method or ("classic" if "strategies" in options else DEFAULT_METHOD)
    settings = settings_of(method, job, protocol, options)
    with output(args.errors, args) as errors:
        results = experiment_of(args, job, protocol).evaluate(method, settings, shows_progress())
        if errors:
            errors.writelines(map(str.encode, error_lines(results)))
    if args.json:
        print(json.dumps([as_json(result) for result in results], indent=2))
    else:
        print(evaluation_report(results))
