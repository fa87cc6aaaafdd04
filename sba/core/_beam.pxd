# The likeliest answers in a learned lattice. An answer's probability is the sum over its paths.
#
# The search moves from left to right. It knows the exact probability of every beginning, so
# it can drop the unlikely ones and know how much it has dropped.

cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from sba.core._index cimport label_t
from sba.core._states cimport States

cdef struct Item:  # the paths so far that share an answer, a state and a counter
    uint64_t answer  # a hash
    int state, counter
    int parent  # the item that gave it most
    double inward  # their weight, over that of all paths
    double probability
    double inherited  # the part of it that came from the parent


# Scratch memory for one thread, like the lattice that it reads.
@cython.final
cdef class Beam:
    cdef States lattice
    cdef bint scored  # whether the probabilities matter, or only which answer is best
    cdef size_t narrow  # if it is above 0, a search for one answer is one sweep of this width
    cdef vector[Item] answers  # from `search`: best first, at least one, and maybe over `n`
    cdef double found  # the probability of all that were not dropped

    cdef vector[Item] items  # by position
    cdef vector[uint32_t] slots
    cdef vector[uint64_t] seen  # by label: the last value of `visit` at which it was tried
    cdef uint64_t visit
    cdef bint dropped

    # Needs `lattice.sum_backward`, with a total above 0.
    cdef int search(self, int n) except -1 nogil
    # Writes the labels of one likely path of an answer.
    cdef void trace(self, int answer, label_t* labels) noexcept nogil

    cdef int sweep(self, double ratio, size_t width) except -1 nogil
    cdef int extend(self, int item, double floor) except -1 nogil
    cdef double merge(self, size_t first, size_t width) except -1 nogil
