# The small index beside the large one: what was added to a text and withdrawn from it.
#
# It is a trie over pairs of a symbol and a label, with a twig for every labelled substring of
# the sequences concerned. Substrings that start a sequence are held at any length, so the trie
# also holds the sequences themselves. Copies share their branches, and a shared branch is never
# written to. So a copy costs nothing, and readers need no lock while another copy changes.

cimport cython
from libc.stdint cimport uint32_t

from sba.core._index cimport label_t, symbol_t

cdef struct Branch:  # followed in memory by its twigs, in the order of symbol and label
    uint32_t owners  # the twigs and `Changes` that point to it; touched only with the GIL
    uint32_t size

cdef struct Twig:
    symbol_t symbol
    label_t label
    uint32_t added, withdrawn  # occurrences; never both 0
    Branch* longer  # or NULL


@cython.final
cdef class Changes:
    cdef Branch* root  # NULL if nothing has changed
    cdef int depth


cdef inline Twig* twigs(const Branch* branch) noexcept nogil:
    return <Twig*>(branch + 1)


cdef inline uint32_t first_twig(const Branch* branch, symbol_t symbol, int label) noexcept nogil:
    """Where in a branch the twig of a symbol and a label is, or would be."""
    cdef uint32_t low = 0, high = branch.size, middle
    cdef const Twig* twig
    while low < high:
        middle = (low + high) // 2
        twig = twigs(branch) + middle
        if twig.symbol < symbol or (twig.symbol == symbol and twig.label < label):
            low = middle + 1
        else:
            high = middle
    return low
