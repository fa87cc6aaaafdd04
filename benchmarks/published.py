"""Pronunciation on the field's own splits, beside the published figures, as Markdown tables."""

import resource
from statistics import mean

import corpora
import sections
from calibration import calibration_error, reliability

from sba.evaluation.protocols import Split, items_of
from sba.evaluation.trials import run_method
from sba.lexicon.lexicon import Lexicon
from sba.methods import Job

SOUNDS = Job("pronounce")
# Word error rates of the LSTM, the transformer and the best submission: Gorman et al. (2020).
SIGMORPHON = {
    "ady": ("Adyghe", 28.00, 28.44, 25.33),
    "arm": ("Armenian", 14.67, 14.22, 12.67),
    "bul": ("Bulgarian", 31.11, 34.00, 22.22),
    "dut": ("Dutch", 16.44, 15.78, 13.56),
    "fre": ("French", 6.22, 6.89, 6.89),
    "geo": ("Georgian", 26.44, 28.00, 24.89),
    "gre": ("Greek", 18.89, 18.89, 18.67),
    "hin": ("Hindi", 6.67, 9.56, 5.11),
    "hun": ("Hungarian", 5.33, 5.33, 5.11),
    "ice": ("Icelandic", 10.00, 10.22, 9.33),
    "jpn": ("Japanese", 7.56, 7.33, 5.33),
    "kor": ("Korean", 46.89, 43.78, 26.22),
    "lit": ("Lithuanian", 19.11, 20.67, 20.00),
    "rum": ("Romanian", 10.67, 12.00, 10.22),
    "vie": ("Vietnamese", 4.67, 7.56, 1.56),
}
COLUMNS = ("learned", "reranked", "LSTM", "Transformer", "Best submission")


def both(training, test):
    """The trial and its cost, without reranking and with it."""
    folder = corpora.nettalk_file().parent
    first, second = (Lexicon.read(folder / name, "pronunciations") for name in (training, test))
    split = Split(list(first), items_of(second, SOUNDS))
    return [run_method([split], SOUNDS, "learned", {"rerank": on}, False) for on in (False, True)]


def error_rate(trial):
    return 100 * (1 - trial.column("is_right").mean())


def row(title, figures):
    return {"Language": title, **dict(zip(COLUMNS, [*figures, "", "", ""], strict=False))}


def sigmorphon(args):
    """SIGMORPHON 2020: words wrong, per cent"""
    runs, rates = [], []
    for code, (name, *published) in SIGMORPHON.items():
        runs.append(both(*(f"sigmorphon-2020/{code}_{part}.tsv" for part in ("train", args.part))))
        rates.append([*(error_rate(trial) for trial, _ in runs[-1]), *published])
        yield row(name, (f"{rate:.2f}" for rate in rates[-1]))
    yield row("Mean", (f"{mean(column):.2f}" for column in zip(*rates, strict=True)))
    systems = [list(zip(*own, strict=True)) for own in zip(*runs, strict=True)]
    yield row("Calibration error", (calibration_error(reliability(*own)) for own, _ in systems))
    seconds = (mean(cost.training_seconds for cost in costs) for _, costs in systems)
    yield row("Training, mean", (f"{own:.1f} s" for own in seconds))


def cmudict(_):
    """CMUdict, the split with 12,000 test words"""
    runs = both("cmudict-12k/train.tsv", "cmudict-12k/test.tsv")
    for name, (trial, cost) in zip(COLUMNS, runs, strict=False):
        yield {
            "System": name,
            "Words wrong, per cent": f"{error_rate(trial):.2f}",
            "Calibration error": calibration_error(reliability(trial)),
            "Training": f"{cost.training_seconds:.0f} s",
        }
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
    print(f"Peak memory: {peak:.0f} MB\n")


SECTIONS = (sigmorphon, cmudict)

if __name__ == "__main__":
    parser = sections.parser_for(SECTIONS, __doc__)
    parser.add_argument(
        "--part", choices=("dev", "test"), default="test", help="of SIGMORPHON (default: test)"
    )
    sections.run(SECTIONS, parser, lambda args: args)
