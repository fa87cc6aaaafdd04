# The shortest paths of a lattice, their scores, and the choice among them.

cimport cython
from libc.stdint cimport uint64_t
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from sba.core._index cimport MAX_POSITIONS, label_t
from sba._lattice cimport Lattice

cdef enum:
    STRATEGIES = 5  # PF, SDPS, FSP, NDS, WL: the bits of a code, from the highest
    CODES = 32

cdef enum Scoring:
    RANK_PRODUCT = 0
    RANK_SUM = 1
    FREQUENCY_SUM = 2
    PRODUCT = 3
    TOTAL_PRODUCT = 4

cdef struct Tally:  # of one arc, or of a path from its arcs
    double product  # of frequencies
    double total  # their sum
    double weakest  # their minimum
    double squares  # the sum of the squared lengths
    double agreement  # over positions: how many paths have the same label there
    uint64_t output  # a hash of the labels
    uint64_t cuts  # a hash of the positions at which arcs meet


# Scratch memory for one thread, like the lattice that it reads.
@cython.final
cdef class Paths:
    cdef Lattice lattice
    cdef vector[Tally] paths  # empty when there are too many; numbered as `trace` reads them
    cdef vector[int] groups  # by path: the first path with the same output
    cdef vector[double] points  # by strategy, then path; filled on demand
    cdef vector[double] scores  # by path, from the last call of `choose`
    cdef int trail[MAX_POSITIONS]  # from the last call of `trace`: arcs of `lattice.kept`

    cdef uint64_t salt
    cdef uint64_t position_keys[MAX_POSITIONS]
    cdef vector[Tally] arcs
    cdef vector[double] keys, best
    cdef vector[double] columns  # by label, then position; all 0 between two inputs
    cdef vector[size_t] cells
    cdef vector[pair[double, int]] order
    cdef vector[int] table, ties
    cdef int ranked  # a code of the strategies whose points are filled

    # `salt` varies the order of ties from word to word. Returns how many paths were listed.
    cdef int enumerate(self, uint64_t salt, int codes, double limit) except -1 nogil
    # The winner under one of the `codes` that were enumerated for.
    cdef int choose(self, int code, Scoring scoring) except -1 nogil
    # The winner of `RANK_PRODUCT` under each code but 0, at less cost than one by one.
    cdef int choose_each(self, int* winners) except -1 nogil
    cdef uint64_t lot(self, int path) noexcept nogil
    cdef bint beats(self, int path, int other) noexcept nogil
    cdef int rank(self, int strategy) except -1 nogil
    # Writes a path's labels. With too many paths, that is the one with the largest product.
    cdef int trace(self, int path, label_t* labels) except -1 nogil

    cdef int tally_arcs(self) except -1 nogil
    cdef int count_agreement(self) except -1 nogil
    cdef Tally* extend(self, int junction, const Tally* so_far, Tally* out) noexcept nogil
    cdef int rank_by_counting(self, const double* keys, double* points) except -1 nogil
    cdef int group(self) except -1 nogil
    cdef int trail_largest_product(self) except -1 nogil
