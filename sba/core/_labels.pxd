# What the learned method's labels stand for, and which of them each symbol has taken.

cimport cython
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from sba.core._index cimport Index

cdef enum:
    FACTORS = 4
    # The bits of Label.output. The number of the label's sound lies above them.
    ENDS_SYLLABLE = 1
    STRESSED = 2

cdef struct Label:
    # A factor is a part that labels share, such as a stress, and has weights.
    # Factor 0 pads, and scores nothing.
    uint32_t factors[FACTORS]
    uint32_t output
    uint32_t outline  # a number for its pattern of vowels and consonants
    uint64_t multiplier, term  # the label turns an answer's hash h into h * multiplier + term


@cython.final
cdef class Labels:
    cdef Index index
    cdef vector[Label] rows
    cdef int factor_count
    cdef vector[uint8_t] vowels  # by symbol
    cdef vector[uint32_t] factors  # of the labels that each symbol has taken, without 0
    cdef vector[uint32_t] starts  # by symbol: its range in `factors`; the next value ends it


cdef inline float label_score(const Label* label, const float* factor_scores) noexcept nogil:
    return (factor_scores[label.factors[0]] + factor_scores[label.factors[1]]) + (
        factor_scores[label.factors[2]] + factor_scores[label.factors[3]]
    )


cdef inline Py_ssize_t padded(Py_ssize_t factors) noexcept nogil:
    """The length of a block of context weights: whole vectors of 16."""
    return (factors + 15) // 16 * 16
