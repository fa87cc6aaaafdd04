"""Runs the trained network, in integers."""

cimport cython

from sba.core._context cimport hash_word_inputs
from sba.core._index cimport address, prefetch
from sba.core._wide cimport widely


cdef Layout checked_layout(int width, uint32_t symbols, int bits) except *:
    if width % BLOCK or not (0 < width <= MAX_WIDTH and 1 < symbols < 65536 and 0 < bits < 25):
        raise ValueError("the network has an impossible shape")
    return Layout(width, symbols, bits)


@cython.final
cdef class Network:
    """Signed bytes for the input rows and for each factor, and what their product is worth."""

    def __init__(self, layout, rows, const int8_t[::1] outputs, int factor_count, float scale):
        self.layout = checked_layout(layout[0], layout[1], layout[2])
        if (
            <size_t>memoryview(rows).nbytes != row_count(&self.layout) * self.layout.width
            or len(outputs) != <Py_ssize_t>factor_count * self.layout.width
        ):
            raise ValueError("the network's weights do not fit its shape")
        self.rows_owner, self.rows, self.scale = rows, <const int8_t*>address(rows), scale
        self.outputs.resize(len(outputs))
        for k in range(len(outputs)):
            self.outputs[k] = outputs[k]

    cdef void add_scores(
        self, Labels labels, const Shape* shape, const uint64_t* relatives, float* scores
    ) noexcept nogil:
        widely(run, <void*>self, <void*>labels, shape, relatives, scores)


cdef inline int run(
    void* network, void* labels, const Shape* shape, const uint64_t* relatives, float* scores
) noexcept nogil:
    add_scores(<Network>network, <Labels>labels, shape, relatives, scores)
    return 0


cdef void add_scores(
    Network self, Labels labels, const Shape* shape, const uint64_t* relatives, float* scores
) noexcept nogil:
    cdef uint64_t hashes[WORD_INPUTS]
    cdef uint32_t inputs[2][MOST_INPUTS]
    cdef int16_t shared[MAX_WIDTH]
    cdef int16_t hidden[MAX_WIDTH]
    cdef const int16_t* weights
    cdef uint32_t* coming
    cdef Py_ssize_t position, k, unit, width = self.layout.width
    cdef int total, count = 0
    cdef uint32_t at
    cdef uint64_t symbol
    hash_word_inputs(shape, hashes)
    for k in range(WORD_INPUTS):
        inputs[0][k] = hashed_row(&self.layout, hashes[k])
    for unit in range(width):
        shared[unit] = 0
    add_rows(shared, width, self.rows, inputs[0], WORD_INPUTS, width)
    for position in range(shape.size - 1):
        if position < shape.size - 2:
            coming = inputs[(position + 1) & 1]
            count = write_inputs(&self.layout, shape, relatives, position + 1, coming)
            for k in range(WINDOW, count):
                prefetch(self.rows + <size_t>coming[k] * width)
                prefetch(self.rows + <size_t>coming[k] * width + width - 1)
        symbol = shape.symbols[MARGIN + position]
        if position == 0 or symbol >= labels.vowels.size():
            continue
        for unit in range(width):
            hidden[unit] = shared[unit]
        add_rows(hidden, width, self.rows, inputs[position & 1], count, width)
        for unit in range(width):
            hidden[unit] = max(hidden[unit], <int16_t>0)
        for at in range(labels.starts[symbol], labels.starts[symbol + 1]):
            weights = &self.outputs[<size_t>labels.factors[at] * width]
            total = 0
            for unit in range(width):
                total += weights[unit] * hidden[unit]
            scores[<size_t>position * labels.factor_count + labels.factors[at]] += (
                total * self.scale
            )
