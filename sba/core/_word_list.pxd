# The words of a text, sorted from their start and from their end.

cimport cython
from libc.stdint cimport uint16_t, uint32_t, uint64_t

from sba.core._index cimport EDGE, label_t, symbol_t

cdef enum:
    SIDES = 2  # 0 reads words from their start, 1 from their end

cdef struct Word:  # in the order of one side
    uint64_t key  # its first symbols, a byte each, so that few comparisons read the text
    uint32_t first  # the place of the symbol that is read first
    uint32_t stem  # 1 + the number of the longest other word that it begins with, or 0
    uint16_t length
    uint16_t shared  # symbols in common with the word before
    uint32_t copies  # sequences with these symbols, one after another in the text

cdef struct SortedWords:  # borrowed from a WordList
    const symbol_t* symbols
    const label_t* labels
    const Word* words[SIDES]
    size_t count


@cython.final
cdef class WordList:
    cdef SortedWords sorted
    cdef readonly object symbols, labels, order  # own the memory


cdef inline int step_of(int side) noexcept nogil:
    return 1 - 2 * side


cdef inline uint64_t key_of(const symbol_t* symbols, int step) noexcept nogil:
    cdef uint64_t key = 0
    cdef int k
    for k in range(8):
        key |= <uint64_t>min(symbols[k * step], 255) << 8 * (7 - k)
        if symbols[k * step] == EDGE or symbols[k * step] >= 255:
            break
    return key


cdef inline int in_common(const symbol_t* a, const symbol_t* b, int step) noexcept nogil:
    cdef int k = 0
    while a[k * step] == b[k * step] and a[k * step] != EDGE:
        k += 1
    return k


cdef inline int compare(const symbol_t* a, const symbol_t* b, int step) noexcept nogil:
    cdef int at = in_common(a, b, step) * step
    return <int>a[at] - <int>b[at]


# How many words come before the one that is read from `own`, or equal it.
cdef Py_ssize_t place_among(const SortedWords* source, int side, const symbol_t* own) noexcept nogil
