"""Describes the surroundings of each symbol, for the context weights and for the network."""

cdef enum:
    OUTSIDE = 0
    VOWEL = 1
    CONSONANT = 2


cdef void read_shape(
    Shape* shape, const symbol_t* sequence, int size, const uint8_t* vowels, size_t known
) noexcept nogil:
    cdef int at, k, run = MARGIN, offset = 0, nuclei = 0
    cdef uint32_t kind, kinds = 0
    cdef symbol_t symbol
    shape.size = size
    for at in range(size + 2 * MARGIN):
        shape.symbols[at] = shape.texts[at] = shape.lengths[at] = 0
    for at in range(MARGIN + 1, MARGIN + size + 4):
        kind = OUTSIDE
        if at < MARGIN + size - 1:
            symbol = sequence[at - MARGIN]
            kind = VOWEL if symbol < known and vowels[symbol] else CONSONANT
            offset += 1
            if kind != kinds & 3:
                run, offset = run + 1, 0
                nuclei += kind == VOWEL
            shape.symbols[at], shape.runs[at], shape.offsets[at] = symbol, run, offset
            shape.texts[run] = join(shape.texts[run], symbol)
            shape.lengths[run], shape.nuclei[run] = min(offset + 1, 3), nuclei
        kinds = kinds << 2 | kind
        shape.kinds[at - 4] = kinds & 0xFFFF
    shape.all_nuclei = nuclei
    shape.heads[0], shape.tails[0] = 1, 2
    for k in range(1, 6):
        shape.heads[k] = join(shape.heads[k - 1], shape.symbols[MARGIN + k])
        shape.tails[k] = join(shape.tails[k - 1], shape.symbols[MARGIN + size - 1 - k])


cdef inline uint64_t key(uint64_t template, uint64_t small, uint64_t text) noexcept nogil:
    return join(text, small << 8 | template)


cdef inline uint64_t kinds_of(uint32_t kinds, int back, int ahead) noexcept nogil:
    return (kinds >> 2 * (4 - ahead)) & ((1U << 2 * (back + 1 + ahead)) - 1)


cdef void write_context_features(const Shape* shape, int position, uint64_t* out) noexcept nogil:
    cdef int at = position + MARGIN, run = shape.runs[at]
    cdef const uint64_t* texts = shape.texts + run
    cdef const uint64_t* earlier = texts - 2
    cdef const uint64_t* lengths = shape.lengths + run
    cdef uint32_t kinds = shape.kinds[at]
    cdef uint64_t symbol = shape.symbols[at], following = shape.symbols[at + 1]
    cdef uint64_t before = min(shape.nuclei[run], 4)
    cdef uint64_t after = min(shape.all_nuclei - shape.nuclei[run], 5)
    cdef uint64_t both = before << 3 | after
    cdef uint64_t kind = kinds_of(kinds, 0, 0), near = kinds_of(kinds, 1, 2)
    cdef uint64_t vowel = (symbol if kind == VOWEL else 0) << 2 | kinds_of(kinds, -1, 1)
    cdef uint64_t own = join(texts[0], shape.offsets[at])
    cdef uint64_t place = (<uint64_t>shape.offsets[at] << 2 | lengths[0]) << 2 | kind
    cdef uint64_t ahead = lengths[1] << 2 | lengths[2]
    cdef uint64_t behind = shape.lengths[run - 1] << 2 | shape.lengths[run - 2]
    # The pattern of vowels and consonants around a symbol.
    out[0] = key(0, kinds_of(kinds, 1, 2), symbol)
    out[1] = key(1, kinds_of(kinds, 2, 3), symbol)
    out[2] = key(2, kinds_of(kinds, 3, 4), symbol)
    out[3] = key(3, kinds_of(kinds, 1, 3), following)
    out[4] = key(4, near << 6 | both, symbol)
    out[5] = key(5, following << 6 | both, symbol)
    # The word's ending and beginning, and how many nuclei away they are.
    out[6] = key(6, near << 3 | after, shape.tails[1])
    out[7] = key(7, near << 3 | after, shape.tails[2])
    out[8] = key(8, near << 3 | after, shape.tails[3])
    out[9] = key(9, near << 3 | after, shape.tails[4])
    out[10] = key(10, vowel << 3 | after, shape.tails[2])
    out[11] = key(11, vowel << 3 | after, shape.tails[3])
    out[12] = key(12, vowel << 3 | after, shape.tails[5])
    out[13] = key(13, kinds_of(kinds, 0, 1) << 6 | both, shape.tails[2])
    out[14] = key(14, near << 3 | before, shape.heads[2])
    out[15] = key(15, near << 3 | before, shape.heads[3])
    # This run with its neighbours.
    out[16] = key(16, after, join(own, texts[1]))
    out[17] = key(17, after, join(own, earlier[1]))
    out[18] = key(18, 0, join(own, texts[2]))
    out[19] = key(19, 0, join(own, earlier[0]))
    out[20] = key(20, (ahead << 2 | lengths[3]) << 3 | after, own)
    out[21] = key(21, lengths[1] << 3 | after, join(own, texts[2]))
    # The neighbours alone.
    out[22] = key(22, place, join(earlier[1], texts[1]))
    out[23] = key(23, place << 3 | after, join(texts[1], texts[2]))
    out[24] = key(24, place << 3 | after, join(texts[2], texts[3]))
    out[25] = key(25, place << 6 | both, ahead << 4 | behind)
    # Longer stretches.
    out[26] = key(26, 0, join(join(own, earlier[1]), texts[1]))
    out[27] = key(27, 0, join(join(own, texts[1]), texts[2]))
    out[28] = key(28, shape.symbols[at - 1] << 32 | symbol << 16 | following, shape.symbols[at + 2])
    out[29] = key(29, shape.symbols[at - 1] << 32 | symbol << 16 | following, shape.symbols[at - 2])


cdef void hash_inputs(const Shape* shape, int position, uint64_t* out) noexcept nogil:
    cdef int k, at = position + MARGIN, run = shape.runs[at]
    cdef uint64_t kind = kinds_of(shape.kinds[at], 0, 0), offset = shape.offsets[at]
    for k in range(6):
        out[k] = key(k, shape.symbols[at + k - 3], shape.symbols[at + k - 2])
    for k in range(8):
        out[6 + k] = key(6 + k, offset if k == 3 else kind, shape.texts[run + k - 3])
    out[14] = key(14, min(position, 11), 0)
    out[15] = key(15, min(shape.size - 1 - position, 11), 0)
    out[16] = key(16, min(shape.nuclei[run], 4), kind)
    out[17] = key(17, min(shape.all_nuclei - shape.nuclei[run], 5), kind)
    out[18] = key(18, offset << 2 | shape.lengths[run], kind)


cdef void hash_word_inputs(const Shape* shape, uint64_t* out) noexcept nogil:
    cdef int k
    for k in range(4):
        out[k] = key(32, 0, shape.tails[k + 1])
    for k in range(2):
        out[4 + k] = key(33, 0, shape.heads[k + 2])
