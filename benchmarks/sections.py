"""What the benchmarks share: choosing sections on the command line, and printing Markdown."""

import argparse
import sys
import time
import warnings

import platformdirs

from sba.errors import SbaWarning


def markdown(rows):
    """A table of rows that have the same keys."""
    rows = list(rows)
    lines = [rows[0], ["---"] * len(rows[0]), *(row.values() for row in rows)]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def parser_for(sections, description):
    listed = "\n".join(f"  {s.__name__:12} {s.__doc__.splitlines()[0]}" for s in sections)
    parser = argparse.ArgumentParser(
        description=description,
        epilog=f"sections:\n{listed}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("sections", nargs="*", metavar="SECTION", help="(default: all)")
    return parser


def add_rival_options(parser):
    parser.add_argument(
        "--cache",
        metavar="DIR",
        default=platformdirs.user_cache_dir("sba-benchmarks"),
        help="where the peers' trained models are kept (default: %(default)s)",
    )
    parser.add_argument("--method", default="learned", help="what stands in for learned")


def run(sections, parser, context):
    """Print the table of each chosen section. A section takes `context(args)` and yields rows."""
    args = parser.parse_args()
    by_name = {section.__name__: section for section in sections}
    for name in set(args.sections) - by_name.keys():
        parser.error(f"unknown section {name!r}; choose from {', '.join(by_name)}")
    # The corpora have a few bad rows and rare letters, which are counted like any others.
    warnings.simplefilter("ignore", SbaWarning)
    shared = context(args)
    for name in args.sections or by_name:
        start = time.perf_counter()
        table = markdown(by_name[name](shared))
        print(f"### {by_name[name].__doc__.splitlines()[0]}\n\n{table}\n", flush=True)
        print(f"({name}: {time.perf_counter() - start:.0f} s)\n", file=sys.stderr)
