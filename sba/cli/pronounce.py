"""Give the phonemes of words."""

from argparse import ArgumentParser, Namespace
from itertools import pairwise

from sba.analysis import Analysis
from sba.cli.common import add_mode_option, build_model
from sba.cli.words import add_word_options, analysis_lines, answer_all, check_usage, is_ranked
from sba.models.model import engine_of
from sba.pronouncer import Pronouncer


def add_arguments(parser: ArgumentParser) -> None:
    add_word_options(parser)
    add_mode_option(parser)
    parser.add_argument("--syllables", action="store_true", help="put . between syllables")
    parser.add_argument("--ipa", action="store_true", help="turn ARPAbet into IPA")


def run(args: Namespace) -> int:
    check_usage(args)
    engine = engine_of(build_model(Pronouncer, args, mode=args.mode))
    divided = args.syllables or (engine.language.code and (args.ipa or args.json))
    separator: str = " . " if args.separator is None else args.separator

    def analyze(words: list[str], n: int) -> list[list[Analysis]]:
        found = engine.analyses(words, n, None, engine.divide_sounds if divided else None)
        if not args.ipa:
            return found
        return [[a._replace(phonemes=engine.phonemes_of(a, True)) for a in own] for own in found]

    def show(analysis: Analysis) -> str:
        phonemes = analysis.phonemes or []
        cuts = (0, *(analysis.phoneme_boundaries or () if args.syllables else ()), len(phonemes))
        return separator.join(" ".join(phonemes[start:end]) for start, end in pairwise(cuts))

    def best_lines(words: list[str]) -> list[str]:
        found = zip(words, engine.phonemes(words, args.ipa), strict=True)
        return [word and f"{word}\t{' '.join(phonemes)}" for word, phonemes in found]

    if args.json or args.syllables or is_ranked(args):
        return answer_all(args, analysis_lines(args, analyze, show))
    return answer_all(args, best_lines)
