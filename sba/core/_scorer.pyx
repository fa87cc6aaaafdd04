"""Scores the factors of each symbol of an input by what surrounds it."""

cimport cython

from sba.core._context cimport CONTEXT_FEATURES, read_shape, write_context_features
from sba.core._index cimport address, prefetch
from sba.core._labels cimport FACTORS, padded
from sba.core._network cimport add_rows
from sba.core._relatives cimport RELATIVE_FEATURES, VOTE_FEATURES
from sba.core._wide cimport widely

cdef enum:
    BLOCKS = CONTEXT_FEATURES + RELATIVE_FEATURES  # of weights, for each position


@cython.final
cdef class Context:
    def __init__(
        self, Labels labels not None, Network network not None, WordList words, weights,
        float step, int bits,
    ):
        if not 0 < bits < 29 or (
            memoryview(weights).nbytes != (1 << bits) + padded(labels.factor_count)
            or network.outputs.size() != <size_t>labels.factor_count * network.layout.width
        ):
            raise ValueError("the weights do not fit their tables")
        self.labels, self.network, self.words = labels, network, words
        self.owner, self.weights = weights, <const int8_t*>address(weights)
        self.step, self.bits = step, bits


@cython.final
cdef class Scorer:
    def __init__(self, Context context not None):
        self.context = context
        if context.words is not None:
            self.relatives = Relatives(context.words, context.labels.index)

    cdef uint32_t block_of(self, uint64_t feature) noexcept nogil:
        return feature >> (64 - self.context.bits)

    cdef int read(self, const symbol_t* sequence, int size, bint held_out) except -1 nogil:
        cdef Py_ssize_t position, k, width = padded(self.context.labels.factor_count)
        cdef const int8_t* weights = self.context.weights
        cdef uint64_t features[BLOCKS]
        cdef uint32_t block
        cdef size_t vote
        cdef bint has_relatives = self.relatives is not None
        read_shape(
            &self.shape, sequence, size, self.context.labels.vowels.data(),
            self.context.labels.vowels.size(),
        )
        if has_relatives:
            self.relatives.find(sequence, &self.shape, held_out)
            self.relatives.vote(&self.shape)
            for vote in range(self.relatives.votes.size()):
                for k in range(VOTE_FEATURES):
                    prefetch(weights + self.block_of(self.relatives.votes[vote].features[k]))
        self.blocks.resize(size * BLOCKS)
        for position in range(1, size - 1):
            write_context_features(&self.shape, position, features)
            for k in range(RELATIVE_FEATURES if has_relatives else 0):
                features[CONTEXT_FEATURES + k] = self.relatives.features[
                    position * RELATIVE_FEATURES + k
                ]
            for k in range(BLOCKS if has_relatives else CONTEXT_FEATURES):
                self.blocks[position * BLOCKS + k] = block = self.block_of(features[k])
                prefetch(weights + block)
                prefetch(weights + block + width - 1)
        return 0

    cdef int score_surroundings(self) except -1 nogil:
        cdef Py_ssize_t position, k, factors = self.context.labels.factor_count
        cdef int count = CONTEXT_FEATURES if self.relatives is None else BLOCKS
        cdef float step = self.context.step
        cdef float* scores
        self.scores.assign(self.shape.size * factors, 0.0)
        for position in range(1, self.shape.size - 1):
            self.sums.assign(padded(factors), 0)
            widely(
                add_blocks, self.sums.data(), padded(factors), self.context.weights,
                &self.blocks[position * BLOCKS], count,
            )
            scores = &self.scores[position * factors]
            for k in range(1, factors):
                scores[k] = self.sums[k] * step
        return 0

    cdef float vote_weight(self, const Vote* vote, int factor) noexcept nogil:
        cdef int k, total = 0
        for k in range(VOTE_FEATURES):
            total += self.context.weights[self.block_of(vote.features[k]) + factor]
        return total * self.context.step

    cdef void add_votes(self) noexcept nogil:
        cdef const Vote* vote
        cdef const uint32_t* factors
        cdef size_t at, stride = self.context.labels.factor_count
        cdef int k
        for at in range(0 if self.relatives is None else self.relatives.votes.size()):
            vote = &self.relatives.votes[at]
            factors = self.context.labels.rows[vote.label].factors
            for k in range(FACTORS):
                if factors[k]:
                    self.scores[vote.position * stride + factors[k]] += self.vote_weight(vote, k)

    cdef void add_network(self) noexcept nogil:
        cdef const uint64_t* features = NULL
        if self.relatives is not None:
            features = self.relatives.features.data()
        self.context.network.add_scores(
            self.context.labels, &self.shape, features, self.scores.data()
        )


cdef inline int add_blocks(
    int16_t* sums, Py_ssize_t width, const int8_t* context, const uint32_t* blocks, int count
) noexcept nogil:
    add_rows(sums, width, context, blocks, count, 1)
    return 0
