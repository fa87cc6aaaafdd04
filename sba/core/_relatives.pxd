# Whole words as evidence: the lexicon words that begin or end as an input does.
#
# A relative is a word that is a part of the input (its stem, or half of a compound), or one that
# differs from it only in an affix. It votes for its own labels, and weights that know both
# affixes say how far to trust it. Saved weights depend on every hash here.

cimport cython
from libc.stdint cimport uint16_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from sba.core._changes cimport Branch
from sba.core._context cimport Shape
from sba.core._index cimport Index, label_t, symbol_t
from sba.core._word_list cimport SIDES, SortedWords, Word, WordList

cdef enum:
    ROLES = 4  # on each side: half of a compound, another whole word, and two near words
    RELATIVE_FEATURES = 6  # of a position; they join those of its context, and the network's
    VOTE_FEATURES = 6  # each with a weight for each factor of the label that is voted for

cdef struct Relative:
    const SortedWords* source
    const Word* word  # NULL if the role is vacant
    int shared  # symbols in common with the input

cdef struct Vote:
    int position
    label_t label
    uint16_t relative  # side * ROLES + role
    uint64_t features[VOTE_FEATURES]


# Scratch memory for one thread.
@cython.final
cdef class Relatives:
    cdef WordList words
    cdef Index index  # owns `changes`
    cdef const Branch* changes  # a word that they withdraw is no relative
    cdef const symbol_t* sequence  # the input
    cdef Relative found[SIDES][ROLES]
    cdef vector[uint64_t] features  # by position, then feature
    cdef vector[Vote] votes
    cdef vector[Relative] parts  # by side, then length: the words that are part of the input

    # Fills `found` and `features`. With `held_out`, the input's own word is not a relative.
    cdef int find(self, const symbol_t* sequence, const Shape* shape, bint held_out) except -1 nogil
    # Fills `votes`, after `find`.
    cdef int vote(self, const Shape* shape) except -1 nogil
