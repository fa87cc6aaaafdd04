# A network with one hidden layer that scores a symbol's factors from its surroundings.
#
# Its input is a few rows of a table, added up: first a row for each offset and symbol of the
# window, then 2 ** bits rows that the hashed inputs share.

cimport cython
from libc.stdint cimport int8_t, int16_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from sba.core._context cimport MARGIN, REACH, HASHED_INPUTS, WINDOW, WORD_INPUTS, Shape, hash_inputs
from sba.core._labels cimport Labels

cdef enum:
    MAX_WIDTH = 256
    BLOCK = 16  # a width is a multiple of this
    INPUTS = WINDOW + HASHED_INPUTS  # of a position, beside the word's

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
    cdef void add_scores(self, Labels labels, const Shape* shape, float* scores) noexcept nogil


cdef inline size_t row_count(const Layout* layout) noexcept nogil:
    return WINDOW * layout.symbols + (<size_t>1 << layout.bits)


cdef inline uint32_t hashed_row(const Layout* layout, uint64_t hashed) noexcept nogil:
    return WINDOW * layout.symbols + (hashed >> (64 - layout.bits))


cdef inline void write_inputs(
    const Layout* layout, const Shape* shape, int position, uint32_t* out
) noexcept nogil:
    cdef uint64_t hashes[HASHED_INPUTS]
    cdef uint64_t symbol
    cdef int k
    for k in range(WINDOW):
        symbol = shape.symbols[MARGIN + position + k - REACH]
        out[k] = k * layout.symbols + (symbol if symbol < layout.symbols else 1)
    hash_inputs(shape, position, hashes)
    for k in range(HASHED_INPUTS):
        out[WINDOW + k] = hashed_row(layout, hashes[k])


cdef extern from *:
    """
    #if defined(__GNUC__)
    __attribute__((noinline, unused))
    #endif
    static void sba_add_six(
        int16_t* __restrict sums, Py_ssize_t width, const int8_t* a, const int8_t* b,
        const int8_t* c, const int8_t* d, const int8_t* e, const int8_t* f
    ) {
        for (Py_ssize_t k = 0; k < width; k++) sums[k] += a[k] + b[k] + c[k] + d[k] + e[k] + f[k];
    }
    """
    # In C, and never inlined: GCC would fuse it with the caller's loop and not vectorise it.
    void add_six "sba_add_six"(
        int16_t* sums, Py_ssize_t width, const int8_t* a, const int8_t* b, const int8_t* c,
        const int8_t* d, const int8_t* e, const int8_t* f,
    ) noexcept nogil


cdef inline void add_rows(
    int16_t* sums, Py_ssize_t width, const int8_t* table, const uint32_t* rows, int count,
    size_t stride,
) noexcept nogil:
    """Add a multiple of six rows to the sums."""
    cdef const uint32_t* stop = rows + count
    while rows != stop:
        add_six(
            sums, width, table + rows[0] * stride, table + rows[1] * stride,
            table + rows[2] * stride, table + rows[3] * stride, table + rows[4] * stride,
            table + rows[5] * stride,
        )
        rows += 6


cdef Layout checked_layout(int width, uint32_t symbols, int bits) except *
