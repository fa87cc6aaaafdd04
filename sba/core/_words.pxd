# A written word, folded and looked up.

cimport cython
from libc.stdint cimport uint8_t, uint16_t
from libcpp.vector cimport vector

from sba.core._rows cimport LONGEST, Rows

cdef struct Word:
    uint8_t key[3 * LONGEST]  # folded, in UTF-8
    Py_ssize_t size, length  # in bytes and in characters
    bint is_folded  # it was written just so
    bint has_inner_capital, has_hump  # as HDMI and LinkedIn have, if case is read
    bint is_plain  # it is all letters of the alphabet
    const uint8_t* row  # its first row after the key and the tab, or NULL
    const uint8_t* end  # of its last row


@cython.final
cdef class Lookup:
    cdef Rows rows
    cdef dict added
    cdef bint reads_case
    cdef vector[uint16_t] folded  # by code point: the alphabet's letter that it folds to, or 0

    # Folds a string of printable ASCII and the alphabet's letters, and refuses anything else.
    cdef bint encode(self, written, Word* word) noexcept
    # Fills in a word. Its rows are valid for as long as the object returned is held.
    cdef object find(self, written, Word* word)


# The pieces of a word between the boundaries in the field at `at`.
cdef list read_pieces(written, const uint8_t* at, Py_ssize_t length)
