"""The command `sba`. Each command is a module with `add_arguments(parser)` and `run(args)`."""

import argparse
import io
import os
import sys
import warnings
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module

from sba._version import VERSION
from sba.errors import SbaError, SbaWarning, UsageError

COMMANDS = {
    "syllabify": "divide words, or phonemes, into syllables",
    "pronounce": "give the phonemes of words",
    "transcribe": "read a text aloud: its tokens with their words, sounds and syllables",
    "count": "count the spoken syllables of each line of a text",
    "hyphenate": "put soft hyphens into a text",
    "explain": "show the evidence behind an answer",
    "languages": "list the installed languages, with their sources and terms",
    "train": "make a model file from a lexicon",
    "pack": "make an installable language pack from a lexicon",
    "evaluate": "measure a method on words that it has not seen",
    "compare": "measure several methods on the same words",
    "reproduce": "run the experiments of Marchand and Damper (2007)",
    "lexicon": "check, convert or align a lexicon",
}
DONE, BAD_DATA, BAD_USAGE, INTERRUPTED = 0, 1, 2, 130


def build_parser(command: str | None = None) -> argparse.ArgumentParser:
    """The parser of one command, which alone is imported; without one, the list of them."""
    if command is not None:
        module = import_module(f"sba.cli.{command}")
        parser = argparse.ArgumentParser(
            prog=f"sba {command}", description=module.__doc__, allow_abbrev=False
        )
        module.add_arguments(parser)
        return parser
    parser = argparse.ArgumentParser(
        prog="sba",
        description="Syllables and pronunciations by analogy with a lexicon.",
        epilog="`sba COMMAND --help` lists a command's options.",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"sba {VERSION}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, summary in COMMANDS.items():
        commands.add_parser(name, help=summary)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command and return its exit code."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", SbaWarning)
            warnings.showwarning = lambda message, *_, **__: report(message, "warning")
            try:
                return _run(list(sys.argv[1:] if argv is None else argv))
            finally:
                if sys.stdout is not None:
                    sys.stdout.flush()
    except SystemExit as stop:
        return stop.code if isinstance(stop.code, int) else BAD_USAGE
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        _drop_output()
        return DONE
    except OSError as error:
        place = f"{error.filename}: " if error.filename is not None else ""
        report(f"{place}{error.strerror or error}")
        _drop_output()
    except (SbaError, ImportError) as error:
        report(error)
        return BAD_USAGE if isinstance(error, UsageError) else BAD_DATA
    except MemoryError:
        report("out of memory")
    except Exception as error:
        if os.environ.get("SBA_TRACEBACK"):
            raise
        report(f"a bug in sba: {error!r}; set SBA_TRACEBACK=1 to see where")
    return BAD_DATA


def report(message: object, kind: str = "error") -> None:
    """Write one message to standard error."""
    if sys.stderr is not None:
        with suppress(OSError):
            print(f"sba: {kind}: {message}", file=sys.stderr)


def _run(argv: list[str]) -> int:
    if sys.stdout is None:
        raise SbaError("standard output is closed")
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="surrogateescape")
    if not argv or argv[0] not in COMMANDS:
        parser = build_parser()
        if argv:
            parser.parse_args(argv[:1])  # exits, with the help, the version or the error
        parser.print_help(sys.stderr)
        return BAD_USAGE
    parser = build_parser(argv[0])
    # Words may stand on both sides of an option, which argparse allows only on request.
    mixed = "--" not in argv and parser.parse_known_args(argv[1:])[1] and argv[0] != "lexicon"
    args = (parser.parse_intermixed_args if mixed else parser.parse_args)(argv[1:])
    return import_module(f"sba.cli.{argv[0]}").run(args) or DONE


def _drop_output() -> None:
    """If standard output is broken, keep Python from trying it again at exit."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
