# What the learned method's labels stand for, and which of them each symbol has taken.

cimport cython
from libc.stdint cimport uint8_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from sba.core._index cimport Index

cdef enum:
    FACETS = 4
    # The bits of Label.output. The number of the label's sound lies above them.
    ENDS_SYLLABLE = 1
    STRESSED = 2

cdef struct Label:
    # A facet is a trait that labels share, and has weights. Facet 0 pads, and scores nothing.
    uint32_t facets[FACETS]
    uint32_t output
    uint64_t factor, term  # the label turns an answer's hash h into h * factor + term


@cython.final
cdef class Labels:
    cdef Index index
    cdef vector[Label] rows
    cdef int facet_count
    cdef vector[uint8_t] vowels  # by symbol
    cdef vector[uint32_t] facets  # of the labels that each symbol has taken, without 0
    cdef vector[uint32_t] starts  # by symbol: its range in `facets`; the next value ends it


cdef inline float label_score(const Label* label, const float* facet_scores) noexcept nogil:
    return (facet_scores[label.facets[0]] + facet_scores[label.facets[1]]) + (
        facet_scores[label.facets[2]] + facet_scores[label.facets[3]]
    )


cdef inline Py_ssize_t padded(Py_ssize_t facets) noexcept nogil:
    """The length of a block of context weights: whole vectors of 16."""
    return (facets + 15) // 16 * 16
