# An index and its changes, as one input sees them.
#
# The lattices read one trie. If words were added or withdrawn, they get a small one that is made
# for each input, and holds what an index of the changed text would hold of its substrings.

cimport cython
from libc.stdint cimport uint16_t, uint32_t
from libcpp.vector cimport vector

from sba.core._changes cimport Branch
from sba.core._index cimport Index, Link, Node, Trie, Variant, label_t, symbol_t

cdef struct Origin:  # of a variant of the small trie
    int rank  # among the variants of its node in the index, or -1
    const Branch* longer  # where the changes go on from it, or NULL


# Scratch memory for one thread. It grows to the largest input and is then reused.
@cython.final
cdef class View:
    cdef Index index
    cdef const Branch* changes
    cdef Trie trie
    cdef vector[Node] nodes
    cdef vector[Variant] variants
    cdef vector[Link] links
    cdef vector[label_t] labels
    cdef vector[Origin] origins  # by variant
    cdef vector[uint16_t] ranks  # the new rank of each variant that was read from the index
    cdef vector[uint32_t] first_ranks  # by node: where its part of `ranks` starts

    # Like the index's `match`; the cells are nodes of the trie returned, until the next call.
    # Of that trie, only `variants`, and each node's range in them, may be read. Without a depth,
    # so may the `labels` at a variant's place. With a depth, so may `links`, and a place beyond
    # the index's text means that only added words have the variant.
    cdef const Trie* match(
        self, const symbol_t* sequence, int size, uint32_t* cells, int* longest
    ) except NULL nogil

    cdef int merge(
        self, uint32_t known, symbol_t symbol, int length, int room, uint32_t suffixes
    ) except -1 nogil
    cdef uint32_t place_labels(
        self, size_t prefix, label_t label, int length, int room, bint is_first
    ) except? 0 nogil
    cdef uint16_t find_rank(self, uint32_t node, uint16_t prefix, label_t label) noexcept nogil
