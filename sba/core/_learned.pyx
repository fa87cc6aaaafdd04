"""Runs batches of inputs through the learned lattice, crossing from Python once a batch."""

cimport cython
from libc.math cimport log
from libc.stdint cimport int16_t, uint32_t
from libcpp.vector cimport vector

from sba.core._beam cimport Beam, Item
from sba.core._codec cimport Decoder
from sba.core._index cimport MAX_POSITIONS, UNKNOWN, label_t, sequence_length, symbol_t
from sba.core._labels cimport ENDS_SYLLABLE, FACTORS, Label, Labels, label_score
from sba.core._relatives cimport ROLES, Relative, Vote
from sba.core._rerank cimport Ranking, Reranker
from sba.core._scorer cimport Context, Scorer
from sba.core._states cimport BY_OUTLINES, BY_STRESSES, DEPTH, TABLE_SIZE, Row, Span, State, States

LONGEST_MATCH = DEPTH

cdef enum:
    MOST_PRUNED = 16  # answers that a pruned lattice is asked for

cdef struct Pick:  # one answer for one input
    size_t labels  # where its labels start in Run.labels
    double probability
    double unranked  # its probability before reranking

cdef struct Outcome:  # of one input
    int size
    bint unknown  # whether it has a symbol that the lexicon lacks
    size_t picks  # where its picks end in Run.picks


@cython.final
cdef class Engine:
    """The weights of matches, with what one step of them is worth, and those of their context.

    `margin` is that of pruning, and 0 for a lattice that is always whole. `beam` is the width of
    the search for a single answer, and 0 for one that widens as needed.
    """

    cdef Labels labels
    cdef Context context
    cdef Decoder decoder
    cdef Reranker reranker
    cdef vector[float] table
    cdef bint stresses
    cdef uint32_t trained_size
    cdef public float margin
    cdef public size_t beam

    def __init__(
        self, Context context not None, Decoder decoder not None, const int16_t[::1] table,
        float table_step, bint stresses, uint32_t trained_size, float margin, size_t beam,
        Reranker reranker,
    ):
        cdef int k
        if len(table) not in (BY_OUTLINES, TABLE_SIZE):
            raise ValueError("the weights do not fit their tables")
        self.labels, self.context, self.decoder = context.labels, context, decoder
        self.stresses, self.trained_size = stresses, trained_size
        self.margin, self.beam, self.reranker = margin, beam, reranker
        self.table.resize(TABLE_SIZE)
        for k in range(len(table)):
            self.table[k] = table[k] * table_step

    def divide(self, const symbol_t[::1] text, double least=0):
        """The likeliest boundaries of each input; of those, each that has `least` probability."""
        cdef Run run = Run(self)
        cdef size_t k
        run.scored, run.least = False, least
        run.answer_all(text, 1)
        found = [
            self.decoder.boundaries(&run.labels[run.picks[k].labels], run.outcomes[k].size)
            for k in range(run.outcomes.size())
        ]
        if least:
            for k in range(run.outcomes.size()):
                found[k] = tuple([
                    at for at in found[k]
                    if run.breaks[run.picks[k].labels + at] >= least and not run.outcomes[k].unknown
                ])
        return found

    def predict(
        self, const symbol_t[::1] text, int n, wanted=(), uint32_t care=0, counts=(), own=()
    ):
        """The best `n` guesses for each input.

        Labels keep to `wanted`, an output for each symbol, in the bits of `care`. `counts`
        are numbers of syllables, or 0. `own` are the inputs' rows, to be left out.
        """
        cdef Run run = Run(self)
        run.wanted, run.care, run.counts, run.own = wanted, care, counts, own
        run.answer_all(text, n)
        return [run.guesses(k) for k in range(run.outcomes.size())]

    def trace(self, const symbol_t[::1] text, int n, wanted=(), uint32_t care=0):
        """The best `n` guesses for one input.

        Each comes with the labels of a likely path, and its probability before reranking.
        """
        cdef Run run = Run(self)
        run.wanted, run.care = wanted, care
        run.answer_all(text, n)
        labels, size = list(run.labels), run.outcomes[0].size
        return [
            (guess, labels[k * size:(k + 1) * size], run.picks[k].unranked)
            for k, guess in enumerate(run.guesses(0))
        ]

    def inspect(self, const symbol_t[::1] text):
        """The scores in one input's lattice.

        First (count, score) by each match's start and labels; then the scores of the context,
        the network and the relatives, by position and label; then those of 0, 1 and more stresses.
        """
        cdef Scorer scorer = Scorer(self.context)
        cdef States lattice = Run(self).lattice
        cdef const State* state
        cdef const Label* label
        cdef Span span
        cdef int k, size = sequence_length(&text[0])
        cdef size_t factors = self.labels.factor_count
        cdef vector[float] nothing = vector[float](size * factors)
        cdef vector[float] context, network = nothing, votes = nothing
        scorer.read(&text[0], size, False)
        scorer.score_surroundings()
        context, scorer.scores = scorer.scores, nothing
        scorer.add_network()
        network.swap(scorer.scores)
        scorer.add_votes()
        votes.swap(scorer.scores)
        lattice.match(&text[0], size)
        lattice.build(NULL)
        lattice.score(self.table.data(), nothing.data())
        paths, matches, surroundings = {}, {}, {}
        for span in lattice.spans:
            for k in range(span.first, span.stop):
                state = &lattice.states[k]
                paths[k] = (*paths.get(state.prefix, ()), state.label)
                matches[span.end - span.length + 1, paths[k]] = state.count, state.score
                if span.length == 1:
                    label = &self.labels.rows[state.label]
                    surroundings[span.end, state.label] = (
                        label_score(label, &context[span.end * factors]),
                        label_score(label, &network[span.end * factors]),
                        label_score(label, &votes[span.end * factors]),
                    )
        stresses = [self.table[k] if self.stresses else 0 for k in range(BY_STRESSES, BY_OUTLINES)]
        return matches, surroundings, stresses

    def relatives(self, const symbol_t[::1] text, const label_t[::1] path):
        """What each relative of one input adds to a path, by its start and stop in the text."""
        cdef Scorer scorer = Scorer(self.context)
        cdef const Relative* relative
        cdef const uint32_t* voted
        cdef Vote vote
        cdef int k, side
        found = {}
        if scorer.relatives is None:
            return found
        scorer.read(&text[0], sequence_length(&text[0]), False)
        for vote in scorer.relatives.votes:
            side = vote.relative // ROLES
            relative = &scorer.relatives.found[side][vote.relative % ROLES]
            start = relative.word.first - (relative.word.length if side else 1)
            place = start, start + relative.word.length + 2
            voted = self.labels.rows[vote.label].factors
            for k in range(FACTORS):
                if voted[k] and voted[k] == self.labels.rows.at(path[vote.position]).factors[k]:
                    found[place] = found.get(place, 0) + scorer.vote_weight(&vote, k)
        return found


@cython.final
cdef class Run:
    """The scratch memory, the constraints and the results of one batch."""

    cdef Engine engine
    cdef States lattice
    cdef Beam beam
    cdef Scorer scorer
    cdef Ranking ranking
    cdef bint scored  # whether the probabilities matter, or only which answer is best
    cdef double least  # if it is above 0, `breaks` is filled
    cdef vector[double] breaks  # beside `labels`: the probability of a boundary after a symbol
    cdef vector[uint32_t] wanted
    cdef uint32_t care
    cdef vector[int] counts
    cdef vector[Row] own
    cdef vector[Outcome] outcomes
    cdef vector[Pick] picks
    cdef vector[label_t] labels

    def __init__(self, Engine engine):
        self.engine, self.scored = engine, True
        self.lattice = States(engine.labels)
        self.lattice.trained_size = engine.trained_size
        self.beam = Beam(self.lattice)
        self.beam.narrow = engine.beam
        self.scorer = Scorer(engine.context)
        if engine.reranker is not None:
            self.ranking = Ranking(engine.reranker)

    cdef answer_all(self, const symbol_t[::1] text, int n):
        cdef size_t at = 0, row = 0
        cdef int size
        with nogil:
            while at < <size_t>text.shape[0]:
                size = sequence_length(&text[at])
                self.answer(&text[at], size, row, at - 3 * row, n)
                if self.is_unsure():
                    self.ask_network(&text[at])
                self.pick(&text[at], n)
                if self.least:
                    self.sum_breaks()
                at += size + 1
                row += 1

    cdef int answer(
        self, const symbol_t* sequence, int size, size_t row, size_t first, int n
    ) except -1 nogil:
        """Search the lattice of an input, whose first symbol is the batch's `first`."""
        cdef const Row* own = &self.own[row] if row < self.own.size() else NULL
        cdef int syllables = self.counts[row] if row < self.counts.size() else 0
        self.scorer.read(sequence, size, own != NULL)
        self.lattice.match(sequence, size)
        self.scorer.score_surroundings()
        self.scorer.add_votes()
        self.scorer.add_network()
        self.beam.scored = self.scored
        cdef uint32_t care = self.care if first + size - 2 <= self.wanted.size() else 0
        # A number of syllables may need any label, and so may a long list of answers.
        if self.engine.margin and not (syllables or own or n > MOST_PRUNED):
            wanted = self.wanted.data() + (first if care else 0)
            self.lattice.prune(self.scorer.scores.data(), self.engine.margin, wanted, care)
            self.search(own, first, syllables, n)
            if self.beam.answers.size() >= <size_t>n:
                return 0
            self.lattice.match(sequence, size)
        return self.search(own, first, syllables, n)

    cdef int search(self, const Row* own, size_t first, int syllables, int n) except -1 nogil:
        cdef int position, size = self.lattice.size
        self.lattice.build(own)
        self.lattice.score(self.engine.table.data(), self.scorer.scores.data())
        self.lattice.hold(size - 2, 0, ENDS_SYLLABLE)
        if self.care and first + size - 2 <= self.wanted.size():
            for position in range(1, size - 1):
                self.lattice.hold(position, self.wanted[first + position - 1], self.care)
        self.sum(syllables)
        return self.beam.search(n)

    cdef bint is_unsure(self) noexcept nogil:
        """Whether to rerank. The network has not seen added words, and must not outvote them."""
        return (
            self.ranking is not None
            and self.beam.answers[0].probability < self.engine.reranker.sure
            and not self.lattice.follows_added
        )

    cdef int ask_network(self, const symbol_t* sequence) except -1 nogil:
        if not self.beam.scored:
            self.beam.scored = True
            self.beam.search(1)
        return self.ranking.rerank(self.beam, sequence) if self.is_unsure() else 0

    cdef int sum_breaks(self) except -1 nogil:
        """Sum each boundary's probability over all paths, and add what reranking has moved."""
        cdef label_t labels[MAX_POSITIONS]
        cdef const Label* rows = self.engine.labels.rows.data()
        cdef const Span* single
        cdef int position, k
        cdef double moved
        self.breaks.resize(self.labels.size())
        cdef double* breaks = &self.breaks[self.labels.size() - self.lattice.size]
        self.lattice.sum_forward()
        for position in range(self.lattice.size):
            single = &self.lattice.spans[self.lattice.singles[position]]
            for k in range(single.first, single.stop):
                if rows[self.lattice.states[k].label].output & ENDS_SYLLABLE:
                    breaks[position] += self.lattice.shares[k]
        for k in range(<int>self.beam.answers.size()):
            moved = self.beam.answers[k].probability - self.beam.answers[k].inherited
            if moved:
                self.beam.trace(k, labels)
                for position in range(self.lattice.size):
                    breaks[position] += moved * (rows[labels[position]].output & ENDS_SYLLABLE)
        return 0

    cdef int sum(self, int syllables) except -1 nogil:
        """Sum over the paths with so many syllables or, if there are none, over all."""
        cdef const float* stresses = &self.engine.table[BY_STRESSES]
        if not self.engine.stresses:
            stresses = NULL
        if 0 < syllables <= self.lattice.size - 2:
            self.lattice.set_counters(stresses, syllables)
            self.lattice.sum_backward()
            if self.lattice.total > 0:
                return 0
        self.lattice.set_counters(stresses, 0)
        return self.lattice.sum_backward()

    cdef int pick(self, const symbol_t* sequence, int n) except -1 nogil:
        cdef int k, size = self.lattice.size
        cdef bint unknown = False
        cdef const Item* answer
        for k in range(min(<int>self.beam.answers.size(), n)):
            answer = &self.beam.answers[k]
            self.picks.push_back(Pick(self.labels.size(), answer.probability, answer.inherited))
            self.labels.resize(self.labels.size() + size)
            self.beam.trace(k, &self.labels[self.labels.size() - size])
        for k in range(size):
            unknown |= sequence[k] == UNKNOWN
        self.outcomes.push_back(Outcome(size, unknown, self.picks.size()))
        return 0

    cdef list guesses(self, size_t row):
        cdef const Outcome* outcome = &self.outcomes[row]
        cdef const label_t* labels
        cdef size_t k, first = self.outcomes[row - 1].picks if row else 0
        cdef double probability
        found = []
        for k in range(first, outcome.picks):
            labels, probability = &self.labels[self.picks[k].labels], self.picks[k].probability
            probability = min(probability, 1.0) if probability > 1e-300 else 1e-300
            guess = self.engine.decoder.guess(
                labels, outcome.size, log(probability), probability,
                "unknown symbol" if outcome.unknown else None,
            )
            found.append(guess)
        return found
