"""Scores candidates for one word with the reranker's quantised network."""

cimport cython
from libc.math cimport exp, log
from libc.string cimport memcpy, memset

WIDEST = 512
ACTIVATION_STEPS = SBA_ONE

cdef float NEGLIGIBLE = 12  # a class this far below the best is left out of the total


cdef inline int position_of(int step, int side, int size) noexcept nogil:
    return size - 1 - step if side else step


@cython.final
cdef class Lstm:
    """`halves` have, by name, each matrix with its rows' steps and biases, and two embeddings.

    `counts` tells how many of `choices` belong to each symbol.
    """

    def __init__(
        self, halves, const uint16_t[::1] counts, const uint16_t[::1] choices, bint portable=False
    ):
        cdef Half* half
        cdef int k
        self.kernels = sba_kernels(portable)
        self.symbols, embedding = halves[0]["symbols"][0].shape
        self.classes, self.decoder = halves[0]["output"][0].shape
        self.encoder = halves[0]["encoder"][0].shape[1]
        shapes = matrix_shapes(self.symbols, self.classes, embedding, self.encoder, self.decoder)
        for k in range(2):
            half, found = &self.halves[k], halves[k]
            for name, (rows, inputs) in shapes.items():
                if (found[name][0].shape, found[name][1].shape) != ((rows, inputs), (rows, 2)):
                    raise ValueError("the reranker's matrices do not fit each other")
            half.symbols = self.add_table(
                found["symbols"][0], self.add_matrix(found["entry"][0], found["entry"][1], True)
            )
            half.classes = self.add_table(
                found["classes"][0], self.add_matrix(found["past"][0], found["past"][1], True)
            )
            half.encoder = self.add_matrix(found["encoder"][0], found["encoder"][1], True)
            half.context = self.add_matrix(found["context"][0], found["context"][1], True)
            half.decoder = self.add_matrix(found["decoder"][0], found["decoder"][1], True)
            half.output = self.add_matrix(found["output"][0], found["output"][1], False)
        self.choices = list(choices)
        self.ranges.push_back(0)
        for k in range(len(counts)):
            self.ranges.push_back(self.ranges.back() + counts[k])
        if (len(counts), sum(counts)) != (self.symbols, len(choices)) or (
            max(choices) >= self.classes or max(counts) > self.classes
        ):
            raise ValueError("the reranker's classes do not fit its symbols")

    @property
    def instructions(self):
        """`avx2`, `neon` or `portable`."""
        return self.kernels.name.decode()

    def log_probabilities(self, symbols, candidates):
        """The score of each candidate, which has a class for each symbol."""
        cdef Reader reader = Reader(self)
        reader.symbols = symbols
        for classes in candidates:
            for symbol, taken in zip(symbols, classes, strict=True):
                if not self.knows(symbol, taken):
                    raise ValueError(f"symbol {symbol} has never taken class {taken}")
                reader.classes.push_back(taken)
        if not reader.classes.empty():
            reader.read()
        return reader.scores

    cdef Matrix add_matrix(
        self, const int8_t[:, ::1] weights, const float[:, ::1] scales, bint in_blocks
    ) except *:
        cdef int row, at, total, rows = weights.shape[0], inputs = weights.shape[1]
        cdef size_t place
        cdef Matrix matrix = Matrix(rows, inputs, self.weights.size(), self.steps.size())
        self.weights.resize(matrix.weights + <size_t>rows * inputs)
        for row in range(rows):
            if not (0 <= scales[row, 0] < 1e3 and -1e3 < scales[row, 1] < 1e3):
                raise ValueError("a step or a bias of the reranker is out of range")
            total = 0
            for at in range(inputs):
                total += weights[row, at]
                place = <size_t>row * inputs + at
                if in_blocks:
                    place = <size_t>(row - row % SBA_BLOCK) * inputs
                    place += (at - at % 4) * SBA_BLOCK + row % SBA_BLOCK * 4 + at % 4
                self.weights[matrix.weights + place] = weights[row, at]
            self.starts.push_back(-total * <int>SBA_ZERO)
            self.steps.push_back(scales[row, 0] / <float>SBA_ONE)
            self.biases.push_back(scales[row, 1])
        return matrix

    cdef size_t add_table(self, const int8_t[:, ::1] vectors, Matrix entry) except? 0:
        """Multiply every embedding in advance."""
        cdef size_t row, first = self.tables.size()
        cdef vector[uint8_t] input = vector[uint8_t](entry.inputs)
        cdef int at
        self.tables.resize(first + <size_t>vectors.shape[0] * entry.rows)
        for row in range(<size_t>vectors.shape[0]):
            for at in range(entry.inputs):
                if not -<int>SBA_ONE <= vectors[row, at] <= <int>SBA_ONE:
                    raise ValueError("an embedding of the reranker is out of range")
                input[at] = vectors[row, at] + <int>SBA_ZERO
            self.multiply(
                &entry, input.data(), &self.biases[entry.first],
                &self.tables[first + row * entry.rows],
            )
        return first

    cdef bint knows(self, uint32_t symbol, uint32_t taken) noexcept nogil:
        cdef uint32_t k
        if symbol < <uint32_t>self.symbols:
            for k in range(self.ranges[symbol], self.ranges[symbol + 1]):
                if self.choices[k] == taken:
                    return True
        return False

    cdef void multiply(
        self, const Matrix* matrix, const uint8_t* input, const float* base, float* out
    ) noexcept nogil:
        cdef size_t row = 0
        while row < <size_t>matrix.rows:
            self.kernels.multiply(
                &self.weights[matrix.weights + row * matrix.inputs], input, matrix.inputs,
                &self.starts[matrix.first + row], &self.steps[matrix.first + row],
                base + row, out + row,
            )
            row += SBA_BLOCK

    cdef float score(self, const Matrix* output, const uint8_t* input, int taken) noexcept nogil:
        cdef size_t row = output.first + taken
        cdef int32_t total = self.starts[row] + self.kernels.dot(
            &self.weights[output.weights + <size_t>taken * output.inputs], input, output.inputs
        )
        return self.biases[row] + self.steps[row] * total


def matrix_shapes(symbols, classes, embedding, encoder, decoder):
    """The rows and the inputs of each matrix of a half, in the order of the model file."""
    widths = (embedding, encoder, decoder)
    if not (0 < symbols <= 2**17 and 0 < classes < 2**16) or not all(
        0 < width <= WIDEST and width % 16 == 0 for width in widths
    ):
        raise ValueError("a size of the reranker is out of range")
    return {
        "symbols": (symbols, embedding),
        "entry": (4 * encoder, embedding),
        "encoder": (4 * encoder, encoder),
        "classes": (classes + 1, embedding),
        "past": (4 * decoder, embedding),
        "context": (4 * decoder, 2 * encoder),
        "decoder": (4 * decoder, decoder),
        "output": (classes, decoder),
    }


@cython.final
cdef class Reader:
    def __init__(self, Lstm lstm not None):
        self.lstm = lstm

    cdef int read(self) except -1 nogil:
        cdef size_t nodes = self.classes.size()
        cdef size_t encoder = self.lstm.encoder, decoder = self.lstm.decoder
        self.size = self.symbols.size()
        self.scores.assign(nodes // self.size, 0)
        self.encoded.resize(self.size * 2 * encoder)
        self.contexts.resize(self.size * 4 * decoder)
        self.gates.resize(4 * max(encoder, decoder))
        self.logits.resize(self.lstm.classes)
        self.nodes.resize(nodes)
        self.outputs.resize(nodes * decoder)
        self.memories.resize(max(encoder, nodes * decoder))
        self.log_totals.resize(nodes)
        self.encode(0)
        self.encode(1)
        self.decode(0)
        self.decode(1)
        return 0

    cdef void encode(self, int side) noexcept nogil:
        cdef const Half* half = &self.lstm.halves[side]
        cdef size_t width = self.lstm.encoder
        cdef const float* gates
        cdef uint8_t* output = NULL
        cdef int step, position
        memset(self.memories.data(), 0, width * sizeof(float))
        for step in range(self.size):
            position = position_of(step, side, self.size)
            gates = &self.lstm.tables[half.symbols + self.symbols[position] * 4 * width]
            if step:
                self.lstm.multiply(&half.encoder, output, gates, self.gates.data())
                gates = self.gates.data()
            output = &self.encoded[(2 * position + side) * width]
            self.lstm.kernels.step(gates, self.memories.data(), output, width)

    cdef void decode(self, int side) noexcept nogil:
        cdef const Half* half = &self.lstm.halves[side]
        cdef int size = self.size, made = 0, candidate, other, step, shared, model, node, taken
        cdef size_t width = self.lstm.decoder
        cdef const uint32_t* classes
        for step in range(size):
            self.lstm.multiply(
                &half.context, &self.encoded[position_of(step, side, size) * half.context.inputs],
                &self.lstm.biases[half.context.first], &self.contexts[step * 4 * width],
            )
        for candidate in range(<int>self.scores.size()):
            classes, shared, model = &self.classes[candidate * size], 0, 0
            for other in range(candidate):
                step = alike(classes, &self.classes[other * size], side, size) + 1
                if step > shared:
                    shared, model = step, other
            node, taken = -1, self.lstm.classes
            for step in range(size):
                if step < shared:
                    node = self.nodes[model * size + step]
                else:
                    self.advance(side, step, taken, node, made)
                    node, made = made, made + 1
                self.nodes[candidate * size + step] = node
                taken = classes[position_of(step, side, size)]
                self.scores[candidate] += 0.5 * (
                    self.lstm.score(&half.output, &self.outputs[node * width], taken)
                    - self.log_totals[node]
                )

    cdef void advance(self, int side, int step, int taken, int before, int node) noexcept nogil:
        """Make the node that follows `before`, at which the class `taken` was chosen."""
        cdef const Half* half = &self.lstm.halves[side]
        cdef size_t k, width = self.lstm.decoder
        cdef const float* past = &self.lstm.tables[half.classes + taken * 4 * width]
        cdef const float* context = &self.contexts[step * 4 * width]
        cdef float* gates = self.gates.data()
        cdef float* memory = &self.memories[node * width]
        cdef uint8_t* output = &self.outputs[node * width]
        for k in range(4 * width):
            gates[k] = past[k] + context[k]
        if step:
            memcpy(memory, &self.memories[before * width], width * sizeof(float))
            self.lstm.multiply(&half.decoder, &self.outputs[before * width], gates, gates)
        else:
            memset(memory, 0, width * sizeof(float))
        self.lstm.kernels.step(gates, memory, output, width)

        cdef uint32_t symbol = self.symbols[position_of(step, side, self.size)]
        cdef size_t first = self.lstm.ranges[symbol], count = self.lstm.ranges[symbol + 1] - first
        cdef float best = -1e30
        cdef double total = 0
        for k in range(count):
            self.logits[k] = self.lstm.score(&half.output, output, self.lstm.choices[first + k])
            best = max(best, self.logits[k])
        for k in range(count):
            if self.logits[k] == best:
                total += 1
            elif self.logits[k] > best - NEGLIGIBLE:
                total += exp(self.logits[k] - best)
        self.log_totals[node] = best + log(total) if total > 1 else best


cdef int alike(const uint32_t* one, const uint32_t* other, int side, int size) noexcept nogil:
    """For how many steps two candidates agree."""
    cdef int step, position
    for step in range(size):
        position = position_of(step, side, size)
        if one[position] != other[position]:
            return step
    return size
