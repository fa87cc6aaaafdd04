# The second opinion: a network scores a beam's best answers, which then share out their
# probability anew.

cimport cython
from libc.stdint cimport uint32_t
from libcpp.vector cimport vector

from sba.core._beam cimport Beam
from sba.core._index cimport symbol_t
from sba.core._lstm cimport Lstm, Reader


# It never changes, so threads can share it.
@cython.final
cdef class Reranker:
    cdef Lstm lstm
    cdef vector[uint32_t] classes  # by label; those of added words lie beyond it
    cdef bint reads_breaks  # a symbol is then numbered twice, with and without a boundary after it
    cdef readonly double sure  # the probability from which the lattice's answer stands
    cdef readonly double lattice_share, network_share  # of the two log probabilities


# Scratch memory for one thread.
@cython.final
cdef class Ranking:
    cdef Reranker reranker
    cdef Reader reader
    cdef vector[double] scores

    # Changes the probabilities of the beam's answers and sorts them again. `inherited` of each
    # answer keeps the probability that the lattice gave it.
    cdef int rerank(self, Beam beam, const symbol_t* sequence) except -1 nogil
    cdef bint enter(self, Beam beam, const symbol_t* sequence, int answer) except -1 nogil
