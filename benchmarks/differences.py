"""What lies behind the differences between `sba reproduce` and the paper."""

import corpora
import sections

from sba.evaluation.paper.experiments import run_all
from sba.evaluation.paper.page import NOTABLE, difference
from sba.evaluation.paper.published import MODELS
from sba.evaluation.paper.tables import tables_of
from sba.evaluation.protocols import items_of
from sba.evaluation.reports import percent
from sba.evaluation.surveys import Surveyor
from sba.lexicon.entries import sounds_of
from sba.methods import Job


def ties(entries):
    """Ties between different answers, in per cent of words"""
    for model, job, codes in (
        ("SbA", Job("syllabify"), ("00001", "00100", "01000", "10101")),
        ("PbA", Job("pronounce"), ("00100",)),
        ("parallel, sounds", Job("pronounce", mode="parallel"), ("00100",)),
    ):
        surveyor, items = Surveyor(entries, job, {}, loo=True), items_of(entries, job)
        for code in codes:
            tied = []
            surveys = surveyor.stream(items, [code], False, outputs=True)
            for entry, survey in zip(entries, surveys, strict=True):
                best = [g for g in survey.outputs if g.score == survey.outputs[0].score]
                if job.task == "pronounce":
                    tied.append([guess.sounds == sounds_of(entry) for guess in best])
                else:
                    tied.append([guess.boundaries == entry.boundaries for guess in best])
            counts = {
                "Words with a tie": sum(len(answers) > 1 for answers in tied),
                "Every tie lost": sum(map(all, tied)),
                "Every tie won": sum(map(any, tied)),
            }
            shares = {name: percent(100 * count / len(entries)) for name, count in counts.items()}
            yield {"Model": model, "Code": code, **shares}


def silenced(entry, outcome):
    """The outcome of a word that gets no answer where it has no complete path."""
    if not outcome.guess.fallback:
        return outcome
    return outcome._replace(
        wrong_letters=bytes(len(entry.word) for _ in outcome.wrong_letters),
        guess=outcome.guess._replace(sounds=(None,) * len(entry.word)),
        is_certain=False,
        is_possible=False,
    )


def silence(entries):
    """Cells that change, or are far off, when words without a complete path count as wrong"""
    runs = run_all(entries)
    silent = runs | {mode: list(map(silenced, entries, runs[mode])) for mode in MODELS}
    for table, changed in zip(tables_of(entries, runs), tables_of(entries, silent), strict=True):
        for name, row in table.rows.items() if table.is_percent else ():
            for column, ours, other in zip(table.columns, row, changed.rows[name], strict=True):
                if ours.published and (ours != other or abs(difference(other)) > NOTABLE):
                    yield {
                        "Cell": f"{table.name}, {name}, {column}".replace("|", r"\|"),
                        "Ours": percent(ours.ours),
                        "With those words wrong": percent(other.ours),
                        "Paper": percent(ours.published),
                    }


SECTIONS = (ties, silence)

if __name__ == "__main__":
    sections.run(SECTIONS, sections.parser_for(SECTIONS, __doc__), lambda _: corpora.nettalk())
