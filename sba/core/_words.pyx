"""The work on each word around a method: folding, look-up, and cutting into pieces."""

cimport cython
from cpython.list cimport PyList_New, PyList_SET_ITEM
from cpython.ref cimport Py_INCREF
from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t
from libc.string cimport memchr, memcmp
from libcpp.vector cimport vector

from sba.errors import ModelFileError
from sba.limits import MAX_WORD_SYMBOLS

cdef extern from "Python.h":
    str PyUnicode_Substring(str text, Py_ssize_t start, Py_ssize_t end)
    str PyUnicode_DecodeUTF8(const char* text, Py_ssize_t size, const char* errors)
    int PyUnicode_KIND(str text)
    void* PyUnicode_DATA(str text)
    Py_UCS4 PyUnicode_READ(int kind, void* data, Py_ssize_t at)

cdef enum:
    LONGEST = 256
    PLANE = 0x10000
    TAB = 9
    NEWLINE = 10

assert LONGEST == MAX_WORD_SYMBOLS


cdef inline uint64_t hash_of(const uint8_t* key, Py_ssize_t size) noexcept nogil:
    cdef uint64_t value = 0xCBF29CE484222325ULL
    cdef Py_ssize_t k
    for k in range(size):
        value = (value ^ key[k]) * 0x100000001B3ULL
    return (value ^ value >> 32) * 0x9E3779B97F4A7C15ULL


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
            at = self.next(at, NEWLINE) + 1
            self.count += 1
        while capacity < <size_t>(self.count + self.count // 2 + 1):
            capacity *= 2
        self.slots.resize(capacity)
        at = 0
        while at < self.size:
            tab, end = self.next(at, TAB), self.next(at, NEWLINE)
            if not at < tab < end:
                raise ValueError("a row of the table of words has no key")
            value = hash_of(self.text + at, tab - at)
            slot = self.slot_of(self.text + at, tab - at, value)
            if not self.slots[slot]:
                self.slots[slot] = value >> 32 << 32 | <uint64_t>(at + 1)
            at = end + 1

    cdef Py_ssize_t next(self, Py_ssize_t at, int byte) noexcept nogil:
        cdef const uint8_t* found = <const uint8_t*>memchr(self.text + at, byte, self.size - at)
        return found - self.text if found else self.size

    cdef bint has_key(
        self, Py_ssize_t at, const uint8_t* key, Py_ssize_t size
    ) noexcept nogil:
        return (
            at + size < self.size
            and self.text[at + size] == TAB
            and memcmp(self.text + at, key, size) == 0
        )

    cdef size_t slot_of(
        self, const uint8_t* key, Py_ssize_t size, uint64_t value
    ) noexcept nogil:
        """The slot that holds a key, or the empty one that would."""
        cdef size_t mask = self.slots.size() - 1, slot = value >> 20 & mask
        while self.slots[slot] and not (
            self.slots[slot] >> 32 == value >> 32
            and self.has_key(<uint32_t>self.slots[slot] - 1, key, size)
        ):
            slot = (slot + 1) & mask
        return slot

    cdef Py_ssize_t first(self, const uint8_t* key, Py_ssize_t size) noexcept nogil:
        return <Py_ssize_t><uint32_t>self.slots[self.slot_of(key, size, hash_of(key, size))] - 1

    def span(self, bytes key not None):
        """Where the rows of a key start and end; an empty span if it has none."""
        cdef const uint8_t* letters = key
        cdef Py_ssize_t start = self.first(letters, len(key)), end = start
        if start < 0:
            return 0, 0
        while self.has_key(end, letters, len(key)):
            end = self.next(end, NEWLINE) + 1
        return start, end

    cdef tuple boundaries(self, Py_ssize_t at, Py_ssize_t length):
        cdef Py_ssize_t number, last = 0
        cdef list found = []
        while self.text[at] != TAB and self.text[at] != NEWLINE:
            number = 0
            while c"0" <= self.text[at] <= c"9" and number < length:
                number = 10 * number + self.text[at] - c"0"
                at += 1
            if not last < number < length:
                raise ModelFileError("the model is damaged: a word's boundaries are malformed")
            found.append(number)
            last = number
            at += self.text[at] == c" "
        return tuple(found)


@cython.final
cdef class Divider:
    """Divides lists of words. It deals itself with those that are all letters of the alphabet."""

    cdef Rows rows
    cdef vector[uint16_t] folded  # by code point: the alphabet's letter that it folds to, or 0

    def __cinit__(self, Rows rows, alphabet, fold):
        self.rows = rows
        self.folded.resize(PLANE)
        for letter in alphabet:
            # Hangul jamo are letters that compose with their neighbours.
            if len(letter) == 1 and letter.isalpha() and not "\u1100" <= letter <= "\u11ff":
                for form in (letter, letter.upper()):
                    if len(form) == 1 and max(ord(form), ord(letter)) < PLANE:
                        self.folded[ord(form)] = ord(letter) if fold(form) == letter else 0

    cdef Py_ssize_t encode(self, str word, uint8_t* key, bint* changed) noexcept:
        """Write the folded word as UTF-8 and return its size; 0 if it is not plain."""
        cdef Py_ssize_t k, size = 0
        cdef int kind = PyUnicode_KIND(word)
        cdef void* data = PyUnicode_DATA(word)
        cdef uint32_t code, letter
        changed[0] = False
        for k in range(len(word) if len(word) <= LONGEST else 0):
            code = <uint32_t>PyUnicode_READ(kind, data, k)
            letter = self.folded[code] if code < PLANE else 0
            changed[0] |= letter != code
            if letter == 0:
                return 0
            if letter < 0x80:
                key[size] = letter
                size += 1
                continue
            if letter < 0x800:
                key[size] = 0xC0 | letter >> 6
            else:
                key[size] = 0xE0 | letter >> 12
                size += 1
                key[size] = 0x80 | letter >> 6 & 0x3F
            key[size + 1] = 0x80 | letter & 0x3F
            size += 2
        return size

    def divide(self, list words not None, by_analogy, by_parts, bint pieces):
        """Each word's boundaries, or its pieces.

        `by_analogy` gets the plain words that the rows lack, folded; `by_parts` gets the words
        that are not plain. Each returns a list of boundaries.
        """
        cdef uint8_t key[3 * LONGEST]
        cdef Py_ssize_t place, size, row
        cdef bint changed = False
        cdef vector[Py_ssize_t] unknown_places, other_places
        cdef list unknown = [], others = [], found = [None] * len(words)
        for place in range(len(words)):
            word = words[place]
            size = self.encode(<str>word, key, &changed) if type(word) is str else 0
            if size == 0:
                others.append(word)
                other_places.push_back(place)
                continue
            row = -1 if self.rows is None else self.rows.first(key, size)
            if row >= 0:
                found[place] = self.rows.boundaries(row + size + 1, len(<str>word))
                continue
            unknown.append(PyUnicode_DecodeUTF8(<char*>key, size, NULL) if changed else word)
            unknown_places.push_back(place)
        if others:
            scatter(by_parts(others), other_places, found)
        if unknown:
            scatter(by_analogy(unknown), unknown_places, found)
        if pieces:
            for place in range(len(found)):
                found[place] = cut(words[place], found[place])
        return found


cdef scatter(list values, vector[Py_ssize_t]& places, list found):
    cdef size_t k
    if <size_t>len(values) != places.size():
        raise RuntimeError(f"{len(values)} answers for {places.size()} words")
    for k in range(places.size()):
        found[places[k]] = values[k]


cpdef list cut(word, tuple boundaries):
    """The pieces of a word between its boundaries; none for an empty word."""
    cdef Py_ssize_t k, start = 0, end, count = len(boundaries)
    if not isinstance(word, str):
        raise TypeError(f"a word is a string, not {word!r}")
    if len(<str>word) == 0:
        return []
    cdef list pieces = PyList_New(count + 1)
    for k in range(count + 1):
        end = boundaries[k] if k < count else len(<str>word)
        piece = PyUnicode_Substring(<str>word, start, end)
        Py_INCREF(piece)
        PyList_SET_ITEM(pieces, k, piece)
        start = end
    return pieces
