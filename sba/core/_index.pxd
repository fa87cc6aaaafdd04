# The substring index: a trie of every substring of a labelled text.
#
# A text is two arrays of equal length, symbols and labels. Each sequence in it starts and ends
# with EDGE and is followed by END. Nodes are numbered by length, then by symbols; the variants
# of a node by their labels. So the numbering follows from the text alone.

from libc.stdint cimport uint16_t, uint32_t, uint64_t

ctypedef uint16_t symbol_t
ctypedef uint16_t label_t

cdef enum:
    EDGE = 0  # as a symbol and as a label
    JUNCTURE = 1  # `*`
    BREAK = 2  # `|`
    FIRST_FREE = 3  # the first number that an alphabet may use
    UNKNOWN = 0xFFFE  # an input symbol that the alphabet lacks; never in a text
    END = 0xFFFF
    MASKED = 32  # symbols below this are found through Node.mask
    MAX_POSITIONS = 513  # 256 symbols, their junctures and two edges

cdef struct Node:
    uint32_t mask  # bit s: there is a child by symbol s
    uint32_t children  # the first child; the next node's value ends the range
    uint32_t variants  # the first variant, likewise

cdef struct Variant:  # one labelling of a node's substring
    uint32_t count  # its occurrences
    uint32_t place  # where in the text the first one starts

cdef struct Link:  # beside each Variant; both ranks count from their node's first variant
    uint16_t prefix  # the rank of this variant without its last position
    uint16_t suffix  # the rank of this variant without its first position
    label_t label  # its last label

cdef struct Trie:  # borrowed from an Index, which must outlive it
    const symbol_t* symbols
    const label_t* labels
    const Node* nodes  # node 0 is the empty string, so 0 also means "none"
    const symbol_t* last  # each node's last symbol
    const Variant* variants
    const Link* links  # NULL unless depth is set
    uint32_t size, node_count, variant_count
    # The longest substring held. With 0 there is no such limit, but a substring that occurs
    # once has no children: its node stands for all its extensions, which are read off the text.
    int depth


cdef class Index:
    cdef Trie trie
    cdef readonly dict arrays  # owns the memory
    cdef readonly object changes  # None, or the `Changes` that a `View` merges with the trie


cdef extern from *:
    """
    #if defined(__GNUC__)
    #define sba_prefetch(address) __builtin_prefetch(address)
    #else
    #define sba_prefetch(address) ((void)0)
    #endif
    """
    void prefetch "sba_prefetch"(const void* address) noexcept nogil


cdef inline uint32_t count_bits(uint32_t x) noexcept nogil:
    x -= (x >> 1) & 0x55555555U
    x = (x & 0x33333333U) + ((x >> 2) & 0x33333333U)
    return <uint32_t>(((x + (x >> 4)) & 0x0F0F0F0FU) * 0x01010101U) >> 24


cdef inline uint64_t mix(uint64_t x) noexcept nogil:
    """Scramble 64 bits, one to one (the finaliser of SplitMix64)."""
    x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9ULL
    x = (x ^ (x >> 27)) * 0x94D049BB133111EBULL
    return x ^ (x >> 31)


cdef inline uint32_t child(const Trie* trie, uint32_t node, symbol_t symbol) noexcept nogil:
    """The node one symbol longer, or 0."""
    cdef const Node* parent = trie.nodes + node
    cdef uint32_t low, high, middle
    if symbol < MASKED:
        if not (parent.mask >> symbol) & 1:
            return 0
        return parent.children + count_bits(parent.mask & ((1U << symbol) - 1))
    low = parent.children + count_bits(parent.mask)
    high = parent[1].children
    while low < high:
        middle = low + (high - low) // 2
        if trie.last[middle] == symbol:
            return middle
        if trie.last[middle] < symbol:
            low = middle + 1
        else:
            high = middle
    return 0


cdef inline int sequence_length(const symbol_t* sequence) noexcept nogil:
    cdef int length = 0
    while sequence[length] != END:
        length += 1
    return length


cdef inline int compare(const uint16_t* a, const uint16_t* b, int length) noexcept nogil:
    """The order of two runs of symbols or of labels: below, at or above 0."""
    cdef int k
    for k in range(length):
        if a[k] != b[k]:
            return <int>a[k] - <int>b[k]
    return 0


# Full pattern matching. Fills `longest[start]` with the length of the longest match there, and
# `cells[start * (size + 1) + length]` with the node of each length from 1 to that.
# Allocates nothing.
cdef void match(
    const Trie* trie, const symbol_t* sequence, int size, uint32_t* cells, int* longest
) noexcept nogil

# The start of a buffer's bytes, valid while the buffer lives and keeps its size.
cdef const void* address(buffer) except? NULL
