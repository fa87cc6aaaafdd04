"""Divide words, or strings of phonemes, into syllables."""

from argparse import ArgumentParser, Namespace

from sba.analysis import Analysis
from sba.cli.common import add_phoneme_options, build_model
from sba.cli.words import add_word_options, analysis_lines, answer_all, check_usage, is_ranked
from sba.models.model import engine_of
from sba.syllabifier import Syllabifier


def add_arguments(parser: ArgumentParser) -> None:
    add_word_options(parser)
    add_phoneme_options(parser)


def run(args: Namespace) -> int:
    check_usage(args)
    engine = engine_of(build_model(Syllabifier, args, phonemes=args.phonemes, vowels=args.vowels))
    separator: str = "-" if args.separator is None else args.separator

    def best_lines(words: list[str]) -> list[str]:
        found = zip(words, engine.pieces(words), strict=True)
        return [word and f"{word}\t{separator.join(pieces)}" for word, pieces in found]

    def show(analysis: Analysis) -> str:
        pieces = analysis.syllables or []
        if analysis.phonemes is None:
            return separator.join(pieces)
        mark = "." if args.separator is None else separator
        if " " in analysis.word and args.separator is None:
            mark = " . "
        return mark.join(piece.rstrip(".") for piece in pieces)

    if args.json or is_ranked(args) or engine.settings.job.phonemes:
        return answer_all(
            args, analysis_lines(args, lambda words, n: engine.analyze_many(words, n, None), show)
        )
    return answer_all(args, best_lines)
