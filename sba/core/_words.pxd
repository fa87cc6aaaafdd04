cimport cython
from libc.stdint cimport uint8_t, uint64_t
from libcpp.vector cimport vector


@cython.final
cdef class Rows:
    cdef readonly object data
    cdef readonly Py_ssize_t count
    cdef const uint8_t[::1] view
    cdef const uint8_t* text  # the bytes of `data`, which end with a newline
    cdef Py_ssize_t size
    cdef vector[uint64_t] slots  # the top of a key's hash, then 1 + where its first row starts

    cdef Py_ssize_t next(self, Py_ssize_t at, int byte) noexcept nogil
    cdef bint has_key(self, Py_ssize_t at, const uint8_t* key, Py_ssize_t size) noexcept nogil
    cdef size_t slot_of(self, const uint8_t* key, Py_ssize_t size, uint64_t value) noexcept nogil
    # Where a key's first row starts, or -1.
    cdef Py_ssize_t first(self, const uint8_t* key, Py_ssize_t size) noexcept nogil
    # The numbers in the field at `at`, which must rise and lie inside a word of `length`.
    cdef tuple boundaries(self, Py_ssize_t at, Py_ssize_t length)
