"""Finds the rows of a word in a table."""

cimport cython
from cpython.ref cimport Py_INCREF
from cpython.tuple cimport PyTuple_New, PyTuple_SET_ITEM
from libc.stdint cimport uint32_t
from libc.string cimport memchr, memcmp

from sba.errors import ModelFileError


@cython.final
cdef class Rows:
    """Lines of `key<TAB>...`, found by key. The rows of one key lie together."""

    def __cinit__(self, data):
        cdef Py_ssize_t at = 0, tab, end
        cdef size_t capacity = 2, slot
        cdef uint64_t value
        self.data = self.view = data
        self.size = self.view.shape[0]
        if self.size >= 0xFFFFFFFF or (self.size and self.view[self.size - 1] != NEWLINE):
            raise ValueError("the table of words is malformed")
        self.text = &self.view[0] if self.size else NULL
        while at < self.size:
            at = next_byte(self, at, NEWLINE) + 1
            self.count += 1
        while capacity < <size_t>(self.count + self.count // 2 + 1):
            capacity *= 2
        self.slots.resize(capacity)
        at = 0
        while at < self.size:
            tab, end = next_byte(self, at, TAB), next_byte(self, at, NEWLINE)
            if not at < tab < end:
                raise ValueError("a row of the table of words has no key")
            value = hash_of(self.text + at, tab - at)
            slot = slot_of(self, self.text + at, tab - at, value)
            if not self.slots[slot]:
                self.slots[slot] = value >> 32 << 32 | <uint64_t>(at + 1)
            at = end + 1

    cdef Py_ssize_t first(self, const uint8_t* key, Py_ssize_t size) noexcept nogil:
        return <Py_ssize_t><uint32_t>self.slots[slot_of(self, key, size, hash_of(key, size))] - 1

    cdef Py_ssize_t last(self, Py_ssize_t start, Py_ssize_t size) noexcept nogil:
        cdef Py_ssize_t end = next_byte(self, start, NEWLINE) + 1
        while has_key(self, end, self.text + start, size):
            end = next_byte(self, end, NEWLINE) + 1
        return end

    def span(self, bytes key not None):
        """Where the rows of a key start and end; an empty span if it has none."""
        cdef Py_ssize_t start = self.first(key, len(key))
        if start < 0:
            return 0, 0
        return start, self.last(start, len(key))


cdef int read_offsets(const uint8_t* at, Py_ssize_t length, int* offsets) except -1:
    cdef int number, count = 0
    while not ends_field(at[0]):
        number = 0
        while c"0" <= at[0] <= c"9" and number < length:
            number = 10 * number + at[0] - c"0"
            at += 1
        if not (offsets[count - 1] if count else 0) < number < length:
            raise ModelFileError("the model is damaged: a word's boundaries are malformed")
        offsets[count] = number
        count += 1
        at += at[0] == c" "
    return count


cdef tuple read_boundaries(const uint8_t* at, Py_ssize_t length):
    cdef int offsets[LONGEST]
    cdef int k, count = read_offsets(at, min(length, LONGEST), offsets)
    found = PyTuple_New(count)
    for k in range(count):
        offset = <object>offsets[k]
        Py_INCREF(offset)
        PyTuple_SET_ITEM(found, k, offset)
    return found


cdef inline uint64_t hash_of(const uint8_t* key, Py_ssize_t size) noexcept nogil:
    cdef uint64_t value = 0xCBF29CE484222325ULL
    cdef Py_ssize_t k
    for k in range(size):
        value = (value ^ key[k]) * 0x100000001B3ULL
    return (value ^ value >> 32) * 0x9E3779B97F4A7C15ULL


cdef inline Py_ssize_t next_byte(Rows rows, Py_ssize_t at, int byte) noexcept nogil:
    cdef const uint8_t* found = <const uint8_t*>memchr(rows.text + at, byte, rows.size - at)
    return found - rows.text if found else rows.size


cdef inline bint has_key(
    Rows rows, Py_ssize_t at, const uint8_t* key, Py_ssize_t size
) noexcept nogil:
    return (
        at + size < rows.size
        and rows.text[at + size] == TAB
        and memcmp(rows.text + at, key, size) == 0
    )


cdef inline size_t slot_of(
    Rows rows, const uint8_t* key, Py_ssize_t size, uint64_t value
) noexcept nogil:
    """The slot that holds a key, or the empty one that would."""
    cdef size_t mask = rows.slots.size() - 1, slot = value >> 20 & mask
    while rows.slots[slot] and not (
        rows.slots[slot] >> 32 == value >> 32
        and has_key(rows, <uint32_t>rows.slots[slot] - 1, key, size)
    ):
        slot = (slot + 1) & mask
    return slot
