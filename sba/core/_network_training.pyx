"""Trains the network on one symbol at a time, by AdaGrad with dropout and averaging."""

cimport cython
from libc.math cimport expf, fabsf, lrintf, sqrtf
from libc.stdint cimport int8_t, uint32_t, uint64_t
from libcpp.vector cimport vector

from sba.core._context cimport REACH, WINDOW, WORD_INPUTS, Shape, read_shape, hash_word_inputs
from sba.core._index cimport Trie, child, label_t, mix, prefetch, sequence_length, symbol_t
from sba.core._labels cimport FACTORS, Label, Labels, label_score
from sba.core._network cimport (
    BLOCK, MAX_WIDTH, MOST_INPUTS, Layout, checked_layout, hashed_row, row_count, write_inputs
)
from sba.core._relatives cimport Relatives
from sba.core._states cimport Row
from sba.core._wide cimport widely

cdef enum:
    MASKS = 4096
    ALL_INPUTS = MOST_INPUTS + WORD_INPUTS

cdef float RATE = 0.07
cdef float INPUT_DROPOUT = 0.15
cdef float HIDDEN_DROPOUT = 0.1
cdef float NEGLIGIBLE = 2e-3


cdef inline float dot(const float* a, const float* b, int width) noexcept nogil:
    # Partial sums, since a compiler may not reorder one sum to vectorise it.
    cdef float sums[BLOCK]
    cdef Py_ssize_t block, k
    for k in range(BLOCK):
        sums[k] = 0
    for block in range(width // BLOCK):
        for k in range(BLOCK):
            sums[k] += a[block * BLOCK + k] * b[block * BLOCK + k]
    for k in range(BLOCK // 2):
        sums[k] += sums[k + BLOCK // 2]
    return ((sums[0] + sums[4]) + (sums[1] + sums[5])) + ((sums[2] + sums[6]) + (sums[3] + sums[7]))


cdef inline void add_scaled(float* to, const float* more, float scale, int width) noexcept nogil:
    cdef Py_ssize_t k
    for k in range(width):
        to[k] += scale * more[k]


@cython.final
cdef class NetworkTrainer:
    """Learns to tell each label of the index's text from the others that its symbol has taken."""

    cdef Labels labels
    cdef Relatives relatives
    cdef Layout layout
    cdef vector[float] weights  # the input rows, then a row for each factor
    cdef vector[float] squares  # by row: the sum of its mean squared gradients
    cdef vector[float] sums  # of the snapshots of the weights
    cdef int snapshots
    cdef uint64_t seed
    cdef vector[float] masks, scores, errors, odds
    cdef float hidden[MAX_WIDTH]
    cdef Shape shape

    def __init__(self, Labels labels not None, words, layout, uint64_t seed):
        cdef size_t k, inputs, width
        self.labels, self.relatives, self.seed = labels, Relatives(words, labels.index), mix(seed)
        self.layout = checked_layout(layout[0], layout[1], layout[2])
        inputs, width = row_count(&self.layout), self.layout.width
        self.squares.assign(inputs + labels.factor_count, 0.01)
        self.weights.resize(self.squares.size() * width)
        self.sums.resize(self.weights.size())
        # Hashed rows start at 0, so that an input which training never saw says nothing.
        for k in range(WINDOW * self.layout.symbols * width):
            self.weights[k] = 0.35 * (self.uniform() - 0.5)
        for k in range((inputs + 1) * width, self.weights.size()):
            self.weights[k] = 0.35 * (self.uniform() - 0.5)
        while self.masks.size() < MASKS + MAX_WIDTH:
            self.masks.push_back(
                (self.uniform() >= HIDDEN_DROPOUT) / (1 - HIDDEN_DROPOUT) / (1 - INPUT_DROPOUT)
            )
        self.scores.resize(labels.factor_count)
        self.errors.resize(labels.factor_count)
        self.odds.resize(labels.rows.size())

    def learn(self, vector[Row] rows):
        """Take a step for each symbol of each row."""
        cdef const Trie* trie = &self.labels.index.trie
        cdef uint64_t hashes[WORD_INPUTS]
        cdef uint32_t inputs[ALL_INPUTS]
        cdef const symbol_t* sequence
        cdef Row row
        cdef label_t truth
        cdef int position, k
        with nogil:
            for row in rows:
                sequence = trie.symbols + row.place
                read_shape(
                    &self.shape, sequence, sequence_length(sequence), self.labels.vowels.data(),
                    self.labels.vowels.size(),
                )
                self.relatives.find(sequence, &self.shape, True)
                hash_word_inputs(&self.shape, hashes)
                for k in range(WORD_INPUTS):
                    inputs[MOST_INPUTS + k] = hashed_row(&self.layout, hashes[k])
                for position in range(1, self.shape.size - 1):
                    write_inputs(
                        &self.layout, &self.shape, self.relatives.features.data(), position, inputs
                    )
                    truth = trie.labels[row.place + position]
                    widely(take_step, <void*>self, inputs, sequence[position], truth)

    def snapshot(self):
        """Count the present weights towards the average."""
        cdef size_t k
        for k in range(self.weights.size()):
            self.sums[k] += self.weights[k]
        self.snapshots += 1

    def restart_average(self):
        self.sums.assign(self.weights.size(), 0)
        self.snapshots = 0

    def export(self):
        """The averaged input rows and output rows as signed bytes, and their product's worth."""
        cdef size_t split = row_count(&self.layout) * self.layout.width
        rows, row_step = self.quantise(0, split, 1.0 / 48)
        outputs, output_step = self.quantise(split, self.weights.size(), 1.0 / 256)
        return rows, outputs, row_step * output_step

    cdef tuple quantise(self, size_t start, size_t stop, float step):
        cdef size_t k
        packed = bytearray(stop - start)
        cdef int8_t[::1] out = memoryview(packed).cast("b")
        for k in range(start, stop):
            step = max(step, fabsf(self.sums[k]) / self.snapshots / 127)
        for k in range(start, stop):
            out[k - start] = lrintf(self.sums[k] / self.snapshots / step)
        return bytes(packed), step

    cdef float uniform(self) noexcept nogil:
        self.seed += 0x9E3779B97F4A7C15ULL
        return (mix(self.seed) >> 40) / <float>(1 << 24)

    cdef void step(self, const uint32_t* inputs, symbol_t symbol, label_t truth) noexcept nogil:
        cdef float* kept[ALL_INPUTS]
        cdef uint32_t numbers[ALL_INPUTS]
        cdef float* hidden = self.hidden
        cdef float back[MAX_WIDTH]
        cdef float** four
        cdef Py_ssize_t k, unit, block, count = 0, width = self.layout.width
        cdef float* weights = self.weights.data()
        cdef const float* mask = &self.masks[<int>(self.uniform() * MASKS)]
        cdef const float* centre = weights + <size_t>inputs[REACH] * width
        cdef float size
        cdef const Trie* trie = &self.labels.index.trie
        cdef uint32_t node = child(trie, 0, symbol)
        if trie.nodes[node + 1].variants - trie.nodes[node].variants < 2:  # nothing to choose
            return
        for k in range(ALL_INPUTS):
            if k == REACH or self.uniform() >= INPUT_DROPOUT:
                numbers[count], kept[count] = inputs[k], weights + <size_t>inputs[k] * width
                prefetch(&self.squares[inputs[k]])
                for block in range(width // BLOCK):
                    prefetch(kept[count] + block * BLOCK)
                count += 1
        # The symbol itself is never dropped, so it is not to be made up for.
        for unit in range(width):
            hidden[unit] = -INPUT_DROPOUT * centre[unit]
        for k in range(count // 4):
            four = kept + 4 * k
            for unit in range(width):
                hidden[unit] += (four[0][unit] + four[1][unit]) + (four[2][unit] + four[3][unit])
        for k in range(count - count % 4, count):
            add_scaled(hidden, kept[k], 1, width)
        for unit in range(width):
            hidden[unit] = max(hidden[unit], <float>0) * mask[unit]
        if not self.step_outputs(hidden, back, symbol, truth):
            return
        for unit in range(width):
            back[unit] = back[unit] if hidden[unit] > 0 else 0
        size = dot(back, back, width) / width
        for k in range(count):
            self.squares[numbers[k]] += size
            add_scaled(kept[k], back, RATE / sqrtf(self.squares[numbers[k]]), width)

    cdef bint step_outputs(
        self, const float* hidden, float* back, symbol_t symbol, label_t truth
    ) noexcept nogil:
        """Move the factors' rows and write the hidden layer's gradient, if there is an error."""
        cdef const Trie* trie = &self.labels.index.trie
        cdef uint32_t node = child(trie, 0, symbol), variant, at, factor
        cdef uint32_t first = trie.nodes[node].variants, stop = trie.nodes[node + 1].variants
        cdef size_t outputs = row_count(&self.layout)
        cdef int k, width = self.layout.width
        cdef float* row
        cdef const Label* label
        cdef float error, size, total = 0, best = -1e30
        cdef bint moved = False
        for at in range(self.labels.starts[symbol], self.labels.starts[symbol + 1]):
            factor = self.labels.factors[at]
            self.scores[factor] = dot(&self.weights[(outputs + factor) * width], hidden, width)
            self.errors[factor] = 0
        for variant in range(first, stop):
            label = &self.labels.rows[trie.links[variant].label]
            self.odds[variant - first] = label_score(label, self.scores.data())
            best = max(best, self.odds[variant - first])
        for k in range(<int>(stop - first)):
            self.odds[k] = expf(max(self.odds[k] - best, <float>-30))
            total += self.odds[k]
        for variant in range(first, stop):
            error = (trie.links[variant].label == truth) - self.odds[variant - first] / total
            for k in range(FACTORS):
                self.errors[self.labels.rows[trie.links[variant].label].factors[k]] += error
        size = dot(hidden, hidden, width) / width
        for k in range(width):
            back[k] = 0
        for at in range(self.labels.starts[symbol], self.labels.starts[symbol + 1]):
            factor = self.labels.factors[at]
            error = self.errors[factor]
            if fabsf(error) > NEGLIGIBLE:
                row, moved = &self.weights[(outputs + factor) * width], True
                add_scaled(back, row, error, width)
                self.squares[outputs + factor] += error * error * size
                add_scaled(row, hidden, RATE * error / sqrtf(self.squares[outputs + factor]), width)
        return moved


cdef inline int take_step(
    void* trainer, const uint32_t* inputs, symbol_t symbol, label_t truth
) noexcept nogil:
    (<NetworkTrainer>trainer).step(inputs, symbol, truth)
    return 0
