# A network with one hidden layer that scores a symbol's factors from its surroundings.
#
# Its input is a few rows of a table, added up: first a row for each offset and symbol of the
# window, then 2 ** bits rows that the hashed inputs share.

cimport cython
from libc.stdint cimport int8_t, int16_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from sba.core._context cimport MARGIN, REACH, HASHED_INPUTS, WINDOW, WORD_INPUTS, Shape, hash_inputs
from sba.core._labels cimport Labels
from sba.core._relatives cimport RELATIVE_FEATURES

cdef enum:
    MAX_WIDTH = 256
    BLOCK = 16  # a width is a multiple of this
    INPUTS = WINDOW + HASHED_INPUTS  # of a position, beside the word's and its relatives'
    MOST_INPUTS = INPUTS + RELATIVE_FEATURES

cdef struct Layout:
    int width  # hidden units
    uint32_t symbols  # that have window rows; later ones count as the unused symbol 1
    int bits


@cython.final
cdef class Network:
    cdef Layout layout
    cdef object rows_owner
    cdef const int8_t* rows
    cdef vector[int16_t] outputs  # by factor, then hidden unit
    cdef float scale

    # Adds to the scores of the factors that each symbol has taken. Allocates nothing.
    # `relatives` are `Relatives.features`, or NULL for a network that was trained without.
    cdef void add_scores(
        self, Labels labels, const Shape* shape, const uint64_t* relatives, float* scores
    ) noexcept nogil


cdef inline size_t row_count(const Layout* layout) noexcept nogil:
    return WINDOW * layout.symbols + (<size_t>1 << layout.bits)


cdef inline uint32_t hashed_row(const Layout* layout, uint64_t hashed) noexcept nogil:
    return WINDOW * layout.symbols + (hashed >> (64 - layout.bits))


cdef inline int write_inputs(
    const Layout* layout, const Shape* shape, const uint64_t* relatives, int position, uint32_t* out
) noexcept nogil:
    """Write the rows of a position, and return how many they are."""
    cdef uint64_t hashes[HASHED_INPUTS]
    cdef uint64_t symbol
    cdef int k
    for k in range(WINDOW):
        symbol = shape.symbols[MARGIN + position + k - REACH]
        out[k] = k * layout.symbols + (symbol if symbol < layout.symbols else 1)
    hash_inputs(shape, position, hashes)
    for k in range(HASHED_INPUTS):
        out[WINDOW + k] = hashed_row(layout, hashes[k])
    if not relatives:
        return INPUTS
    for k in range(RELATIVE_FEATURES):
        out[INPUTS + k] = hashed_row(layout, relatives[position * RELATIVE_FEATURES + k])
    return MOST_INPUTS


cdef extern from *:
    """
    static inline void sba_add_rows(
        int16_t* __restrict sums, Py_ssize_t width, const int8_t* table, const uint32_t* rows,
        int count, size_t stride
    ) {
        Py_ssize_t at = 0;
    #if defined(__GNUC__)
        /* Two bytes at a time: shifts part them more cheaply than any shuffle widens them. */
        typedef int16_t Pairs __attribute__((vector_size(32), aligned(1), may_alias));
        for (; at + 32 <= width; at += 32) {
            Pairs even = {0}, odd = {0};
            for (int row = 0; row < count; row++) {
                Pairs pairs = *(const Pairs*)(table + rows[row] * stride + at);
                even += (pairs << 8) >> 8;
                odd += pairs >> 8;
            }
            int16_t halves[2][16];
            *(Pairs*)halves[0] = even;
            *(Pairs*)halves[1] = odd;
            for (int k = 0; k < 16; k++) {
                sums[at + 2 * k] += halves[0][k];
                sums[at + 2 * k + 1] += halves[1][k];
            }
        }
    #endif
        for (; at < width; at += 16)
            for (int row = 0; row < count; row++) {
                const int8_t* weights = table + rows[row] * stride + at;
                for (int k = 0; k < 16; k++) sums[at + k] += weights[k];
            }
    }
    """
    # Adds `count` rows of a table to the sums. The width is a multiple of 16.
    void add_rows "sba_add_rows"(
        int16_t* sums, Py_ssize_t width, const int8_t* table, const uint32_t* rows, int count,
        size_t stride,
    ) noexcept nogil


cdef Layout checked_layout(int width, uint32_t symbols, int bits) except *
