"""Results as tables of text, and as learning curves."""

from collections.abc import Iterable, Sequence
from typing import BinaryIO

from sba.evaluation.comparison import Standing
from sba.evaluation.results import Evaluation
from sba.extras import require

Row = dict[str, str]


def table(rows: Sequence[Row]) -> str:
    """Aligned columns under the rows' keys. A column with nothing in it is left out."""
    names = [name for name in rows[0] if any(row[name] for row in rows)]
    lines = [names, *([row[name] for name in names] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join(
        "  ".join([line[0].ljust(widths[0]), *map(str.rjust, line[1:], widths[1:])]).rstrip()
        for line in lines
    )


def percent(value: float | None) -> str:
    return "" if value is None else f"{value:.2f}"


def interval(bounds: tuple[float, float] | None) -> str:
    return "" if bounds is None else "{:.2f}-{:.2f}".format(*bounds)


def significance(p: float) -> str:
    return "<0.001" if p < 0.001 else f"{p:.3f}"


def _scores(result: Evaluation) -> Row:
    symbols = "phonemes" if result._trial.job.task == "pronounce" else "junctures"
    return {
        "method": f"{result.method} {result.strategies or ''}".strip(),
        "words": f"{result.words:,}",
        "correct": percent(result.word_accuracy),
        "95% interval": interval(result.word_interval),
        symbols: percent(result.symbol_accuracy),
    }


def _boundaries(result: Evaluation) -> Row:
    return {
        "precision": percent(result.boundary_precision),
        "recall": percent(result.boundary_recall),
    }


def evaluation_report(results: Sequence[Evaluation]) -> str:
    """A row for each result, and one signature for them all."""
    rows = [
        {**_scores(result), **_boundaries(result), "fallbacks": f"{result.fallbacks:,}"}
        for result in results
    ]
    signature = results[0].signature
    if len(results) > 1:
        signature = signature.replace(f"strategies:{results[0].strategies}", "strategies:all")
    return f"{table(rows)}\n\n{signature}"


def comparison_report(standings: Sequence[Standing]) -> str:
    """A row for each standing, and the signature of each method on all the training words."""
    most = standings[-1].training_words
    has_curves = standings[0].training_words != most
    rows = [
        {
            **_scores(result),
            # The space keeps this key apart from the word accuracy's.
            " 95% interval": interval(result.symbol_interval),
            **_boundaries(result),
            "p": "best" if p is None else significance(p),
            "trained on": f"{words:,}" if has_curves else "",
            "train s": f"{cost.training_seconds:.2f}",
            "words/s": f"{cost.words_per_second:,.0f}",
        }
        for words, result, cost, p in standings
    ]
    signatures = (s.evaluation.signature for s in standings if s.training_words == most)
    return "\n".join((table(rows), "", *signatures))


def error_lines(results: Sequence[Evaluation]) -> Iterable[str]:
    """Word, answer and listed variants, tab-separated; first the system, if there are several."""
    for result in results:
        system = [_scores(result)["method"]] if len(results) > 1 else []
        for word, answer, listed in result.errors:
            yield "\t".join((*system, word, answer, *listed)) + "\n"


def draw_curves(standings: Sequence[Standing], file: BinaryIO, kind: str) -> None:
    """Word accuracy, with its interval, against the number of training words."""
    figure = require("matplotlib.figure", "plot").Figure(figsize=(7.5, 4.5), layout="constrained")
    axes = figure.subplots()
    sizes = sorted({standing.training_words for standing in standings})
    methods = [s.evaluation.method for s in standings if s.training_words == sizes[-1]]
    for number, method in enumerate(methods):
        results = [s.evaluation for s in standings if s.evaluation.method == method]
        accuracies = [result.word_accuracy for result in results]
        style = "o-" if number < 10 else "s--"  # there are ten colours
        (line,) = axes.plot(sizes, accuracies, style, label=method, markersize=4)
        low, high = zip(*(result.word_interval for result in results), strict=True)
        axes.fill_between(sizes, low, high, color=line.get_color(), alpha=0.15, linewidth=0)
    axes.set(xscale="log", xlabel="Training words", ylabel="Words correct (%)")
    axes.set_xticks(sizes, [f"{size:,}" for size in sizes])
    axes.minorticks_off()
    axes.grid(alpha=0.3)
    figure.legend(loc="outside right upper")
    figure.savefig(file, format=kind)
