"""List the installed languages, what each can do, and the sources and terms of its data."""

import json
from argparse import ArgumentParser, Namespace
from typing import Any

from sba.cli import BAD_DATA, DONE, report
from sba.errors import SbaError
from sba.languages import find_language, installed_codes
from sba.languages.language import Language
from sba.languages.packs.finding import OWN_PACKS, how_to_install

_NEEDS = {
    "syllabify": "syllables",
    "hyphenate": "syllables",
    "count": "syllables",
    "pronounce": "pronunciations",
    "transcribe": "pronunciations",
    "explain": "syllables",
}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("codes", nargs="*", metavar="CODE", help="only these (default: all)")
    parser.add_argument("--json", action="store_true", help="print one JSON object a language")


def run(args: Namespace) -> int:
    status, installed = DONE, installed_codes()
    for code in args.codes or installed:
        try:
            facts = _facts(find_language(code))
        except SbaError as error:
            if args.codes:
                raise
            report(error)  # one damaged pack does not hide the others
            status = BAD_DATA
        else:
            print(json.dumps(facts, ensure_ascii=False) if args.json else _paragraph(facts))
    if not args.codes and not args.json:
        for code in sorted(OWN_PACKS.keys() - set(installed)):
            print(f"{code}  {OWN_PACKS[code]} is not installed; {how_to_install(code)}")
    return status


def _facts(language: Language) -> dict[str, Any]:
    return {
        "code": language.code,
        "name": language.name,
        "can": [command for command, model in _NEEDS.items() if language.has_model(model)],
        "sources": list(language.sources),
        "derived": language.derived,
        "terms": language.terms,
        "folder": language.folder,
    }


def _paragraph(facts: dict[str, Any]) -> str:
    rows = [("can", ", ".join(facts["can"])), *(("source", line) for line in facts["sources"])]
    rows += [(key, facts[key]) for key in ("derived", "terms", "folder") if facts[key]]
    lines = "".join(f"\n    {key:8} {value}" for key, value in rows)
    return f"{facts['code']}  {facts['name']}{lines}"
