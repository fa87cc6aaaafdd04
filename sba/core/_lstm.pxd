# The reranker's network, quantised: the log probability of a word's classes, one a symbol.
#
# It has two halves of one shape, which read from the left and from the right. In each, an encoder
# reads the symbols. A decoder then reads both encoders' outputs and the classes so far, and
# predicts the next class among those that the symbol has taken.

cimport cython
from libc.stdint cimport int8_t, int32_t, uint8_t, uint16_t, uint32_t
from libcpp.vector cimport vector

cdef extern from "kernels.h" nogil:
    enum:
        SBA_BLOCK
        SBA_ZERO
        SBA_ONE
    ctypedef struct SbaKernels:
        const char* name
        void (*multiply)(
            const int8_t*, const uint8_t*, int, const int32_t*, const float*, const float*, float*
        ) noexcept nogil
        int32_t (*dot)(const int8_t*, const uint8_t*, int) noexcept nogil
        void (*step)(const float*, float*, uint8_t*, int) noexcept nogil
    SbaKernels sba_kernels(int portable)

cdef struct Matrix:
    int rows, inputs
    size_t weights  # where they start in Lstm.weights
    size_t first  # its first row in Lstm.starts, steps and biases

cdef struct Half:
    Matrix encoder, context, decoder  # in blocks, for `multiply`
    Matrix output  # row by row, for `dot`
    size_t symbols, classes  # where their shares of the gates' sums start in Lstm.tables


# It never changes, so threads can share it.
@cython.final
cdef class Lstm:
    cdef SbaKernels kernels
    cdef int symbols, classes, encoder, decoder  # how many there are, and the layers' widths
    cdef Half halves[2]
    cdef vector[int8_t] weights
    cdef vector[int32_t] starts  # by row: what makes up for the activations' SBA_ZERO
    cdef vector[float] steps, biases
    cdef vector[float] tables
    cdef vector[uint16_t] choices  # the classes that each symbol has taken
    cdef vector[uint32_t] ranges  # by symbol: its range in `choices`; the next value ends it

    # Whether the symbol took the class in training. Any numbers may be asked about.
    cdef bint knows(self, uint32_t symbol, uint32_t taken) noexcept nogil
    # Adds the matrix times `input` to `base`. `out` may be `base`.
    cdef void multiply(
        self, const Matrix* matrix, const uint8_t* input, const float* base, float* out
    ) noexcept nogil
    cdef float score(self, const Matrix* output, const uint8_t* input, int taken) noexcept nogil
    cdef Matrix add_matrix(
        self, const int8_t[:, ::1] weights, const float[:, ::1] scales, bint in_blocks
    ) except *
    cdef size_t add_table(self, const int8_t[:, ::1] vectors, Matrix entry) except? 0


# Scratch memory for one thread.
@cython.final
cdef class Reader:
    cdef Lstm lstm
    cdef int size
    # To be filled by the caller, with pairs that the network knows.
    cdef vector[uint32_t] symbols
    cdef vector[uint32_t] classes  # by candidate, then position
    # From `read`: by candidate, the mean of the two halves' log probabilities.
    cdef vector[double] scores

    cdef vector[uint8_t] encoded  # by position: the outputs of the left encoder, then the right
    cdef vector[float] contexts  # by step: the encoders' share of a decoder's gates
    cdef vector[float] gates, logits
    # A node is a decoder's state. Candidates that begin alike share their nodes.
    cdef vector[int] nodes  # by candidate, then step
    cdef vector[uint8_t] outputs  # by node
    cdef vector[float] memories, log_totals

    cdef int read(self) except -1 nogil
    cdef void encode(self, int side) noexcept nogil
    cdef void decode(self, int side) noexcept nogil
    cdef void advance(self, int side, int step, int taken, int before, int node) noexcept nogil
