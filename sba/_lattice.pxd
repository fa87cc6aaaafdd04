# The classic lattice of one input, cut down to the arcs on its shortest paths.

cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libcpp.vector cimport vector

from sba.core._index cimport MAX_POSITIONS, Index, Trie, label_t, symbol_t
from sba.core._view cimport View

cdef struct Arc:
    int start, end  # positions, both included
    int source, target  # junctions
    uint32_t frequency
    # One a position, borrowed from the text. NULL on a bridge, which has only its junctions'.
    const label_t* labels

cdef struct Junction:  # a node of the lattice
    int position
    label_t label
    int sibling  # the next junction at this position, or -1
    int distance  # the cost of the cheapest way to the end
    double onward  # how many such ways there are
    double inward  # how many shortest paths lead here from the start
    int first, stop  # the range in `kept` of the arcs that leave it on shortest paths

cdef struct Owned:  # a sequence to leave out
    const symbol_t* symbols
    const label_t* labels
    int size
    size_t cells  # where its matches start in Lattice.owned_cells


cdef class Occurrences:
    cdef Index index
    cdef vector[uint32_t] places  # every place of the text, sorted by what follows it


# Scratch memory for one thread. It grows to the largest input and is then reused.
@cython.final
cdef class Lattice:
    cdef View view
    cdef const Trie* trie  # of the last input
    cdef Occurrences occurrences  # None for full pattern matching
    cdef const uint64_t* label_keys  # borrowed: a hash for each label, whatever its number

    # The result of `build`. Junction 0 is the start and junction 1 the end.
    cdef int size
    cdef vector[Junction] junctions
    cdef vector[Arc] kept  # by source, the sources from left to right
    cdef int bridges  # on each shortest path
    cdef int steps  # arcs on each shortest path, bridges included

    cdef const symbol_t* sequence
    cdef vector[uint32_t] cells, owned_cells, counts
    cdef int longest[MAX_POSITIONS]
    cdef int heads[MAX_POSITIONS]  # the first junction at each position, or -1
    cdef vector[Arc] arcs
    cdef vector[Owned] owned

    # `leave_out` holds for one `build`, and until `restore`; the sequence is borrowed so long.
    # Like partial matching, it needs an index without changes.
    cdef int leave_out(self, const symbol_t* symbols, const label_t* labels) except -1 nogil
    cdef void restore(self) noexcept nogil
    cdef int build(self, const symbol_t* sequence, int size) except -1 nogil
    # Every arc of the last input, on a shortest path or not. Spoils the result of `build`.
    cdef Py_ssize_t count_arcs(self) except -1 nogil

    cdef void shorten_matches(self) noexcept nogil
    cdef void clear(self) noexcept nogil
    cdef int junction(self, int position, label_t label) except -1 nogil
    cdef int add_span(self, int start, int end) except -1 nogil
    cdef int count_span(self, int start, int length) except -1 nogil
    cdef int add_all(self) except -1 nogil
    cdef int add_bridges(self) except -1 nogil
    cdef label_t usual_label(self, int position) except 0xFFFF nogil
    cdef int measure(self) noexcept nogil
    cdef int keep_shortest(self) except -1 nogil


cdef inline label_t arc_label(
    const Arc* arc, const Junction* junctions, int position
) noexcept nogil:
    """The label at a position of an arc other than its first."""
    return arc.labels[position - arc.start] if arc.labels else junctions[arc.target].label
