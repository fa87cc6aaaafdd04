"""What is public stays for good: public.txt may gain lines, but none may go.

The only change to a line that keeps programs working is an optional parameter at its end.
"""

import argparse
import dataclasses
import inspect
from pathlib import Path

import sba
from sba.cli import COMMANDS, build_parser
from sba.integrations import pyphen
from sba.integrations.nltk import SyllableTokenizer
from sba.integrations.pyphen import Pyphen
from sba.lexicon.formats import FORMATS
from sba.methods import METHODS, find_method

PINNED = Path(__file__).with_name("public.txt")


def signature(name, function):
    """A line for the call, and one for each keyword-only parameter, so that more can follow."""
    bare = [
        parameter.replace(annotation=parameter.empty)
        for key, parameter in inspect.signature(function).parameters.items()
        if key != "self" and not key.startswith("_")
    ]
    yield f"{name}({', '.join(str(p) for p in bare if p.kind != p.KEYWORD_ONLY)})"
    yield from (f"{name} takes {p}" for p in bare if p.kind == p.KEYWORD_ONLY)


def members(name, thing):
    if not inspect.isclass(thing):
        yield from signature(name, thing) if callable(thing) else [name]
        return
    if issubclass(thing, BaseException):
        yield f"{name} is a {thing.__base__.__name__}"
        return
    if dataclasses.is_dataclass(thing):
        fields = [field.name for field in dataclasses.fields(thing)]
    else:
        fields = getattr(thing, "_fields", ())
    if fields:
        yield f"{name} has {' '.join(field for field in fields if field[0] != '_')}"
    elif thing is not sba.Explanation:
        yield from signature(name, thing)
    ours = [base for base in thing.__mro__ if base.__module__.startswith("sba.")]
    for member in sorted({key for base in ours for key in vars(base)} - set(fields)):
        if not member.startswith("_"):
            yield from members(f"{name}.{member}", getattr(thing, member))


def flags(name, parser):
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for command, inner in action.choices.items():
                yield from flags(f"{name} {command}", inner)
        elif not isinstance(action, argparse._HelpAction):
            yield from (f"{name} {flag}" for flag in action.option_strings or [action.dest.upper()])


def surface():
    for name in sba.__all__:
        yield from members(f"sba.{name}", getattr(sba, name))
    for thing in (Pyphen, SyllableTokenizer):
        yield from members(f"{thing.__module__}.{thing.__name__}", thing)
    for name in ("LANGUAGES", "language_fallback"):
        yield from members(f"{pyphen.__name__}.{name}", getattr(pyphen, name))
    for name in METHODS:
        yield f"method {name}"
        for option, default in find_method(name).defaults.items():
            yield f"method {name} {option}={default!r}"
    yield from (f"format {name}" for name in FORMATS)
    for command in COMMANDS:
        yield from flags(f"sba {command}", build_parser(command))


def test_the_public_surface_is_the_pinned_one():
    assert set(surface()) == set(PINNED.read_text("utf-8").splitlines())
