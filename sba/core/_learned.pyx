"""Runs batches of inputs through the learned lattice, crossing from Python once a batch."""

cimport cython
from libc.math cimport log
from libc.stdint cimport int8_t, int16_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from sba.core._beam cimport Beam
from sba.core._codec cimport Decoder
from sba.core._context cimport CONTEXT_FEATURES, Shape, read_shape, write_context_features
from sba.core._index cimport UNKNOWN, address, label_t, prefetch, sequence_length, symbol_t
from sba.core._labels cimport ENDS_SYLLABLE, Labels, label_score, padded
from sba.core._network cimport Network, add_rows
from sba.core._states cimport BY_STRESSES, DEPTH, TABLE_SIZE, Row, Span, State, States

LONGEST_MATCH = DEPTH

cdef struct Pick:  # one answer for one input
    size_t labels  # where its labels start in Run.labels
    double probability

cdef struct Outcome:  # of one input
    int size
    bint unknown  # whether it has a symbol that the lexicon lacks
    size_t picks  # where its picks end in Run.picks


@cython.final
cdef class Engine:
    """Labels with their index, and quantised weights with what one step of each is worth."""

    cdef Labels labels
    cdef Decoder decoder
    cdef Network network
    cdef vector[float] table
    cdef object context_owner
    cdef const int8_t* context
    cdef float context_step
    cdef int bits
    cdef bint stresses
    cdef uint32_t trained_size

    def __init__(
        self, Labels labels not None, Decoder decoder not None, Network network not None,
        const int16_t[::1] table, float table_step, context, float context_step, int bits,
        bint stresses, uint32_t trained_size,
    ):
        cdef int k
        if not 0 < bits < 29 or len(table) != TABLE_SIZE or (
            memoryview(context).nbytes != (1 << bits) + padded(labels.factor_count)
            or network.outputs.size() != <size_t>labels.factor_count * network.layout.width
        ):
            raise ValueError("the weights do not fit their tables")
        self.labels, self.decoder, self.network = labels, decoder, network
        self.context_owner, self.context = context, <const int8_t*>address(context)
        self.context_step, self.bits, self.stresses = context_step, bits, stresses
        self.trained_size = trained_size
        self.table.resize(TABLE_SIZE)
        for k in range(TABLE_SIZE):
            self.table[k] = table[k] * table_step

    def divide(self, const symbol_t[::1] text):
        """The likeliest boundaries of each input."""
        cdef Run run = Run(self)
        cdef size_t k
        run.beam.scored = False
        run.answer_all(text, 1)
        return [
            self.decoder.boundaries(&run.labels[run.picks[k].labels], run.outcomes[k].size)
            for k in range(run.outcomes.size())
        ]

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
        """The best `n` guesses for one input, each with the labels of a likely path."""
        cdef Run run = Run(self)
        run.wanted, run.care = wanted, care
        run.answer_all(text, n)
        labels, size = list(run.labels), run.outcomes[0].size
        return [
            (guess, labels[k * size:(k + 1) * size]) for k, guess in enumerate(run.guesses(0))
        ]

    def inspect(self, const symbol_t[::1] text):
        """The scores in one input's lattice.

        First (count, score) by each match's start and labels; then the context's and the
        network's score by position and label; then the scores of 0, 1 and more stresses.
        """
        cdef Run run = Run(self)
        cdef const State* state
        cdef Span span
        cdef int k, size = sequence_length(&text[0])
        cdef size_t factors = self.labels.factor_count
        cdef vector[float] nothing = vector[float](size * factors)
        cdef vector[float] network = nothing
        run.find_context(&text[0], size)
        run.score_context()
        self.network.add_scores(self.labels, &run.shape, network.data())
        run.lattice.build(&text[0], size, NULL)
        run.lattice.score(self.table.data(), nothing.data())
        paths, matches, surroundings = {}, {}, {}
        for span in run.lattice.spans:
            for k in range(span.first, span.stop):
                state = &run.lattice.states[k]
                paths[k] = (*paths.get(state.prefix, ()), state.label)
                matches[span.end - span.length + 1, paths[k]] = state.count, state.score
                if span.length == 1:
                    label = &self.labels.rows[state.label]
                    surroundings[span.end, state.label] = (
                        label_score(label, &run.scores[span.end * factors]),
                        label_score(label, &network[span.end * factors]),
                    )
        stresses = [self.table[k] if self.stresses else 0 for k in range(BY_STRESSES, TABLE_SIZE)]
        return matches, surroundings, stresses


@cython.final
cdef class Run:
    """The scratch memory, the constraints and the results of one batch."""

    cdef Engine engine
    cdef States lattice
    cdef Beam beam
    cdef Shape shape
    cdef vector[float] scores  # by position, then factor
    cdef vector[uint32_t] blocks  # by position, then feature: where its factors' weights start
    cdef vector[int16_t] sums
    cdef vector[uint32_t] wanted
    cdef uint32_t care
    cdef vector[int] counts
    cdef vector[Row] own
    cdef vector[Outcome] outcomes
    cdef vector[Pick] picks
    cdef vector[label_t] labels

    def __init__(self, Engine engine):
        self.engine = engine
        self.lattice = States(engine.labels)
        self.lattice.trained_size = engine.trained_size
        self.beam = Beam(self.lattice)

    cdef answer_all(self, const symbol_t[::1] text, int n):
        cdef size_t at = 0, row = 0
        cdef int size
        with nogil:
            while at < <size_t>text.shape[0]:
                size = sequence_length(&text[at])
                self.weigh(&text[at], size, row, at - 3 * row)
                self.sum(self.counts[row] if row < self.counts.size() else 0)
                self.pick(&text[at], n)
                at += size + 1
                row += 1

    cdef int weigh(
        self, const symbol_t* sequence, int size, size_t row, size_t first
    ) except -1 nogil:
        """Score the lattice of an input, whose first symbol is the batch's `first`."""
        cdef int position
        self.find_context(sequence, size)
        self.lattice.build(sequence, size, &self.own[row] if row < self.own.size() else NULL)
        self.score_context()
        self.engine.network.add_scores(self.engine.labels, &self.shape, self.scores.data())
        self.lattice.score(self.engine.table.data(), self.scores.data())
        self.lattice.hold(size - 2, 0, ENDS_SYLLABLE)
        if self.care and first + size - 2 <= self.wanted.size():
            for position in range(1, size - 1):
                self.lattice.hold(position, self.wanted[first + position - 1], self.care)
        return 0

    cdef int find_context(self, const symbol_t* sequence, int size) except -1 nogil:
        """Fill `blocks`, and start to fetch their weights while the lattice is built."""
        cdef Py_ssize_t position, k, factors = self.engine.labels.factor_count
        cdef uint64_t features[CONTEXT_FEATURES]
        cdef uint32_t block
        read_shape(
            &self.shape, sequence, size, self.engine.labels.vowels.data(),
            self.engine.labels.vowels.size(),
        )
        self.blocks.resize(size * CONTEXT_FEATURES)
        for position in range(1, size - 1):
            write_context_features(&self.shape, position, features)
            for k in range(CONTEXT_FEATURES):
                block = features[k] >> (64 - self.engine.bits)
                self.blocks[position * CONTEXT_FEATURES + k] = block
                prefetch(self.engine.context + block)
                prefetch(self.engine.context + block + padded(factors) - 1)
        return 0

    cdef int score_context(self) except -1 nogil:
        cdef const int8_t* context = self.engine.context
        cdef Py_ssize_t position, k, factors = self.engine.labels.factor_count
        cdef float step = self.engine.context_step
        cdef float* scores
        self.scores.assign(self.shape.size * factors, 0.0)
        for position in range(1, self.shape.size - 1):
            self.sums.assign(padded(factors), 0)
            add_rows(
                self.sums.data(), padded(factors), context,
                &self.blocks[position * CONTEXT_FEATURES], CONTEXT_FEATURES, 1
            )
            scores = &self.scores[position * factors]
            for k in range(1, factors):
                scores[k] = self.sums[k] * step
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
        self.beam.search(n)
        for k in range(<int>self.beam.answers.size()):
            self.picks.push_back(Pick(self.labels.size(), self.beam.answers[k].probability))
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
