"""The paper's tables and figures as data, each value beside the published one."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from sba.evaluation.paper import published
from sba.evaluation.paper.experiments import Runs
from sba.evaluation.paper.published import MODELS
from sba.evaluation.surveys import ALL_CODES
from sba.lexicon.entries import Entry, sounds_of


class Cell(NamedTuple):
    ours: float | None
    """`None` where no word falls in the cell."""
    published: float | None = None


class ResultTable(NamedTuple):
    name: str
    title: str
    heading: str
    """What the rows' names are."""
    columns: Sequence[str]
    rows: dict[str, list[Cell]]
    is_percent: bool = True
    note: str = ""


def tables_of(entries: Sequence[Entry], runs: Runs) -> list[ResultTable]:
    """Tables 1 to 7, section 5.3, and Figures 3 and 4, in the paper's order."""
    results = _Results(entries, runs)
    return [
        results.lexicon(),
        results.figure_3(),
        results.table_1(),
        results.summary("Table 2", "Pronunciation without and with syllables", "plain", "perfect"),
        results.summary("Table 3", "The parallel model", "parallel"),
        results.summary("Table 4", "The series model", "series"),
        results.lattices(),
        results.most_paths(),
        results.table_5(),
        results.figure_4(),
        results.table_6(),
        results.table_7(),
    ]


def _mean(values: Iterable[float], scale: int = 1) -> float | None:
    listed = list(values)
    return scale * sum(listed) / len(listed) if listed else None


def _cells(ours: Iterable[float | None], theirs: Iterable[float | None]) -> list[Cell]:
    return [Cell(*pair) for pair in zip(ours, theirs, strict=True)]


class _Results:
    def __init__(self, entries: Sequence[Entry], runs: Runs) -> None:
        self.entries, self.runs = entries, runs
        self.letters = sum(len(entry.word) for entry in entries)
        self.by_syllables: defaultdict[int, list[int]] = defaultdict(list)
        for number, entry in enumerate(entries):
            self.by_syllables[len(entry.boundaries or ()) + 1].append(number)

    def scores(self, run: str, scored: str) -> dict[str, tuple[float, float]]:
        """Each code's word accuracy and symbol accuracy."""
        if scored == "sounds":
            rows, symbols = [o.wrong_letters for o in self.runs[run]], self.letters
        else:
            rows, symbols = [o.wrong_junctures for o in self.runs[run]], self.junctures()
        wrong = np.frombuffer(b"".join(rows), np.uint8).reshape(len(rows), len(ALL_CODES))
        words = 100 * (wrong == 0).mean(axis=0)
        parts = 100 - 100 * wrong.sum(axis=0) / max(1, symbols)
        return {code: (float(words[k]), float(parts[k])) for k, code in enumerate(ALL_CODES)}

    def junctures(self) -> int:
        return self.letters - len(self.entries)

    def pronounced(self, mode: str, numbers: Iterable[int]) -> float | None:
        """The word accuracy of all five strategies on some of the words."""
        return _mean((not self.runs[mode][k].wrong_letters[-1] for k in numbers), 100)

    def lexicon(self) -> ResultTable:
        boundaries = sum(len(entry.boundaries or ()) for entry in self.entries)
        counts = (len(self.entries), self.junctures(), boundaries)
        rows = {
            name: [Cell(count, theirs)]
            for count, (name, theirs) in zip(counts, published.LEXICON.items(), strict=True)
        }
        return ResultTable(
            "Section 3", "The lexicon without homographs", "", ["Count"], rows, False
        )

    def figure_3(self) -> ResultTable:
        rows = {
            str(count): [Cell(len(self.by_syllables[count]), published.LONGEST_WORDS.get(count))]
            for count in range(1, max(self.by_syllables) + 1)
        }
        note = "The paper draws this; its text gives only the last two values."
        title = "Words by their number of syllables"
        return ResultTable("Figure 3", title, "Syllables", ["Words"], rows, False, note)

    def table_1(self) -> ResultTable:
        scores = self.scores("syllabify", "boundaries")
        rows = {code: _cells(scores[code], published.TABLE_1[code]) for code in ALL_CODES}
        note = (
            "The bits stand for PF, SDPS, FSP, NDS and WL. The paper has no rule for ties, "
            "which are commonest under a single strategy."
        )
        columns = ["Words", "Junctures"]
        return ResultTable(
            "Table 1", "Syllabification by analogy", "Code", columns, rows, note=note
        )

    def summary(self, name: str, title: str, *modes: str) -> ResultTable:
        rows = {
            label: cells
            for mode, scored in published.TABLES_2_TO_4
            if mode in modes
            for label, cells in self._summary_rows(mode, scored)
        }
        note = "Symbols are junctures for syllables, and letters, nulls included, for sounds."
        return ResultTable(name, title, "Model and code", ["Words", "Symbols"], rows, note=note)

    def _summary_rows(self, mode: str, scored: str) -> Iterator[tuple[str, list[Cell]]]:
        scores = self.scores(mode, scored)
        model = f"{MODELS[mode]} {'sounds' if scored == 'sounds' else 'syllables'}"
        singles = [code for code in ALL_CODES if code.count("1") == 1]
        for (kind, codes), (code, *theirs) in zip(
            (("best single", singles), ("best combination", ALL_CODES), ("all five", ["11111"])),
            published.TABLES_2_TO_4[mode, scored],
            strict=True,
        ):
            yield f"{model}, {kind}, {code}", _cells(scores[code], theirs)
            if (best := max(codes, key=scores.__getitem__)) != code:
                yield f"{model}, our {kind}, {best}", [Cell(score) for score in scores[best]]

    def lattices(self) -> ResultTable:
        rows = {}
        for mode, model in MODELS.items():
            for count in (1, 6):
                outcomes = [self.runs[mode][k] for k in self.by_syllables[count]]
                means = _mean(o.arcs for o in outcomes), _mean(o.paths for o in outcomes)
                theirs = published.LATTICES[mode == "parallel", count]
                rows[f"{model}, {count}"] = _cells(means, theirs)
        note = "The published sizes are round figures, one for all models but the parallel one."
        columns, heading = ["Arcs", "Shortest paths"], "Model and syllables"
        return ResultTable("Section 5.3", "Mean lattice sizes", heading, columns, rows, False, note)

    def most_paths(self) -> ResultTable:
        paths = {e.word: o.paths for e, o in zip(self.entries, self.runs["parallel"], strict=True)}
        rows = {
            word: [Cell(count, published.MOST_PATHS.get(word))]
            for word, count in Counter(paths).most_common(len(published.MOST_PATHS))
        }
        title = "The largest lattices of the parallel model"
        return ResultTable("Section 5.1", title, "Word", ["Shortest paths"], rows, False)

    def table_5(self) -> ResultTable:
        counts = Counter("".join(entry.word for entry in self.entries))
        listed = [sounds_of(entry) or () for entry in self.entries]
        wrong = [
            Counter(
                letter
                for entry, sounds, outcome in zip(
                    self.entries, listed, self.runs[mode], strict=True
                )
                if outcome.wrong_letters[-1]
                for letter, a, b in zip(entry.word, sounds, outcome.guess.sounds or (), strict=True)
                if a != b
            )
            for mode in MODELS
        ]
        rows = {
            letter: _cells(
                [100 * count / self.letters, *(100 - 100 * w[letter] / count for w in wrong)],
                published.TABLE_5.get(letter, [None] * 5),
            )
            for letter, count in sorted(counts.items())
        }
        columns = ["Share of letters", *MODELS.values()]
        note = (
            "A word without a complete path gets a bridged answer here. The paper's figures are "
            "what comes of counting all its letters as wrong, which weighs most on rare letters."
        )
        title = "Letters pronounced correctly, 11111"
        return ResultTable("Table 5", title, "Letter", columns, rows, note=note)

    def figure_4(self) -> ResultTable:
        rows = {
            str(count): [Cell(self.pronounced(mode, self.by_syllables[count])) for mode in MODELS]
            for count in range(1, 7)
        }
        title = "Words pronounced correctly by their number of syllables, 11111"
        note = (
            "The paper draws this without figures. It finds the models alike on one syllable but "
            "for a weaker parallel one, the perfect one well ahead on longer words, and the series "
            "one weakest on six syllables."
        )
        return ResultTable("Figure 4", title, "Syllables", [*MODELS.values()], rows, note=note)

    def table_6(self) -> ResultTable:
        ours: dict[str, list[float | None]] = {
            "minimum": [_mean((o.is_certain for o in self.runs[mode]), 100) for mode in MODELS],
            "maximum": [_mean((o.is_possible for o in self.runs[mode]), 100) for mode in MODELS],
            "best": [max(self.scores(mode, "sounds").values())[0] for mode in MODELS],
        }
        rows = {name: _cells(ours[name], theirs) for name, theirs in published.TABLE_6.items()}
        note = "The minimum: every shortest path has the right sounds. The maximum: one has."
        title = "What the shortest paths allow"
        return ResultTable("Table 6", title, "Words correct", [*MODELS.values()], rows, note=note)

    def table_7(self) -> ResultTable:
        modes = ("plain", "parallel", "series")
        rows = {}
        for is_right, theirs in published.TABLE_7.items():
            divided = enumerate(self.runs["syllabify"])
            numbers = [k for k, o in divided if (not o.wrong_junctures[-1]) == is_right]
            ours = [100 * len(numbers) / len(self.entries)]
            rows["right" if is_right else "wrong"] = _cells(
                [*ours, *(self.pronounced(mode, numbers) for mode in modes)], theirs
            )
        title = "Words pronounced correctly by whether SbA divides them correctly, 11111"
        columns = ["Share of words", *(MODELS[mode] for mode in modes)]
        return ResultTable("Table 7", title, "SbA", columns, rows)
