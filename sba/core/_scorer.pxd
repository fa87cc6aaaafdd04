# What speaks for each label of a symbol apart from the matches: its surroundings, the network
# and the votes of the input's relatives.

cimport cython
from libc.stdint cimport int8_t, int16_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from sba.core._context cimport Shape
from sba.core._index cimport symbol_t
from sba.core._labels cimport Labels
from sba.core._network cimport Network
from sba.core._relatives cimport Relatives, Vote
from sba.core._word_list cimport WordList


# Trained weights. They never change, so threads can share them.
@cython.final
cdef class Context:
    cdef Labels labels
    cdef Network network
    cdef WordList words  # None for weights that know nothing of relatives
    cdef object owner
    cdef const int8_t* weights  # a feature's hash says where those of its factors start
    cdef float step  # what one unit of a weight adds to a score
    cdef int bits


# Scratch memory for one thread.
@cython.final
cdef class Scorer:
    cdef Context context
    cdef Relatives relatives  # None if the context has no words
    cdef Shape shape
    cdef vector[float] scores  # by position, then factor
    cdef vector[uint32_t] blocks  # by position, then feature: where its factors' weights start
    cdef vector[int16_t] sums

    # Describes an input, and starts to fetch the weights that the next three will read.
    cdef int read(self, const symbol_t* sequence, int size, bint held_out) except -1 nogil
    # The first fills `scores`, and the others add to them.
    cdef int score_surroundings(self) except -1 nogil
    cdef void add_votes(self) noexcept nogil
    cdef void add_network(self) noexcept nogil

    # What a vote adds to one of its label's factors, counted from 0.
    cdef float vote_weight(self, const Vote* vote, int factor) noexcept nogil
    cdef uint32_t block_of(self, uint64_t feature) noexcept nogil
