# Between Python's strings and the core's integers. Everything here holds the GIL.

from libc.stdint cimport uint8_t
from libcpp.vector cimport vector

from sba.core._index cimport label_t, symbol_t


cdef class Alphabet:
    cdef readonly tuple symbols  # numbered from FIRST_FREE
    cdef dict numbers
    cdef symbol_t latin[256]  # `numbers` for the first code points


cdef class Decoder:
    cdef vector[uint8_t] is_symbol  # by label: it sits on a letter or phoneme, not a marker
    cdef vector[uint8_t] breaks  # by label: a syllable ends here
    cdef tuple sounds  # by label; None when the job has no pronunciation
    cdef bint divides

    cdef tuple boundaries(self, const label_t* labels, int size)
    cdef object guess(self, const label_t* labels, int size, score, probability, fallback)
