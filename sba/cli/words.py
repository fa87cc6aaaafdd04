"""What `syllabify` and `pronounce` share: words in, and a line out for each."""

from __future__ import annotations

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator

from sba.analysis import Analysis
from sba.cli import BAD_DATA, DONE, report
from sba.cli.common import add_model_options, positive
from sba.errors import LexiconError, ModelFileError, SbaError, UsageError
from sba.models.answers import within_mass
from sba.models.arguments import MOST_FOR_MASS, answers_wanted
from sba.models.batches import in_chunks

Analyze = Callable[[list[str], int], list[list[Analysis]]]
Show = Callable[[Analysis], str]
Lines = Callable[[list[str]], list[str]]
"""Gives the output for each word of a chunk."""


def add_word_options(parser: ArgumentParser) -> None:
    """Add the input, the model and the form of the output."""
    parser.add_argument("words", nargs="*", metavar="WORD", help="default: standard input")
    parser.add_argument("--file", metavar="FILE", help="read words from here, one a line")
    add_model_options(parser)
    parser.add_argument(
        "--nbest", type=positive, metavar="N", help="up to N answers, with their probabilities"
    )
    parser.add_argument(
        "--pmass",
        type=float,
        metavar="P",
        help=f"answers until their probabilities add up to P; at most N, or else {MOST_FOR_MASS}",
    )
    parser.add_argument("--separator", metavar="TEXT", help="what to put between syllables")
    parser.add_argument("--threads", type=positive, default=1, metavar="N", help="default: 1")
    parser.add_argument("--json", action="store_true", help="print one JSON object a line")


def check_usage(args: Namespace) -> None:
    """Refuse bad usage before a model is built."""
    answers_wanted(args.nbest, args.pmass)
    if args.words and args.file is not None:
        raise UsageError("give words or --file, not both")
    if "-" in (args.lexicon, *args.own_words) and not args.words and args.file in (None, "-"):
        raise UsageError("standard input cannot hold both the lexicon and the words")


def is_ranked(args: Namespace) -> bool:
    """Whether several answers are wanted."""
    return args.nbest is not None or args.pmass is not None


def analysis_lines(args: Namespace, analyze: Analyze, show: Show) -> Lines:
    """Output in the form that the options ask for."""
    n = answers_wanted(args.nbest, args.pmass)

    def render(word: str, analyses: list[Analysis]) -> str:
        analyses = within_mass(analyses, args.pmass)
        if args.json:
            best = {**analyses[0]._asdict(), "word": word}
            ranked = {"analyses": [a._asdict() for a in analyses]} if is_ranked(args) else {}
            return json.dumps({**best, **ranked}, ensure_ascii=False)
        if not word:
            return ""
        if not is_ranked(args):
            return f"{word}\t{show(analyses[0])}"
        return "\n".join(f"{word}\t{_merit(analysis)}\t{show(analysis)}" for analysis in analyses)

    return lambda words: list(map(render, words, analyze(words, n)))


def _merit(analysis: Analysis) -> str:
    merit = analysis.score if analysis.probability is None else analysis.probability
    return "" if merit is None else f"{merit:.6g}"


def answer_all(args: Namespace, lines: Lines) -> int:
    """Print the lines for all input. A word that is refused is reported, and keeps its line."""
    code = DONE

    def survive(words: list[str]) -> list[str]:
        nonlocal code
        try:
            return lines(words)
        except (UsageError, LexiconError, ModelFileError):
            raise
        except SbaError as error:
            if len(words) > 1:
                return [line for word in words for line in survive([word])]
            report(error)
            code = BAD_DATA
            refusal = {"word": words[0], "error": str(error)}
            return [json.dumps(refusal, ensure_ascii=False) if args.json else f"{words[0]}\t"]

    for batch in _batches(args):
        # A tab or a line end inside a word would shift the columns or the lines.
        words = [w if w.isalpha() else " ".join(w.split()) for w in map(str.strip, batch)]
        sys.stdout.write("\n".join([*in_chunks(survive, words, args.threads), ""]))
        sys.stdout.flush()
    return code


def _batches(args: Namespace) -> Iterator[list[str]]:
    """The input's lines, as many at a time as have arrived."""
    if args.words:
        yield args.words
        return
    from sba.io.text import TextFile

    yield from TextFile("-" if args.file is None else args.file, args.encoding).batches()
