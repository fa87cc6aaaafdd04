# The learned lattice of one input: every labelling of every match, and sums over all paths.
#
# A path gives each position a label. Its state at a position is the longest match that ends
# there and agrees with it. That match's suffixes agree too, so a state weighs as much as its
# own score and its suffix's weight together. A sum over the paths whose state is exactly u is
# the sum over those that contain u, less the sums for the matches that extend u to the left.
#
# A path also has a counter, for what no match can see: its syllables and primary stresses so far.

cimport cython
from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from sba.core._index cimport MAX_POSITIONS, Trie, label_t, symbol_t
from sba.core._labels cimport Labels
from sba.core._view cimport View

cdef enum:
    DEPTH = 8  # the longest match
    BUCKETS = 12
    SINKS = 8  # states that gather the counts meant for pruned ones
    LABEL_WORDS = 4  # of 64 bits, in a set of labels. Labels 256 apart share a bit
    FEATURES = 7  # of a match: indices into one table, whose parts start as follows
    BY_AGREEMENT = 0
    BY_EXTENT = BY_AGREEMENT + DEPTH * 4 * BUCKETS * BUCKETS
    BY_PREFIX = BY_EXTENT + DEPTH * 4 * 9 * 4 * BUCKETS
    BY_SUFFIX = BY_PREFIX + DEPTH * 2 * BUCKETS * BUCKETS
    BY_LABELS = BY_SUFFIX + DEPTH * 2 * BUCKETS * BUCKETS
    PATTERN_BITS = 14
    BY_STRESSES = BY_LABELS + (1 << PATTERN_BITS)  # of a whole path: none, one or more
    STRESS_COUNTS = 3
    BY_OUTLINES = BY_STRESSES + STRESS_COUNTS  # the table of a version 1 file ends here
    OUTLINE_BITS = 12
    TABLE_SIZE = BY_OUTLINES + (1 << OUTLINE_BITS)

cdef struct Span:  # a substring of the input that the lexicon has
    int first, stop  # its states
    size_t numbers  # where its part of `States.numbers` starts
    int end, length
    uint32_t total  # its occurrences
    double share  # of one of them, in the steps by which shares are bucketed
    uint8_t grows_left, grows_right  # whether the lexicon has it with the next symbol too

cdef struct State:  # one labelling of a span. Each position also has an empty state, first.
    int prefix, suffix  # the states one position shorter
    int children, child_count  # the states whose prefix this is
    uint32_t count  # with 0, it is as if the match were not there
    uint32_t left, right  # the occurrences that go on as the input does, on each side
    float score  # its own
    float total  # from `sum_backward`: its score and its suffixes'
    uint32_t pattern  # a hash of the labels' first factors
    uint32_t outline  # and of their outlines, with which of the symbols are vowels
    label_t label  # the last
    uint8_t is_added  # it occurs only in text that was added after training

cdef struct Row:  # a sequence of the index's own text, among the copies that have its symbols
    uint32_t place, first_copy, copies


# Scratch memory for one thread. It grows to the largest input and is then reused.
@cython.final
cdef class States:
    cdef Labels labels
    cdef View view
    cdef uint32_t trained_size  # of the text, without what was added later
    cdef int size, counters
    cdef bint follows_added  # from `score`: the input shares a long match with added words alone
    cdef vector[Span] spans  # by end, then length
    cdef vector[State] states  # state 0 is the empty one before the input
    cdef int empties[MAX_POSITIONS + 1]  # by position; the last value ends the states
    cdef int singles[MAX_POSITIONS]  # by position: the span of length 1
    cdef vector[int] moves  # by a label's two lowest output bits, then counter: the next counter
    cdef vector[double] finals  # by counter: the weight of ending in it

    # From `sum_backward`. Each position has a scale of its own, which cancels in any ratio.
    cdef vector[double] weights  # by state
    cdef vector[double] onward  # by state, then counter before it: all ways through it to the end
    cdef double total, log_scale
    # From `sum_forward`.
    cdef vector[double] inward  # by state, then counter after it: all ways that end in its match
    cdef vector[double] shares  # by state: the probability that a path contains its match

    cdef vector[double] sums
    cdef const symbol_t* sequence
    cdef const Trie* trie  # from `match`, with `cells` and `longest` as the index describes them
    cdef vector[uint32_t] cells
    cdef int longest[MAX_POSITIONS]
    cdef uint64_t allowed[MAX_POSITIONS][LABEL_WORDS]  # by position: the labels that get states
    cdef vector[int] numbers  # by span, then variant: its state, or a sink
    cdef size_t numbered
    cdef int first_sink
    cdef vector[uint32_t] taken_variants
    cdef vector[uint32_t] taken  # by variant: the occurrences that are left out

    # Looks the input's substrings up, and allows every label.
    cdef int match(self, const symbol_t* sequence, int size) except -1 nogil
    # Allows only the labels that score within `margin` of their position's best, and those that
    # a long and unambiguous match has. Counts, and so scores, stay those of the whole lattice.
    # The best is sought among the labels that `hold` will leave, given an output for each symbol.
    cdef void prune(
        self, const float* factor_scores, float margin, const uint32_t* wanted, uint32_t care
    ) noexcept nogil
    # Makes the states, after `match`.
    # With `own`, the copies of that row, whose symbols must be the input's, do not count.
    cdef int build(self, const Row* own) except -1 nogil
    cdef int leave_out(self, const label_t* labels) except -1 nogil
    cdef int add_span(self, uint32_t node, int end, int length, int prefixes) except -1 nogil
    # `factor_scores` has `labels.factor_count` values for each position.
    cdef void score(self, const float* table, const float* factor_scores) noexcept nogil
    # Forbids the labels whose output differs from `wanted` in the bits of `care`, unless all do.
    cdef void hold(self, int position, uint32_t wanted, uint32_t care) noexcept nogil
    # `stresses` are three scores, or NULL. With `syllables` 0, any number will do.
    cdef int set_counters(self, const float* stresses, int syllables) except -1 nogil
    cdef int sum_backward(self) except -1 nogil
    cdef int sum_forward(self) except -1 nogil


cdef void write_features(
    const State* states, const State* state, const Span* span, int size, int* out
) noexcept nogil
