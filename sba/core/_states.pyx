"""Builds the learned lattice, scores its matches by their counts, and sums over its paths."""

cimport cython
from libc.math cimport INFINITY, exp, expf, log
from libc.string cimport memset

from sba.core._index cimport FIRST_FREE, Link, Node, Variant, prefetch
from sba.core._labels cimport ENDS_SYLLABLE, STRESSED, Label, label_score

cdef enum:
    STEPS = 1024

cdef float MAX_SCORE = 70  # of one state, so that its weight is a finite float
# A word is mostly added because the weights get it wrong, and its relatives with it. So a long
# match that only added words have gets a bonus, which overrules the context.
cdef int SHORTEST_ADDED = 5
cdef float ADDED_BONUS = 1
cdef int SHORTEST_TRUSTED = 5  # match whose labels are never pruned, if it has few labellings
cdef uint32_t FEW_LABELLINGS = 3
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
    out[6] = BY_OUTLINES + (state.outline >> (32 - OUTLINE_BITS))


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


cdef inline void allow(States self, int position, label_t label) noexcept nogil:
    self.allowed[position][label // 64 % LABEL_WORDS] |= 1ULL << label % 64


cdef void allow_likely(
    States self, int position, const float* scores, float margin, uint32_t wanted, uint32_t care
) noexcept nogil:
    cdef const Node* node = self.trie.nodes + self.cells[position * (self.size + 1) + 1]
    cdef const Label* labels = self.labels.rows.data()
    cdef const Link* links = self.trie.links
    cdef uint32_t k
    cdef float best = -INFINITY
    for k in range(node.variants, node[1].variants):
        if not (labels[links[k].label].output ^ wanted) & care:
            best = max(best, label_score(labels + links[k].label, scores))
    memset(self.allowed[position], 0, sizeof(self.allowed[0]))
    for k in range(node.variants, node[1].variants):
        if label_score(labels + links[k].label, scores) >= best - margin:
            allow(self, position, links[k].label)


cdef void allow_matched(States self, int start, int length, bint only_added) noexcept nogil:
    """Allow the labels of a substring's variants: the added ones, or else all if they are few."""
    cdef const uint32_t* cells = &self.cells[start * (self.size + 1)]
    cdef const Node* nodes = self.trie.nodes
    cdef const Link* link
    cdef uint32_t rank, k, first = nodes[cells[length]].variants
    cdef uint32_t count = nodes[cells[length] + 1].variants - first
    cdef int shorter
    for k in range(count if only_added or count <= FEW_LABELLINGS else 0):
        if only_added and self.trie.variants[first + k].place < self.trained_size:
            continue
        rank = k
        for shorter in range(length, 0, -1):
            link = self.trie.links + nodes[cells[shorter]].variants + rank
            allow(self, start + shorter - 1, link.label)
            rank = link.prefix


@cython.final
cdef class States:
    def __init__(self, Labels labels not None):
        self.labels, self.trained_size = labels, labels.index.trie.size
        self.view = View(labels.index)

    cdef int match(self, const symbol_t* sequence, int size) except -1 nogil:
        cdef int start, length
        cdef uint32_t node, first, stop
        cdef size_t count = 1 + 2 * size
        self.sequence, self.size = sequence, size
        if self.cells.size() < <size_t>(size * (size + 1)):
            self.cells.resize(size * (size + 1))
        self.trie = self.view.match(sequence, size, self.cells.data(), self.longest)
        for start in range(size):
            for length in range(1, self.longest[start] + 1):
                node = self.cells[start * (size + 1) + length]
                first, stop = self.trie.nodes[node].variants, self.trie.nodes[node + 1].variants
                prefetch(self.trie.links + first)
                prefetch(self.trie.links + stop - 1)
                prefetch(self.trie.variants + stop - 1)
                count += stop - first
        self.first_sink = count
        if self.states.size() < count + SINKS:
            self.states.resize(count + SINKS)
            self.numbers.resize(count)
        memset(self.allowed, 0xFF, size * sizeof(self.allowed[0]))
        return 0

    cdef void prune(
        self, const float* factor_scores, float margin, const uint32_t* wanted, uint32_t care
    ) noexcept nogil:
        cdef int position, length
        cdef bint is_maximal
        for position in range(1, self.size - 1):
            if self.longest[position]:
                allow_likely(
                    self, position, factor_scores + <size_t>position * self.labels.factor_count,
                    margin, wanted[position - 1] if care else 0,
                    care | (ENDS_SYLLABLE if position == self.size - 2 else 0),
                )
        for position in range(self.size):
            length = self.longest[position]
            is_maximal = not position or self.longest[position - 1] <= length
            if length >= SHORTEST_TRUSTED and is_maximal:
                allow_matched(self, position, length, False)
            if self.trie != &self.labels.index.trie:
                for length in range(SHORTEST_ADDED - 1, length + 1):
                    allow_matched(self, position, length, True)

    cdef int build(self, const Row* own) except -1 nogil:
        cdef const Trie* trie = self.trie
        cdef const int* longest = self.longest
        cdef int end, length, size = self.size
        cdef uint32_t copy, node, variant
        if own:
            self.taken.resize(trie.variant_count)
            for copy in range(own.copies):
                self.leave_out(trie.labels + own.first_copy + copy * (size + 1))
        self.spans.clear()
        self.numbered = 0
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

    cdef int leave_out(self, const label_t* labels) except -1 nogil:
        cdef const Trie* trie = self.trie
        cdef int start, length
        cdef uint32_t first, variant, rank
        for start in range(self.size):
            rank = 0
            for length in range(1, self.longest[start] + 1):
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
        cdef int k, size = trie.nodes[node + 1].variants - first, suffixes = self.spans.size() - 1
        cdef int prefix = self.empties[end - 1] if end else 0, suffix = self.empties[end]
        cdef int start = suffix + 1, sink = self.first_sink
        cdef size_t offset = self.numbered
        cdef int* numbers = &self.numbers[offset]
        cdef const int* prefix_numbers = NULL
        cdef const int* suffix_numbers = NULL
        cdef label_t label
        cdef bint is_kept
        cdef uint32_t kind = 1
        if self.sequence[end] < self.labels.vowels.size():
            kind += self.labels.vowels[self.sequence[end]]
        if not self.taken_variants.empty():
            taken = &self.taken[first]
        if length > 1:
            prefix_numbers = &self.numbers[self.spans[prefixes].numbers]
            suffix_numbers = &self.numbers[self.spans[suffixes].numbers]
            start = self.spans[suffixes].stop
        cdef int at = start
        for k in range(size):
            label = links[k].label if node else FIRST_FREE
            count = variants[k].count - (taken[k] if taken else 0) if node else 0
            total += count
            if length > 1:
                prefix, suffix = prefix_numbers[links[k].prefix], suffix_numbers[links[k].suffix]
                is_kept = prefix < sink and suffix < sink
            else:
                is_kept = self.allowed[end][label // 64 % LABEL_WORDS] >> label % 64 & 1
            states[prefix].right += count
            states[suffix].left += count
            if not is_kept:
                numbers[k] = sink + (k & SINKS - 1)
                continue
            numbers[k] = at
            states[at] = State(
                prefix=prefix, suffix=suffix, children=0, child_count=0, count=count, left=0,
                right=0, score=0, total=0, label=label,
                pattern=(states[prefix].pattern + labels[label].factors[0] + 1) * 0x9E3779B1U,
                outline=(states[prefix].outline + 2 * labels[label].outline + kind) * 0x85EBCA6BU,
                is_added=variants[k].place >= self.trained_size,
            )
            states[prefix].children = at - states[prefix].child_count
            states[prefix].child_count += 1
            at += 1
        if length > 1:
            self.spans[prefixes].grows_right = self.spans[suffixes].grows_left = total > 0
        self.numbered += size
        self.spans.push_back(
            Span(
                first=start, stop=at, numbers=offset, end=end, length=length, total=total,
                share=<double>STEPS / max(total, 1U), grows_left=0, grows_right=0,
            )
        )
        return 0

    cdef void score(self, const float* table, const float* factor_scores) noexcept nogil:
        cdef State* states = self.states.data()
        cdef const Label* labels = self.labels.rows.data()
        cdef Span span
        cdef int found[FEATURES]
        cdef int k, size = self.size
        cdef float score
        self.follows_added = False
        for span in self.spans:
            for k in range(span.first, span.stop):
                score = 0
                if states[k].count or span.length == 1:
                    features(states, states + k, &span, size, found)
                    score = (table[found[0]] + table[found[1]] + table[found[2]]) + (
                        table[found[3]] + table[found[4]] + table[found[5]]
                    ) + table[found[6]]
                if states[k].is_added and span.length >= SHORTEST_ADDED:
                    score += ADDED_BONUS
                    self.follows_added = True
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
