# What surrounds each symbol of an input, as hashes. Saved weights depend on every one of them.
#
# A word is read as runs of vowels and of consonants. That shows what a substring cannot: how
# many nuclei lie between a letter and the end of the word, and what the next one is.

from libc.stdint cimport uint8_t, uint32_t, uint64_t

from sba.core._index cimport MAX_POSITIONS, symbol_t

cdef enum:  # CONTEXT_FEATURES, WINDOW + HASHED_INPUTS and WORD_INPUTS are multiples of six
    CONTEXT_FEATURES = 30  # conjunctions, each with a weight for each factor
    REACH = 5  # the network sees this many symbols on either side
    WINDOW = 2 * REACH + 1
    HASHED_INPUTS = 19  # its hashed inputs that differ from symbol to symbol
    WORD_INPUTS = 6  # and those that do not
    MARGIN = 6  # of edges around the arrays below, so that no read needs a check

cdef struct Shape:
    int size
    # By position + MARGIN.
    uint64_t symbols[MAX_POSITIONS + 2 * MARGIN]
    uint32_t kinds[MAX_POSITIONS + 2 * MARGIN]  # two bits each for the 8 symbols up to 4 ahead
    int runs[MAX_POSITIONS + 2 * MARGIN]  # the run's number + MARGIN
    int offsets[MAX_POSITIONS + 2 * MARGIN]  # within the run
    # By run + MARGIN.
    uint64_t texts[MAX_POSITIONS + 2 * MARGIN]  # a hash of its symbols
    uint64_t lengths[MAX_POSITIONS + 2 * MARGIN]  # at most 3
    int nuclei[MAX_POSITIONS + 2 * MARGIN]  # vowel runs so far, this one included
    int all_nuclei
    uint64_t heads[6]  # hashes of the first 0 to 5 symbols
    uint64_t tails[6]  # and of the last


cdef inline uint64_t join(uint64_t key, uint64_t more) noexcept nogil:
    """A hash of both, whose high bits are the good ones."""
    return ((key >> 32 | key << 32) ^ more) * 0x9E3779B97F4A7C15ULL


# None of these allocates. `vowels` has `known` values; other symbols are consonants.
cdef void read_shape(
    Shape* shape, const symbol_t* sequence, int size, const uint8_t* vowels, size_t known
) noexcept nogil
cdef void write_context_features(const Shape* shape, int position, uint64_t* out) noexcept nogil
cdef void hash_inputs(const Shape* shape, int position, uint64_t* out) noexcept nogil
cdef void hash_word_inputs(const Shape* shape, uint64_t* out) noexcept nogil
