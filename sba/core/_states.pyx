"""Builds the learned lattice, scores its matches by their counts, and sums over its paths."""

cimport cython
from libc.math cimport INFINITY, exp, expf, log

from sba.core._index cimport FIRST_FREE, Link, Trie, Variant, prefetch
from sba.core._labels cimport ENDS_SYLLABLE, STRESSED, Label, label_score

cdef enum:
    STEPS = 1024

cdef float MAX_SCORE = 70  # of one state, so that its weight is a finite float
# A word is mostly added because the weights get it wrong, and its relatives with it. So a long
# match that only added words have gets a bonus, which overrules the context.
cdef int SHORTEST_ADDED = 5
cdef float ADDED_BONUS = 1
cdef State EMPTY  # static, so every field is 0
cdef uint8_t count_buckets[STEPS + 1]
cdef uint8_t share_buckets[STEPS + 1]


cdef fill_buckets(uint8_t* buckets, floors):
    cdef int bucket, k
    for bucket, floor in enumerate(floors, 1):
        for k in range(floor, STEPS + 1):
            buckets[k] = bucket


fill_buckets(count_buckets, (1, 2, 3, 4, 6, 9, 15, 28, 64, 200, 1000))
fill_buckets(share_buckets, (3, 12, 41, 102, 205, 342, 513, 717, 870, 973, STEPS))


cdef inline int bucket(uint32_t count) noexcept nogil:
    return count_buckets[min(count, <uint32_t>STEPS)]


cdef inline void features(
    const State* states, const State* state, const Span* span, int size, int* out
) noexcept nogil:
    cdef int length = span.length - 1
    cdef int kind = length * 4 + (span.end == length) + 2 * (span.end == size - 1)
    cdef int agree = bucket(state.count)
    cdef int left = span.grows_left + (state.left > 0)
    cdef int right = span.grows_right + (state.right > 0)
    cdef int share = share_buckets[<int>(state.count * span.share + 1e-6)]
    out[0] = BY_AGREEMENT + (kind * BUCKETS + agree) * BUCKETS + bucket(span.total - state.count)
    out[1] = BY_EXTENT + ((kind * 9 + left * 3 + right) * 4 + min(agree, 7) // 2) * BUCKETS + share
    out[2] = BY_PREFIX + ((length * 2 + span.grows_left) * BUCKETS + agree) * BUCKETS + bucket(
        states[state.prefix].right - state.count
    )
    out[3] = BY_SUFFIX + ((length * 2 + span.grows_right) * BUCKETS + agree) * BUCKETS + bucket(
        states[state.suffix].left - state.count
    )
    out[4] = BY_LABELS + (state.pattern >> (32 - PATTERN_BITS))
    out[5] = BY_LABELS + (
        <uint32_t>((state.label * 32U + length * 2 + span.grows_right) * 0x85EBCA6BU)
        >> (32 - PATTERN_BITS)
    )


cdef void write_features(
    const State* states, const State* state, const Span* span, int size, int* out
) noexcept nogil:
    features(states, state, span, size, out)


cdef inline void step_back(States self, int position, int counters, double scale) noexcept nogil:
    """Turn one position's sums into `onward`, and pass them to the position before."""
    cdef int empty = self.empties[position], k, counter
    cdef State* states = self.states.data()
    cdef const Label* labels = self.labels.rows.data()
    cdef double* sums = self.sums.data()
    cdef double* onward = self.onward.data()
    cdef const int* moves
    cdef size_t here, suffix, prefix
    cdef double weight
    for counter in range(counters):
        onward[<size_t>empty * counters + counter] = 0
    for k in range(empty + 1, self.empties[position + 1]):
        states[k].total = states[k].score + states[states[k].suffix].total
        weight = scale * expf(max(-MAX_SCORE, min(states[k].total, MAX_SCORE)))
        if states[k].total == -INFINITY:
            weight = 0
        self.weights[k] = weight
        here = <size_t>k * counters
        suffix, prefix = <size_t>states[k].suffix * counters, <size_t>states[k].prefix * counters
        for counter in range(counters):
            sums[here + counter] = max(sums[here + counter] + sums[suffix + counter], 0.0)
        moves = self.moves.data() + (labels[states[k].label].output & 3) * counters
        for counter in range(counters):
            onward[here + counter] = weight * sums[here + (moves[counter] if counters > 1 else 0)]
            sums[prefix + counter] += onward[here + counter] - onward[suffix + counter]


@cython.final
cdef class States:
    def __init__(self, Labels labels not None):
        self.labels, self.trained_size = labels, labels.index.trie.size
        self.view = View(labels.index)

    cdef int build(self, const symbol_t* sequence, int size, const Row* own) except -1 nogil:
        cdef const Trie* trie
        cdef int longest[MAX_POSITIONS]
        cdef int start, end, length
        cdef uint32_t copy, node, variant, first, stop
        cdef size_t count = 1 + 2 * size
        self.size = size
        if self.cells.size() < <size_t>(size * (size + 1)):
            self.cells.resize(size * (size + 1))
        trie = self.trie = self.view.match(sequence, size, self.cells.data(), longest)
        for start in range(size):
            for length in range(1, longest[start] + 1):
                node = self.cells[start * (size + 1) + length]
                first, stop = trie.nodes[node].variants, trie.nodes[node + 1].variants
                prefetch(trie.links + first)
                prefetch(trie.links + stop - 1)
                prefetch(trie.variants + stop - 1)
                count += stop - first
        if self.states.size() < count:
            self.states.resize(count)
        if own:
            self.taken.resize(trie.variant_count)
            for copy in range(own.copies):
                self.leave_out(trie.labels + own.first_copy + copy * (size + 1), longest)
        self.spans.clear()
        self.states[0] = EMPTY
        self.empties[0] = 1
        for end in range(size):
            self.states[self.empties[end]] = EMPTY
            self.singles[end] = self.spans.size()
            self.add_span(self.cells[end * (size + 1) + 1], end, 1, -1)
            length = 2
            while length <= end + 1 and length <= longest[end - length + 1]:
                node = self.cells[(end - length + 1) * (size + 1) + length]
                self.add_span(node, end, length, self.singles[end - 1] + length - 2)
                length += 1
            self.empties[end + 1] = self.spans[self.spans.size() - 1].stop
        for variant in self.taken_variants:
            self.taken[variant] = 0
        self.taken_variants.clear()
        return 0

    cdef int leave_out(self, const label_t* labels, const int* longest) except -1 nogil:
        cdef const Trie* trie = self.trie
        cdef int start, length
        cdef uint32_t first, variant, rank
        for start in range(self.size):
            rank = 0
            for length in range(1, longest[start] + 1):
                first = trie.nodes[self.cells[start * (self.size + 1) + length]].variants
                variant = first
                while (
                    trie.links[variant].prefix != rank
                    or trie.links[variant].label != labels[start + length - 1]
                ):
                    variant += 1
                self.taken[variant] += 1
                self.taken_variants.push_back(variant)
                rank = variant - first
        return 0

    cdef int add_span(self, uint32_t node, int end, int length, int prefixes) except -1 nogil:
        """Append a span, given the one without its last symbol. Node 0 is an unknown symbol."""
        cdef const Trie* trie = self.trie
        cdef const Label* labels = self.labels.rows.data()
        cdef uint32_t first = trie.nodes[node].variants, count, total = 0
        cdef const Variant* variants = trie.variants + first
        cdef const Link* links = trie.links + first
        cdef const uint32_t* taken = NULL
        cdef State* states = self.states.data()
        cdef State* prefix
        cdef int k, size = trie.nodes[node + 1].variants - first, suffixes = self.spans.size() - 1
        cdef int first_prefix = self.empties[end - 1] if end else 0
        cdef int first_suffix = self.empties[end], at = first_suffix + 1
        cdef label_t label
        if not self.taken_variants.empty():
            taken = &self.taken[first]
        if length > 1:
            first_prefix, first_suffix = self.spans[prefixes].first, self.spans[suffixes].first
            at = self.spans[suffixes].stop
        for k in range(size - 1, -1, -1):
            label = links[k].label if node else FIRST_FREE
            count = variants[k].count - (taken[k] if taken else 0) if node else 0
            total += count
            prefix = states + first_prefix + links[k].prefix
            states[at + k] = State(
                first_prefix + links[k].prefix, first_suffix + links[k].suffix, 0, 0, count, 0, 0,
                0, 0, (prefix.pattern + labels[label].factors[0] + 1) * 0x9E3779B1U, label,
                variants[k].place >= self.trained_size,
            )
            prefix.children = at + k
            prefix.child_count += 1
            prefix.right += count
            states[first_suffix + links[k].suffix].left += count
        if length > 1:
            self.spans[prefixes].grows_right = self.spans[suffixes].grows_left = total > 0
        self.spans.push_back(
            Span(at, at + size, end, length, total, <double>STEPS / max(total, 1U), 0, 0)
        )
        return 0

    cdef void score(self, const float* table, const float* factor_scores) noexcept nogil:
        cdef State* states = self.states.data()
        cdef const Label* labels = self.labels.rows.data()
        cdef Span span
        cdef int found[FEATURES]
        cdef int k, size = self.size
        cdef float score
        for span in self.spans:
            for k in range(span.first, span.stop):
                score = 0
                if states[k].count or span.length == 1:
                    features(states, states + k, &span, size, found)
                    score = (table[found[0]] + table[found[1]] + table[found[2]]) + (
                        table[found[3]] + table[found[4]] + table[found[5]]
                    )
                if states[k].is_added and span.length >= SHORTEST_ADDED:
                    score += ADDED_BONUS
                if span.length == 1:
                    score += label_score(
                        labels + states[k].label,
                        factor_scores + <size_t>span.end * self.labels.factor_count,
                    )
                states[k].score = score

    cdef void hold(self, int position, uint32_t wanted, uint32_t care) noexcept nogil:
        cdef const Span* span = &self.spans[self.singles[position]]
        cdef int k, differing = 0
        for k in range(span.first, span.stop):
            differing += (self.labels.rows[self.states[k].label].output ^ wanted) & care != 0
        if differing == span.stop - span.first:
            return
        for k in range(span.first, span.stop):
            if (self.labels.rows[self.states[k].label].output ^ wanted) & care:
                self.states[k].score = -INFINITY

    cdef int set_counters(self, const float* stresses, int syllables) except -1 nogil:
        cdef int width = STRESS_COUNTS if stresses else 1, bits, counter, breaks, stressed
        self.counters = width * (syllables + 1)
        self.moves.resize(4 * self.counters)
        self.finals.resize(self.counters)
        for counter in range(self.counters):
            breaks, stressed = counter // width, counter % width
            self.finals[counter] = exp(stresses[stressed]) if stresses else 1
            if syllables and breaks != syllables - 1:
                self.finals[counter] = 0
            for bits in range(4):
                self.moves[bits * self.counters + counter] = width * min(
                    breaks + (bits & ENDS_SYLLABLE), syllables
                ) + min(stressed + (bits & STRESSED != 0), width - 1)
        return 0

    cdef int sum_backward(self) except -1 nogil:
        cdef size_t count = self.empties[self.size], empty
        cdef int position, counter, counters = self.counters
        cdef double largest, scale = 1
        self.sums.assign(count * counters, 0.0)
        if self.onward.size() < count * counters or self.weights.size() < count:
            self.onward.resize(count * counters)
            self.weights.resize(count)
        empty = self.empties[self.size - 1]
        for counter in range(counters):
            self.sums[empty * counters + counter] = self.finals[counter]
        self.log_scale = 0
        for position in range(self.size - 1, -1, -1):
            # Constants let the compiler unroll the usual cases.
            if counters == 1:
                step_back(self, position, 1, scale)
            elif counters == STRESS_COUNTS:
                step_back(self, position, STRESS_COUNTS, scale)
            else:
                step_back(self, position, counters, scale)
            empty = self.empties[position - 1] if position else 0
            largest, scale = 0, 1
            for counter in range(counters):
                largest = max(largest, self.sums[empty * counters + counter])
            if position and largest > 0 and not 1e-30 < largest < 1e30:
                scale = 1 / largest
                self.log_scale += log(largest)
        self.total = self.sums[0]
        return 0

    cdef int sum_forward(self) except -1 nogil:
        cdef size_t count = self.empties[self.size], counters = self.counters, counter, k, suffix
        cdef const State* states = self.states.data()
        cdef const int* moves
        cdef int position
        cdef double ways
        self.sums.assign(count * counters, 0.0)
        self.inward.assign(count * counters, 0.0)
        self.shares.assign(count, 0.0)
        self.inward[0] = 1 / self.total
        for position in range(self.size):
            k = self.empties[position + 1] - 1
            while k > <size_t>self.empties[position]:
                suffix = states[k].suffix
                moves = &self.moves[(self.labels.rows[states[k].label].output & 3) * counters]
                for counter in range(counters):
                    ways = self.inward[states[k].prefix * counters + counter]
                    self.sums[suffix * counters + counter] += ways
                    ways = max(ways - self.sums[k * counters + counter], 0.0)
                    self.inward[k * counters + moves[counter]] += ways * self.weights[k]
                    self.shares[k] += ways * self.onward[k * counters + counter]
                for counter in range(counters):
                    self.inward[suffix * counters + counter] += self.inward[k * counters + counter]
                self.shares[suffix] += self.shares[k]
                k -= 1
        return 0
