"""Make a language pack, which pip can install, from a manifest and a lexicon."""

from argparse import ArgumentParser, Namespace
from pathlib import Path

from sba.cli.common import add_reading_options, read_lexicon
from sba.packing.completing import completed
from sba.packing.distribution import checked_manifest, write_pack
from sba.packing.models import Plan


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("manifest", type=Path, help="a language.toml; see docs/languages.md")
    parser.add_argument(
        "--lexicon",
        required=True,
        action="append",
        metavar="FILE",
        help="divided spellings, pronunciations in IPA, or both; may be repeated",
    )
    parser.add_argument("--output", required=True, type=Path, metavar="DIR", help="where to write")
    parser.add_argument("--rerank", action="store_true", help="more accurate, and slower to train")
    add_reading_options(parser)


def run(args: Namespace) -> None:
    manifest = checked_manifest(args.manifest, args.output)
    entries = [entry for path in args.lexicon for entry in read_lexicon(path, args)]
    rows = completed(entries, progress=True)
    write_pack(args.manifest, rows, Plan(rerank=args.rerank), args.output)
    print(f"language\t{manifest['code']}\ndivided\t{len(rows.divided)}\nspoken\t{len(rows.spoken)}")
    print(f"folder\t{args.output}")
