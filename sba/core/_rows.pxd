# The rows of a table of words, searched where they lie. `models/table.py` describes a row.

cimport cython
from libc.stdint cimport uint8_t, uint64_t
from libcpp.vector cimport vector

cdef enum:
    TAB = 9
    NEWLINE = 10
    LONGEST = 256  # word, in characters


@cython.final
cdef class Rows:
    cdef readonly object data  # owns the text, whose every row has a tab and ends in a newline
    cdef readonly Py_ssize_t count
    cdef const uint8_t[::1] view
    cdef const uint8_t* text
    cdef Py_ssize_t size
    cdef vector[uint64_t] slots  # the top of a key's hash, then 1 + where its first row starts

    # Where a key's first row starts, or -1.
    cdef Py_ssize_t first(self, const uint8_t* key, Py_ssize_t size) noexcept nogil
    # Where the rows of the same key end, given where one of them starts.
    cdef Py_ssize_t last(self, Py_ssize_t start, Py_ssize_t size) noexcept nogil


cdef inline bint ends_field(uint8_t byte) noexcept nogil:
    return byte == TAB or byte == NEWLINE


# The numbers in the field at `at`, which must rise and lie inside a word of `length`.
cdef int read_offsets(const uint8_t* at, Py_ssize_t length, int* offsets) except -1
cdef tuple read_boundaries(const uint8_t* at, Py_ssize_t length)
