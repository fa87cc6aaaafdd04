"""The options that several commands share, and the models that they describe."""

from __future__ import annotations

import json
import sys
from argparse import ArgumentParser, ArgumentTypeError, BooleanOptionalAction, Namespace
from typing import TYPE_CHECKING, Any, TypeVar

from sba.errors import UsageError
from sba.lexicon.formats import FORMATS
from sba.methods import METHODS
from sba.models.model import Model, engine_of
from sba.models.settings import DEFAULT_METHOD, MODES

if TYPE_CHECKING:
    from sba.lexicon.lexicon import Lexicon

M = TypeVar("M", bound=Model[Any])


def positive(text: str) -> int:
    """The type of an option that takes a whole number from 1 up."""
    if not text.isdecimal() or int(text) < 1:
        raise ArgumentTypeError(f"{text!r} is not a whole number of at least 1")
    return int(text)


def option(text: str) -> tuple[str, Any]:
    """The type of `--option NAME=VALUE`. The value is JSON if it can be, and else text."""
    name, equals, value = text.partition("=")
    if not name or not equals:
        raise ArgumentTypeError(f"{text!r} is not NAME=VALUE, such as fusion=sum")
    try:
        return name, value if name == "strategies" else json.loads(value)
    except (ValueError, RecursionError):
        return name, value


def add_reading_options(parser: ArgumentParser) -> None:
    """Add the options that say how files are read."""
    parser.add_argument(
        "--format",
        metavar="NAME",
        help=f"of the lexicon: {', '.join(FORMATS)} (default: found from the file)",
    )
    parser.add_argument(
        "--encoding", metavar="NAME", help="such as utf-8 or cp1252 (default: found from the file)"
    )


def read_lexicon(path: str, args: Namespace) -> Lexicon:
    """Read a lexicon as the options of `add_reading_options` say."""
    from sba.lexicon.lexicon import Lexicon

    return Lexicon.read(path, args.format, args.encoding)


def add_method_options(parser: ArgumentParser) -> None:
    """Add `--method`, `--strategies`, `--rerank` and `--option`."""
    parser.add_argument(
        "--method", metavar="NAME", help=f"{', '.join(METHODS)} (default: {DEFAULT_METHOD})"
    )
    parser.add_argument(
        "--strategies",
        metavar="CODE",
        help="five bits for classic's PF, SDPS, FSP, NDS and WL, such as 10101; implies classic",
    )
    add_option_flag(parser)


def add_option_flag(parser: ArgumentParser) -> None:
    """Add `--rerank` and `--option`, which `options_of` reads."""
    parser.add_argument(
        "--rerank",
        action=BooleanOptionalAction,
        help="let a network weigh the best answers of learned: more accurate, and slower "
        "(default: off for a lexicon, and as installed for a language)",
    )
    parser.add_argument(
        "--option",
        action="append",
        default=[],
        type=option,
        metavar="NAME=VALUE",
        help="an option of the method; may be repeated",
    )


def options_of(args: Namespace) -> dict[str, Any]:
    """The method's options, from all the flags that set one."""
    flags = {"strategies": args.strategies, "rerank": args.rerank}
    return dict(args.option) | {name: value for name, value in flags.items() if value is not None}


def add_phoneme_options(parser: ArgumentParser) -> None:
    """Add `--phonemes` and `--vowels`."""
    parser.add_argument("--phonemes", action="store_true", help="divide phonemes, not spellings")
    parser.add_argument(
        "--vowels", metavar="SYMBOLS", help="such as aeiouy or 'AA AE IY' (default: found by sba)"
    )


def add_mode_option(parser: ArgumentParser) -> None:
    """Add `--mode`."""
    parser.add_argument(
        "--mode",
        choices=MODES,
        help="how pronouncing uses syllables: not at all (plain, the default), as given with the "
        "word (perfect), found first (series), or found along with the sounds (parallel)",
    )


def add_model_options(parser: ArgumentParser) -> None:
    """Add what `build_model` reads: where the model comes from, its method and added words."""
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--lexicon", metavar="FILE", help="learn from this")
    source.add_argument("--model", metavar="FILE", help="use a model that `sba train` made")
    source.add_argument(
        "--language", metavar="CODE", help="one that `sba languages` lists (default: en)"
    )
    parser.add_argument(
        "--words",
        action="append",
        default=[],
        metavar="FILE",
        dest="own_words",
        help="your own entries, which go on top of the model's; may be repeated",
    )
    add_reading_options(parser)
    add_method_options(parser)
    parser.add_argument(
        "--no-lookup", action="store_true", help="use analogy even for the lexicon's own words"
    )


def build_model(kind: type[M], args: Namespace, **settings: Any) -> M:
    """The `Syllabifier` or `Pronouncer` that the options ask for.

    `settings` are its `phonemes`, `vowels` or `mode`; one that is `None` or `False` is not set.
    """
    settings = {name: value for name, value in settings.items() if value not in (None, False)}
    options = options_of(args)
    if getattr(args, "model", None) is not None:
        model = kind.load(args.model)
        _check_agreement(model, args, {**settings, **options})
    else:
        if reserved := options.keys() & _ARGUMENTS:
            raise UsageError(f"{min(reserved)} is not an option of a method")
        method = args.method or ("classic" if "strategies" in options else DEFAULT_METHOD)
        lexicon = None if args.lexicon is None else read_lexicon(args.lexicon, args)
        settings["language"] = getattr(args, "language", None)
        build: Any = kind
        model = build(lexicon, method, progress=shows_progress(), **settings, **options)
    if getattr(args, "no_lookup", False):
        engine = engine_of(model)
        engine.settings = engine.settings._replace(lookup=False)
    for path in getattr(args, "own_words", ()):
        model.add(*read_lexicon(path, Namespace(format=None, encoding=args.encoding)))
    return model


def shows_progress() -> bool:
    """Whether someone is watching standard error."""
    return sys.stderr is not None and sys.stderr.isatty()


_ARGUMENTS = {
    "language",
    "lexicon",
    "lookup",
    "method",
    "mode",
    "phonemes",
    "progress",
    "self",
    "vowels",
}


def _check_agreement(model: Model[Any], args: Namespace, asked: dict[str, Any]) -> None:
    """Refuse options that a saved model was not trained with."""
    own = engine_of(model).settings.checked()
    held = {**own.options, "method": own.method, "mode": own.mode, "phonemes": own.job.phonemes}
    for name, value in {"method": args.method or own.method, **asked}.items():
        if held.get(name) != value:
            raise UsageError(
                f"{args.model} was trained with {name}={held.get(name)!r}, not {value!r}; "
                "leave the option out, or train another model"
            )
