"""Trains the weights of matches and of context as a conditional random field."""

cimport cython
from libc.math cimport exp, fabsf, log, lrintf, sqrtf
from libc.stdint cimport int8_t, int16_t, uint8_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from sba.core._context cimport CONTEXT_FEATURES, Shape, read_shape, write_context_features
from sba.core._index cimport Trie, label_t, prefetch, sequence_length, symbol_t
from sba.core._labels cimport ENDS_SYLLABLE, FACTORS, Labels, padded
from sba.core._relatives cimport RELATIVE_FEATURES, Relatives, Vote
from sba.core._states cimport (
    BUCKETS, BY_AGREEMENT, BY_STRESSES, DEPTH, FEATURES, STRESS_COUNTS, TABLE_SIZE, Row, Span,
    State, States, write_features
)

cdef enum:
    BLOCKS = CONTEXT_FEATURES + RELATIVE_FEATURES  # of weights, for each position

cdef float MATCH_RATE = 0.06
cdef float CONTEXT_RATE = 0.04
cdef float STRESS_RATE = 0.3
cdef float FIRST_SQUARE = 0.1  # keeps a tiny first slope from causing a full step
cdef float PRIOR = 0.1

cdef struct Slope:
    size_t weight
    float value


@cython.final
cdef class Trainer:
    """AdaGrad with averaging, on the sequences of the index's own text.

    Each row is matched against the others only; else the weights would learn to trust nothing
    but the whole word. With `divided`, the boundaries are given, as they will be in use.
    """

    cdef Labels labels
    cdef States lattice
    cdef Relatives relatives
    cdef int bits
    cdef bint stresses, divided
    cdef public float negligible  # errors below this cause no step
    cdef vector[float] weights  # the lattice's table, then the context's
    cdef vector[float] squares, drifts  # by weight: the sums of slope², and of step * time
    cdef size_t time
    cdef vector[Slope] slopes
    cdef vector[float] scores, errors, table_slopes
    cdef vector[size_t] blocks  # by position, then feature: where its factors' weights start
    cdef vector[uint8_t] is_true
    cdef Shape shape
    cdef bint is_reachable  # other rows have each of the last row's labels on its symbol

    def __init__(self, Labels labels not None, words, int bits, bint stresses, bint divided):
        cdef int k
        self.labels, self.lattice, self.bits, self.stresses = labels, States(labels), bits, stresses
        self.relatives = Relatives(words, labels.index)
        self.divided, self.negligible = divided, 2e-3
        self.weights.resize(TABLE_SIZE + (<size_t>1 << bits) + padded(labels.factor_count))
        self.squares.assign(self.weights.size(), FIRST_SQUARE)
        self.drifts.resize(self.weights.size())
        self.table_slopes.resize(TABLE_SIZE)
        # Any match counts for something, even in a lexicon too small to show that it does.
        for k in range(4 * BUCKETS * BUCKETS, DEPTH * 4 * BUCKETS * BUCKETS):
            self.weights[BY_AGREEMENT + k] = PRIOR

    def learn(self, vector[Row] rows):
        """Take a step for each row. Returns the sum of the probabilities that they had before."""
        cdef double likelihood, expected = 0
        cdef Row row
        cdef Slope slope
        cdef float step
        with nogil:
            for row in rows:
                likelihood = self.measure(&row)
                expected += exp(likelihood) if self.is_reachable else 0
                self.time += 1
                for slope in self.slopes:
                    self.squares[slope.weight] += slope.value * slope.value
                    step = rate(slope.weight) * slope.value / sqrtf(self.squares[slope.weight])
                    self.weights[slope.weight] += step
                    self.drifts[slope.weight] += step * (self.time - 1)
        return expected

    def restart_average(self):
        self.drifts.assign(self.weights.size(), 0)
        self.time = 0

    def gradient(self, Row row):
        """For tests: a row's log-likelihood, and (weight, slope) pairs that add up by weight."""
        return self.measure(&row), [(slope.weight, slope.value) for slope in self.slopes]

    def move(self, size_t weight, float step):
        """For tests: change one weight."""
        self.weights[weight] = self.weights.at(weight) + step

    def export(self, float table_step, float context_step):
        """The averages as multiples of the steps: the table in 16 bits, the context in 8."""
        cdef size_t k
        table, context = bytearray(2 * TABLE_SIZE), bytearray(self.weights.size() - TABLE_SIZE)
        cdef int16_t[::1] wide = memoryview(table).cast("h")
        cdef int8_t[::1] narrow = memoryview(context).cast("b")
        for k in range(<size_t>TABLE_SIZE):
            wide[k] = max(-32767, min(lrintf(self.average(k) / table_step), 32767))
        for k in range(TABLE_SIZE, self.weights.size()):
            narrow[k - TABLE_SIZE] = max(-127, min(lrintf(self.average(k) / context_step), 127))
        return bytes(table), bytes(context)

    cdef float average(self, size_t weight) noexcept:
        return self.weights[weight] - self.drifts[weight] / max(self.time, <size_t>1)

    cdef double measure(self, const Row* row) except? 1 nogil:
        """Fill `slopes`, and return the row's log-likelihood."""
        cdef const Trie* trie = &self.labels.index.trie
        cdef const symbol_t* sequence = trie.symbols + row.place
        cdef const label_t* truth = trie.labels + row.place
        cdef int position, size = sequence_length(sequence)
        self.score_context(sequence, size)
        self.score_votes()
        self.lattice.match(sequence, size)
        self.lattice.build(row)
        self.lattice.score(self.weights.data(), self.scores.data())
        for position in range(1 if self.divided else size - 2, size - 1):
            self.lattice.hold(position, self.labels.rows[truth[position]].output, ENDS_SYLLABLE)
        self.lattice.set_counters(&self.weights[BY_STRESSES] if self.stresses else NULL, 0)
        self.lattice.sum_backward()
        self.slopes.clear()
        self.is_reachable = self.lattice.total > 0
        if not self.is_reachable:
            return 0
        self.lattice.sum_forward()
        cdef double score = self.slope_matches(truth) + self.slope_stresses(truth)
        self.slope_context(sequence)
        self.slope_votes()
        return score - log(self.lattice.total) - self.lattice.log_scale

    cdef int score_context(self, const symbol_t* sequence, int size) except -1 nogil:
        cdef uint64_t features[BLOCKS]
        cdef size_t block, factors = self.labels.factor_count
        cdef const size_t* blocks
        cdef const float* weights
        cdef int position, k
        cdef uint32_t at
        cdef float total
        read_shape(
            &self.shape, sequence, size, self.labels.vowels.data(), self.labels.vowels.size()
        )
        self.relatives.find(sequence, &self.shape, True)
        self.scores.assign(size * factors, 0.0)
        self.errors.assign(size * factors, 0.0)
        self.blocks.resize(size * BLOCKS)
        for position in range(1, size - 1):
            write_context_features(&self.shape, position, features)
            for k in range(RELATIVE_FEATURES):
                features[CONTEXT_FEATURES + k] = self.relatives.features[
                    position * RELATIVE_FEATURES + k
                ]
            for k in range(BLOCKS):
                block = self.block_of(features[k])
                self.blocks[position * BLOCKS + k] = block
                prefetch(&self.weights[block + 1])
        for position in range(1, size - 1):
            blocks = &self.blocks[position * BLOCKS]
            for at in range(
                self.labels.starts[sequence[position]], self.labels.starts[sequence[position] + 1]
            ):
                weights, total = &self.weights[self.labels.factors[at]], 0
                for k in range(BLOCKS):
                    total += weights[blocks[k]]
                self.scores[position * factors + self.labels.factors[at]] = total
        return 0

    cdef int score_votes(self) except -1 nogil:
        cdef Vote vote
        cdef const uint32_t* factors
        cdef float* scores
        cdef uint64_t feature
        cdef int k
        self.relatives.vote(&self.shape)
        for vote in self.relatives.votes:
            factors = self.labels.rows[vote.label].factors
            scores = &self.scores[<size_t>vote.position * self.labels.factor_count]
            for feature in vote.features:
                for k in range(FACTORS):
                    if factors[k]:
                        scores[factors[k]] += self.weights[self.block_of(feature) + k]
        return 0

    cdef size_t block_of(self, uint64_t feature) noexcept nogil:
        return TABLE_SIZE + (feature >> (64 - self.bits))

    cdef int slope_votes(self) except -1 nogil:
        cdef Vote vote
        cdef uint64_t feature
        cdef uint32_t factor
        cdef float error
        cdef int k
        for vote in self.relatives.votes:
            for k in range(FACTORS):
                factor = self.labels.rows[vote.label].factors[k]
                error = self.errors[<size_t>vote.position * self.labels.factor_count + factor]
                if factor and fabsf(error) > self.negligible:
                    for feature in vote.features:
                        self.slopes.push_back(Slope(self.block_of(feature) + k, error))
        return 0

    cdef double slope_matches(self, const label_t* truth) except? 1 nogil:
        """Add the table's slopes, fill `errors` by factor, and return the true path's score."""
        cdef const State* states = self.lattice.states.data()
        cdef size_t factors = self.labels.factor_count, at
        cdef int found[FEATURES]
        cdef Span span
        cdef int k, feature
        cdef float error
        cdef double score = 0
        self.is_true.assign(self.lattice.empties[self.lattice.size], True)
        for span in self.lattice.spans:
            for k in range(span.first, span.stop):
                self.is_true[k] = (
                    states[k].label == truth[span.end] and self.is_true[states[k].prefix]
                )
                if self.is_true[k]:
                    score += states[k].score
                    self.is_reachable &= span.length > 1 or states[k].count > 0
                error = self.is_true[k] - self.lattice.shares[k]
                if not fabsf(error) > self.negligible or (span.length > 1 and not states[k].count):
                    continue
                write_features(states, states + k, &span, self.lattice.size, found)
                for feature in found:
                    if self.table_slopes[feature] == 0:
                        self.slopes.push_back(Slope(feature, 0))
                    self.table_slopes[feature] += error
                if span.length == 1:
                    for feature in range(FACTORS):
                        self.errors[
                            span.end * factors + self.labels.rows[states[k].label].factors[feature]
                        ] += error
        for at in range(self.slopes.size()):
            self.slopes[at].value = self.table_slopes[self.slopes[at].weight]
            self.table_slopes[self.slopes[at].weight] = 0
        return score

    cdef double slope_stresses(self, const label_t* truth) except? 1 nogil:
        cdef size_t last = self.lattice.empties[self.lattice.size - 1]
        cdef int position, counter, true_counter = 0
        cdef double share
        if not self.stresses:
            return 0
        for position in range(self.lattice.size):
            true_counter = self.lattice.moves[
                (self.labels.rows[truth[position]].output & 3) * STRESS_COUNTS + true_counter
            ]
        for counter in range(STRESS_COUNTS):
            share = self.lattice.inward[last * STRESS_COUNTS + counter]
            share *= self.lattice.finals[counter]
            self.slopes.push_back(Slope(BY_STRESSES + counter, (counter == true_counter) - share))
        return self.weights[BY_STRESSES + true_counter]

    cdef int slope_context(self, const symbol_t* sequence) except -1 nogil:
        cdef int position, k
        cdef uint32_t at, factor
        cdef size_t weight
        cdef float error
        for position in range(1, self.lattice.size - 1):
            for at in range(
                self.labels.starts[sequence[position]], self.labels.starts[sequence[position] + 1]
            ):
                factor = self.labels.factors[at]
                error = self.errors[<size_t>position * self.labels.factor_count + factor]
                if fabsf(error) > self.negligible:
                    for k in range(BLOCKS):
                        weight = self.blocks[position * BLOCKS + k] + factor
                        prefetch(&self.squares[weight])
                        prefetch(&self.drifts[weight])
                        self.slopes.push_back(Slope(weight, error))
        return 0


cdef inline float rate(size_t weight) noexcept nogil:
    if weight >= TABLE_SIZE:
        return CONTEXT_RATE
    return STRESS_RATE if BY_STRESSES <= weight < BY_STRESSES + STRESS_COUNTS else MATCH_RATE
