"""Finds an input's relatives among the sorted words of a text, and describes what they say."""

cimport cython
from libc.stdlib cimport abs
from libc.string cimport memset

from sba.core._changes cimport Changes, Twig, first_twig, twigs
from sba.core._context cimport MARGIN, join
from sba.core._word_list cimport in_common, place_among, step_of

cdef enum:
    COMPOUND = 0  # the roles
    WHOLE = 1
    NEAR = 2
    SHORTEST = 3  # stretch in common that makes a relative
    NEIGHBOURS = 8  # in sorted order, on either hand, among which near words are sought
    LONGEST_AFFIX = 6
    MOST_COPIES = 3  # of one word that vote


cdef inline int nearness(const Relative* relative) noexcept nogil:
    return 4 * relative.shared - relative.word.length if relative.word else -1000


cdef bint is_withdrawn(const Relative* relative, int side, const Branch* branch) noexcept nogil:
    cdef size_t place = relative.word.first - (relative.word.length if side else 1)
    cdef const symbol_t* symbols = relative.source.symbols + place
    cdef const label_t* labels = relative.source.labels + place
    cdef const Twig* twig = NULL
    cdef int k
    for k in range(relative.word.length + 2):
        if not branch:
            return False
        twig = twigs(branch) + first_twig(branch, symbols[k], labels[k])
        if twig == twigs(branch) + branch.size or twig.symbol != symbols[k]:
            return False
        if twig.label != labels[k] or not twig.withdrawn:
            return False
        branch = twig.longer
    return True


cdef void search(Relatives self, int side, const symbol_t* own, Relative* parts) noexcept nogil:
    """Enter the words that the input begins with in `parts`, and find the two nearest."""
    cdef const SortedWords* source = &self.words.sorted
    cdef const Word* words = source.words[side]
    cdef Py_ssize_t at, after = place_among(source, side, own)
    cdef Relative* near = &self.found[side][NEAR]
    cdef Relative other, part
    cdef uint32_t stem
    cdef int hand, _k
    other.source = source
    for hand in range(2):
        at = after - 1 + hand
        if not 0 <= at < <Py_ssize_t>source.count:
            continue
        other.shared = in_common(source.symbols + words[at].first, own, step_of(side))
        stem = 0 if hand else after
        while stem:
            part = Relative(source=source, word=words + stem - 1, shared=words[stem - 1].length)
            if part.shared <= other.shared and not is_withdrawn(&part, side, self.changes):
                parts[part.shared] = part
            stem = part.word.stem
        for _k in range(NEIGHBOURS):
            other.word = words + at
            if other.shared < SHORTEST:
                break
            if (
                other.shared < other.word.length
                and nearness(&other) > nearness(near + 1)
                and not is_withdrawn(&other, side, self.changes)
            ):
                near[1] = other
                if nearness(&other) > nearness(near):
                    near[1] = near[0]
                    near[0] = other
            at += 2 * hand - 1
            if not 0 <= at < <Py_ssize_t>source.count:
                break
            other.shared = min(other.shared, <int>words[at + 1 - hand].shared)


cdef inline uint64_t affix(
    const symbol_t* symbols, int step, int shared, int length
) noexcept nogil:
    """A hash of what a word has beyond the shared symbols; of its start alone, if it is long."""
    cdef bint is_long = length - shared > LONGEST_AFFIX
    cdef uint64_t hashed = is_long
    cdef int k
    for k in range(shared, shared + 2 if is_long else length):
        hashed = join(hashed, symbols[k * step])
    return hashed


cdef inline uint64_t key(
    uint64_t template, uint64_t text, uint64_t a, uint64_t b=0, uint64_t c=0, uint64_t d=0
) noexcept nogil:
    return join(text, (((a << 16 | b) << 8 | c) << 8 | d) << 8 | template)


cdef inline int nuclei_to(const Shape* shape, int position) noexcept nogil:
    return shape.nuclei[shape.runs[MARGIN + position]]


cdef inline bint is_vowel(const Shape* shape, int position) noexcept nogil:
    return shape.kinds[MARGIN + position] >> 8 & 1


cdef inline label_t label_of(const Relative* relative, int side, int k) noexcept nogil:
    return relative.source.labels[relative.word.first + k * step_of(side)]


cdef void describe(
    const Relative* found, int side, const symbol_t* own, const Shape* shape, uint64_t* features
) noexcept nogil:
    """Write one side's half of each position's features."""
    cdef int k, position, beyond, length = shape.size - 2
    cdef int role = COMPOUND if found[COMPOUND].word else WHOLE, best = role
    cdef int seam = found[role].shared
    cdef uint64_t* out
    cdef uint64_t rest = affix(own, step_of(side), seam, length)
    if role == WHOLE and found[NEAR].shared > seam + 2:
        best = NEAR
    cdef int shared = found[best].shared, last = length + 1 - max(seam, 1) if side else max(seam, 1)
    for k in range(length):
        position, beyond = length - k if side else k + 1, k - seam
        out = features + position * RELATIVE_FEATURES + 3 * side
        out[0], out[1], out[2] = key(64 + side, 0, 0), key(66 + side, 0, 0), key(68 + side, 0, 0)
        if k < shared:
            out[0] = key(
                70 + side, best, label_of(found + best, side, k), k + 1 == shared,
                length - shared > 3, shared > 4,
            )
        if not seam:
            continue
        out[1] = key(
            72 + side, role * 2 + is_vowel(shape, position), 3 + max(-3, min(beyond, 2)),
            min(seam, 6), min(length - seam, 5),
        )
        if beyond >= 0:
            out[2] = key(74 + side, rest, min(beyond, <int>LONGEST_AFFIX), seam > 3)
        elif abs(nuclei_to(shape, position) - nuclei_to(shape, last)) < 3:
            out[2] = key(76 + side, rest, label_of(found + role, side, k), beyond == -1)


@cython.final
cdef class Relatives:
    """Finds relatives among the words that an index was built from."""

    def __init__(self, WordList words not None, Index index not None):
        self.words, self.index = words, index
        if index.changes is not None:
            self.changes = (<Changes?>index.changes).root

    cdef int find(
        self, const symbol_t* sequence, const Shape* shape, bint held_out
    ) except -1 nogil:
        cdef int side, k, cut = 0, best = SHORTEST - 1, length = shape.size - 2
        cdef const symbol_t* own[SIDES]
        cdef Relative* parts[SIDES]
        memset(self.found, 0, sizeof(self.found))
        self.parts.assign(SIDES * shape.size, self.found[0][0])
        self.features.resize(shape.size * RELATIVE_FEATURES)
        for side in range(SIDES):
            own[side] = sequence + (length if side else 1)
            parts[side] = &self.parts[side * shape.size]
            search(self, side, own[side], parts[side])
        for k in range(1, length):
            if not (parts[0][k].word and parts[1][length - k].word):
                continue
            if min(k, length - k) >= best + (not cut):
                cut, best = k, min(k, length - k)
        for side in range(SIDES):
            if cut:
                self.found[side][COMPOUND] = parts[side][length - cut if side else cut]
            for k in range(SHORTEST, length + 1 - held_out):
                if parts[side][k].word and k != self.found[side][COMPOUND].shared:
                    self.found[side][WHOLE] = parts[side][k]
            describe(self.found[side], side, own[side], shape, self.features.data())
        self.sequence = sequence
        return 0

    cdef int vote(self, const Shape* shape) except -1 nogil:
        cdef int side, role
        self.votes.clear()
        for side in range(SIDES):
            for role in range(ROLES):
                if self.found[side][role].word:
                    add_votes(self, side, role, shape)
        return 0


cdef int add_votes(Relatives relatives, int side, int role, const Shape* shape) except -1 nogil:
    cdef const Relative* relative = &relatives.found[side][role]
    cdef const Word* word = relative.word
    cdef int step = step_of(side), length = shape.size - 2, shared = relative.shared
    cdef int k, copy, gap, nuclei_gap, last = length + 1 - shared if side else shared
    cdef int copies = min(word.copies, <uint32_t>MOST_COPIES)
    cdef uint64_t own = affix(relatives.sequence + (length if side else 1), step, shared, length)
    cdef uint64_t other = affix(relative.source.symbols + word.first, step, shared, word.length)
    cdef int inner = shape.all_nuclei - nuclei_to(shape, last) if side else nuclei_to(shape, last)
    cdef int outer = min(shape.all_nuclei - inner, 3)
    # The input's own word, which training never meets, counts as one that is a symbol short.
    cdef int rest = max(1, min(length - shared, 5))
    cdef uint64_t kind = (side * ROLES + role) * 4 + copies
    cdef uint64_t sizes = (min(shared, 10) * 8 + rest) * 4 + min(word.length - shared, 3)
    cdef Vote vote
    vote.relative = side * ROLES + role
    for k in range(shared):
        vote.position, gap = length - k if side else k + 1, shared - 1 - k
        nuclei_gap = min(abs(nuclei_to(shape, vote.position) - nuclei_to(shape, last)), 3)
        nuclei_gap = 2 * nuclei_gap + is_vowel(shape, vote.position)
        vote.features[0] = key(80, kind, sizes, min(gap, 4))
        vote.features[1] = key(81, join(own, other), side, min(gap, 2))
        vote.features[2] = key(82, own, side, role < NEAR, nuclei_gap)
        vote.features[3] = key(83, other, side, outer, nuclei_gap)
        vote.features[4] = key(84, kind, nuclei_gap, outer, min(inner, 3))
        for copy in range(copies):
            vote.label = relative.source.labels[word.first + copy * (word.length + 3) + k * step]
            vote.features[5] = key(85, kind, vote.label, gap > 0, shared > 4)
            relatives.votes.push_back(vote)
    return 0
