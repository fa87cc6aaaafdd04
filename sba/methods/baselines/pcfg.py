"""The five grammars of Müller (2001), with rule probabilities counted from divided words."""

import math
from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import ClassVar, Self

import numpy as np

from sba.errors import LexiconError
from sba.io.model_file import Payload
from sba.limits import MAX_WORD_SYMBOLS
from sba.methods import Example, Job
from sba.methods.baselines import chart as charts
from sba.methods.baselines.decoding import IMPOSSIBLE, ChartMethod, Scored
from sba.methods.baselines.options import Options, flag
from sba.methods.baselines.structure import Inventory, Syllable, Word, syllables_of
from sba.methods.baselines.tables import LARGEST, Floats, get_floats, get_rows, put_floats, put_rows

Rule = tuple[str, ...]
"""The left side, then the right."""

POSITIONS = ("med", "ini", "fin", "one")
"""A syllable's place in its word: add 1 if it is the first, and 2 if it is the last."""
_GRAIN = 2.0**-30
"""Log probabilities are multiples of this, so that equal parses tie whatever the order of sums."""
_LEAST = 1e-30


class Grammar(ChartMethod):
    """A word is a row of syllables. Each division has one parse, whose rules are counted."""

    defaults: ClassVar[Options] = {"frequencies": False}
    is_positional: ClassVar[bool] = False

    def __init__(self, counts: Mapping[Rule, float]) -> None:
        self.counts = counts
        totals: dict[str, float] = defaultdict(float)
        for rule, count in counts.items():
            totals[rule[0]] += count
        self.scores = {
            rule: round(math.log(count / totals[rule[0]]) / _GRAIN) * _GRAIN
            for rule, count in counts.items()
        }
        self.longest = max((len(rule) - 1 for rule in counts if rule[0] == "Syl"), default=1)

    @abstractmethod
    def rules(self, syllable: Syllable, position: str) -> Iterator[Rule]:
        """The rules that derive a syllable."""

    @abstractmethod
    def candidates(self, words: Sequence[Word]) -> tuple[charts.Chart, Sequence[str | None]]:
        """The chart of the syllables that the grammar could derive, and each word's excuse."""

    def word_rules(self, syllables: int) -> Iterator[Rule]:
        yield ("Word", *["Syl"] * syllables)

    def derives(self, syllable: Syllable) -> bool:
        return True

    def count(self, examples: Sequence[Example], options: Options) -> dict[Rule, float]:
        """How often each rule is used in the words that the grammar can derive."""
        by_token = flag(options, "frequencies")
        placed: dict[tuple[Syllable, str], float] = defaultdict(float)
        counts: dict[Rule, float] = defaultdict(float)
        for example in examples:
            weight = example.weight if by_token else 1.0
            syllables = syllables_of(example.symbols, example.boundaries or ())
            if weight > 0 and all(map(self.derives, syllables)):
                for rule in self.word_rules(len(syllables)):
                    counts[rule] += weight
                for k, syllable in enumerate(syllables):
                    placed[syllable, POSITIONS[(k == 0) + 2 * (k == len(syllables) - 1)]] += weight
        for (syllable, position), weight in placed.items():
            for rule in self.rules(syllable, position):
                counts[rule] += weight
        if not counts:
            raise LexiconError(
                "the grammar can learn from no word of the lexicon: it needs one vowel in each "
                "syllable, and with frequencies a weight above 0"
            )
        return {rule: min(max(count, _LEAST), LARGEST) for rule, count in sorted(counts.items())}

    def score(self, rules: Iterator[Rule]) -> float:
        return sum(self.scores.get(rule, IMPOSSIBLE) for rule in rules)

    def syllable_score(self, syllable: Syllable, position: str) -> float:
        return self.score(self.rules(syllable, position))

    def weigh(self, words: Sequence[Word]) -> Scored:
        chart, excuses = self.candidates(words)
        syllables, kinds = charts.syllables_in(chart, words)
        sizes = np.repeat([len(word) for word in words], np.diff(chart.first))
        positions = ((chart.start == 0) + 2 * (chart.end == sizes)) * self.is_positional
        distinct, places = np.unique(kinds * 4 + positions, return_inverse=True)
        scores = [
            self.syllable_score(syllables[key // 4], POSITIONS[key % 4]) if key >= 4 else 0.0
            for key in distinct.tolist()
        ]
        return Scored(chart, np.array(scores)[places[chart.right]], excuses)

    def word_scores(self) -> Floats:
        counts = range(1, MAX_WORD_SYMBOLS + 1)
        return np.array([0.0, *(self.score(self.word_rules(count)) for count in counts)])

    def dump(self) -> Payload:
        state = Payload({}, {})
        put_rows(state, "rules", self.counts)
        put_floats(state, "counts", list(self.counts.values()))
        return state


def _saved_counts(state: Payload) -> dict[Rule, float]:
    rules = get_rows(state, "rules")
    if not rules or min(map(len, rules)) < 2:
        raise ValueError("the table of rules is malformed")
    return dict(zip(rules, get_floats(state, "counts", len(rules), _LEAST).tolist(), strict=True))


class FreeGrammar(Grammar):
    """A grammar that knows no vowels, so that its rule for a word picks the number of syllables."""

    def __init__(self, counts: Mapping[Rule, float]) -> None:
        super().__init__(counts)
        self.count_scores = self.word_scores()

    @classmethod
    def train(cls, examples: Sequence[Example], job: Job, options: Options, progress: bool) -> Self:
        return cls(cls({}).count(examples, options))

    @classmethod
    def restore(cls, state: Payload, job: Job, options: Options) -> Self:
        return cls(_saved_counts(state))


class TreebankGrammar(FreeGrammar):
    """Syl → f O R"""

    def __init__(self, counts: Mapping[Rule, float]) -> None:
        super().__init__(counts)
        self.known = {rule[1:] for rule in counts if rule[0] == "Syl"}

    def rules(self, syllable: Syllable, position: str) -> Iterator[Rule]:
        yield ("Syl", *syllable)

    def syllable_score(self, syllable: Syllable, position: str) -> float:
        return self.scores.get(("Syl", *syllable), charts.new_syllable_score(syllable))

    def candidates(self, words: Sequence[Word]) -> tuple[charts.Chart, Sequence[str | None]]:
        return charts.table_chart(words, self.known, self.longest)


class PhonemeGrammar(FreeGrammar):
    """Syl → P P P, P → f"""

    def rules(self, syllable: Syllable, position: str) -> Iterator[Rule]:
        yield ("Syl", *["P"] * len(syllable))
        yield from (("P", symbol) for symbol in syllable)

    def candidates(self, words: Sequence[Word]) -> tuple[charts.Chart, Sequence[str | None]]:
        longest = min(self.longest, charts.LONGEST)
        spans = (charts.all_spans(len(word), longest) for word in words)
        return charts.chart_of(words, spans), [None] * len(words)


class VowelGrammar(Grammar):
    """A grammar whose syllables have one nucleus each, so that the word fixes their number."""

    def __init__(self, counts: Mapping[Rule, float], inventory: Inventory) -> None:
        super().__init__(counts)
        self.inventory = inventory
        self.by_nuclei = self.word_scores()

    @classmethod
    def train(cls, examples: Sequence[Example], job: Job, options: Options, progress: bool) -> Self:
        inventory = Inventory.of((example.symbols for example in examples), job)
        return cls(cls({}, inventory).count(examples, options), inventory)

    def dump(self) -> Payload:
        state = super().dump()
        self.inventory.dump(state)
        return state

    @classmethod
    def restore(cls, state: Payload, job: Job, options: Options) -> Self:
        return cls(_saved_counts(state), Inventory.restore(state, job))

    def derives(self, syllable: Syllable) -> bool:
        return len(self.inventory.nuclei(syllable)) == 1

    def candidates(self, words: Sequence[Word]) -> tuple[charts.Chart, Sequence[str | None]]:
        spans = (charts.nucleus_spans(word, self.inventory) for word in words)
        return charts.chart_of(words, spans), [self.inventory.excuse(word) for word in words]

    def weigh(self, words: Sequence[Word]) -> Scored:
        chart, scores, excuses = super().weigh(words)
        ends = np.zeros(len(chart.start))
        ends[chart.first[1:] - 1] = self.by_nuclei[[len(self.inventory.nuclei(w)) for w in words]]
        return Scored(chart, scores + ends[chart.right], excuses)


class CVGrammar(VowelGrammar):
    """Syl → C V C, C → f, V → O"""

    def rules(self, syllable: Syllable, position: str) -> Iterator[Rule]:
        onset, nucleus, coda = self.inventory.parts(syllable)
        yield ("Syl", *["C"] * len(onset), "V", *["C"] * len(coda))
        yield ("V", *nucleus)
        yield from (("C", symbol) for symbol in onset + coda)


class StructureGrammar(VowelGrammar):
    """Syl → Onset Nucleus Coda, Onset → On On, On → f"""

    def rules(self, syllable: Syllable, position: str) -> Iterator[Rule]:
        onset, nucleus, coda = self.inventory.parts(syllable)
        yield ("Syl", *["Onset"] * bool(onset), "Nucleus", *["Coda"] * bool(coda))
        yield ("Nucleus", *nucleus)
        yield from _cluster_rules("Onset", ["On"] * len(onset), onset)
        yield from _cluster_rules("Coda", ["Cod"] * len(coda), coda)


class PositionalGrammar(VowelGrammar):
    """Word → Syl.ini Syl, Syl.ini → Onset.ini Rhyme.ini, Onset.ini → On.ini.1, On.ini.1 → f"""

    is_positional = True

    def word_rules(self, syllables: int) -> Iterator[Rule]:
        if syllables == 1:
            yield ("Word", "Syl.one")
        else:
            yield ("Word", "Syl.ini", "Syl")
            yield from [("Syl", "Syl.med", "Syl")] * (syllables - 2)
            yield ("Syl", "Syl.fin")

    def rules(self, syllable: Syllable, position: str) -> Iterator[Rule]:
        onset, nucleus, coda = self.inventory.parts(syllable)
        yield (f"Syl.{position}", *[f"Onset.{position}"] * bool(onset), f"Rhyme.{position}")
        yield (f"Rhyme.{position}", f"Nucleus.{position}", *[f"Coda.{position}"] * bool(coda))
        yield (f"Nucleus.{position}", *nucleus)
        for whole, part, cluster in (("Onset", "On", onset), ("Coda", "Cod", coda)):
            slots = [f"{part}.{position}.{k + 1}" for k in range(len(cluster))]
            yield from _cluster_rules(f"{whole}.{position}", slots, cluster)


def _cluster_rules(name: str, slots: list[str], cluster: Syllable) -> Iterator[Rule]:
    if cluster:
        yield (name, *slots)
        yield from zip(slots, cluster, strict=True)
