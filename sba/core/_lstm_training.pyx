"""One step of an LSTM over a batch, forward and back, between NumPy's matrix products.

A row of gates has the input, forget and output gates and then the new value.
"""

cdef extern from "kernels.h" nogil:
    float sba_tanh(float x)
    float sba_sigmoid(float x)


def step_forward(
    float[:, ::1] gates, const float[:, ::1] recurrent, const float[:, ::1] before,
    float[:, ::1] memory, float[:, ::1] out,
):
    """Add `recurrent` to the gates' sums and activate them; write the memory and the output."""
    cdef Py_ssize_t row, k, width = out.shape[1]
    cdef float* gate
    with nogil:
        for row in range(out.shape[0]):
            gate = &gates[row, 0]
            for k in range(3 * width):
                gate[k] = sba_sigmoid(gate[k] + recurrent[row, k])
            for k in range(3 * width, 4 * width):
                gate[k] = sba_tanh(gate[k] + recurrent[row, k])
            for k in range(width):
                memory[row, k] = gate[width + k] * before[row, k] + gate[k] * gate[3 * width + k]
            for k in range(width):
                out[row, k] = gate[2 * width + k] * sba_tanh(memory[row, k])


def step_back(
    float[:, ::1] gates, const float[:, ::1] before, const float[:, ::1] memory,
    const float[:, ::1] out_gradient, float[:, ::1] memory_gradient,
):
    """Replace the gates by their sums' gradients, and take the memory's gradient one step back."""
    cdef Py_ssize_t row, k, width = memory.shape[1]
    cdef float* gate
    cdef float* carried
    cdef float squashed, opened, value
    cdef float one = 1
    with nogil:
        for row in range(memory.shape[0]):
            gate, carried = &gates[row, 0], &memory_gradient[row, 0]
            for k in range(width):
                squashed, opened = sba_tanh(memory[row, k]), gate[2 * width + k]
                value = out_gradient[row, k] * opened
                carried[k] += value * (one - squashed * squashed)
                gate[2 * width + k] = value * squashed * (one - opened)
            for k in range(width):
                opened, value = gate[k], gate[3 * width + k]
                gate[k] = carried[k] * value * opened * (one - opened)
                gate[3 * width + k] = carried[k] * opened * (one - value * value)
            for k in range(width):
                opened = gate[width + k]
                carried[k] *= opened
                gate[width + k] = carried[k] * before[row, k] * (one - opened)
