"""Run the experiments of Marchand and Damper (2007), and set the results beside theirs."""

import json
import warnings
from argparse import ArgumentParser, Namespace
from pathlib import Path

from sba.errors import SbaWarning
from sba.evaluation.experiment import stamp
from sba.evaluation.paper import published
from sba.evaluation.paper.experiments import check_entries, run_all
from sba.evaluation.paper.page import as_html, as_json, summary
from sba.evaluation.paper.tables import tables_of
from sba.evaluation.protocols import Protocol
from sba.io.writing import atomic_write
from sba.lexicon.lexicon import Lexicon


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("nettalk", metavar="NETTALK", help="the file nettalk.data")
    parser.add_argument(
        "--output",
        metavar="DIR",
        default="reproduction",
        help="the folder for index.html and results.json (default: %(default)s)",
    )


def run(args: Namespace) -> None:
    lexicon = Lexicon.read(args.nettalk).without_homographs()
    check_entries(lexicon)
    if len(lexicon) != (words := published.LEXICON["words"]):
        message = (
            f"the paper used {words:,} words, not {len(lexicon):,}, so the results will differ"
        )
        warnings.warn(message, SbaWarning, stacklevel=1)
    folder = Path(args.output)
    folder.mkdir(parents=True, exist_ok=True)
    tables = tables_of(lexicon, run_all(lexicon, progress=True))
    signature = f"{stamp(lexicon, Protocol(loo=True))}|method:classic"
    files = {
        folder / "index.html": as_html(tables, signature),
        folder / "results.json": json.dumps(as_json(tables, signature), indent=1) + "\n",
    }
    for path, text in files.items():
        with atomic_write(path) as file:
            file.write(text.encode())
    print(summary(tables), "", *files, sep="\n")
