"""Reads the pronunciations of listed words off a table, as far as their spoken syllables."""

cimport cython
from libc.stdint cimport uint8_t, uint64_t
from libc.string cimport memchr, memcmp
from libcpp.vector cimport vector

from sba.core._record cimport record
from sba.core._rows cimport LONGEST, NEWLINE, TAB, ends_field, read_offsets
from sba.core._words cimport Lookup, Word, read_pieces

cdef extern from "Python.h":
    str PyUnicode_DecodeUTF8(const char* text, Py_ssize_t size, const char* errors)

cdef enum:
    MOST_ROWS = 8
    NAME_BITS = 10

cdef struct Row:  # where its fields start
    const uint8_t* boundaries
    const uint8_t* phonemes
    const uint8_t* divisions  # of the phonemes
    const uint8_t* weight

# The strings of recent phonemes, by a hash of their bytes. The GIL guards them.
cdef list names = [None] * (1 << NAME_BITS)
cdef uint64_t name_keys[1 << NAME_BITS]


@cython.final
cdef class Speaker:
    """Answers for the listed words whose rows need no thought. For any other it gives `None`.

    `syllable` and `reading` are the named tuples to answer in. `marks_stress` tells whether a
    vowel without a mark is unstressed, or of unknown stress.
    """

    cdef Lookup lookup
    cdef object syllable, reading
    cdef bint marks_stress

    def __cinit__(self, Lookup lookup not None, syllable, reading, bint marks_stress):
        self.lookup, self.syllable, self.reading = lookup, syllable, reading
        self.marks_stress = marks_stress
        if not (issubclass(syllable, tuple) and issubclass(reading, tuple)):
            raise TypeError("answers are named tuples")

    def phonemes(self, written):
        """The best pronunciation of a word."""
        cdef Word word
        cdef Row rows[MOST_ROWS]
        _owner = self.lookup.find(written, &word)
        return read_phonemes(rows[0].phonemes) if read_rows(&word, rows) else None

    def count(self, written):
        """How many syllables the best pronunciation of a word is divided into."""
        cdef Word word
        cdef Row rows[MOST_ROWS]
        _owner = self.lookup.find(written, &word)
        return (syllables_in(rows[0].divisions) or None) if read_rows(&word, rows) else None

    def readings(self, written, str gap=""):
        """Every pronunciation of a word in syllables, if they are written as they are said.

        `gap` is put after the last letter.
        """
        cdef Word word
        cdef Row rows[MOST_ROWS]
        cdef int offsets[LONGEST]
        _owner = self.lookup.find(written, &word)
        cdef int k, count, size = read_rows(&word, rows)
        cdef list found = []
        for k in range(size):
            count = syllables_in(rows[k].divisions)
            phonemes = read_phonemes(rows[k].phonemes)
            if not count or not phonemes or not (ends_field(rows[k].weight[0]) or size == 1):
                return None
            if count > 1 and count != syllables_in(rows[k].boundaries) or rows[k].weight[0] == c"~":
                return None
            pieces = [written]
            if count > 1:
                pieces = read_pieces(written, rows[k].boundaries, word.length)
            count = read_offsets(rows[k].divisions, min(len(phonemes), <int>LONGEST), offsets) + 1
            if len(pieces) != count:
                return None
            if gap:
                pieces[count - 1] += gap
            found.append(self.assemble(pieces, phonemes, offsets))
        return found or None

    def reading_of(self, list pieces not None, list phonemes not None, tuple boundaries not None):
        """The reading of divided phonemes, given a piece of letters for each syllable."""
        cdef vector[int] offsets = boundaries
        if len(pieces) != len(boundaries) + 1:
            raise ValueError(f"{len(pieces)} pieces for {len(boundaries) + 1} syllables")
        return self.assemble(pieces, phonemes, offsets.data())

    cdef object assemble(self, list pieces, list phonemes, const int* offsets):
        cdef Py_ssize_t k, start = 0, end, count = len(pieces)
        cdef list syllables = [], own
        for k in range(count):
            end = offsets[k] if k < count - 1 else len(phonemes)
            own = phonemes[start:end]
            stress = stress_of(own) if self.marks_stress else None
            syllables.append(record(self.syllable, (pieces[k], own, stress)))
            start = end
        return record(self.reading, (phonemes, syllables))


cdef int stress_of(list phonemes) except -1:
    """By ARPAbet's digit or by the mark of IPA."""
    cdef str phoneme
    for phoneme in phonemes:
        if len(phoneme) > 1:
            if phoneme[len(phoneme) - 1] == "1" or phoneme[0] == "\u02c8":
                return 1
            if phoneme[len(phoneme) - 1] == "2" or phoneme[0] == "\u02cc":
                return 2
    return 0


cdef inline const uint8_t* next_field(const uint8_t* at) noexcept:
    """The start of the next field, or the row's newline."""
    while not ends_field(at[0]):
        at += 1
    return at + (at[0] == TAB)


cdef int syllables_in(const uint8_t* at) noexcept:
    """How many syllables the boundaries of a field make; 0 if it is unknown or left off."""
    cdef int count = 2
    if at[0] == c"-" or (at[0] == NEWLINE and (at - 1)[0] != TAB):
        return 0
    if ends_field(at[0]):
        return 1
    while not ends_field(at[0]):
        count += at[0] == c" "
        at += 1
    return count


cdef int read_rows(const Word* word, Row* rows) noexcept:
    """Find the fields of a word's rows, and return how many rows they are.

    That is 0 if two have the same phonemes, and would pool their weights.
    """
    cdef const uint8_t* at = word.row
    cdef int k, count = 0
    cdef Py_ssize_t size
    while at and count < MOST_ROWS:
        rows[count].boundaries = at
        rows[count].phonemes = at = next_field(at)
        rows[count].divisions = next_field(at)
        rows[count].weight = next_field(next_field(rows[count].divisions))
        size = rows[count].divisions - at
        for k in range(count):
            if rows[k].divisions - rows[k].phonemes == size and (
                not memcmp(rows[k].phonemes, at, size)
            ):
                return 0
        count += 1
        at = <const uint8_t*>memchr(at, NEWLINE, word.end - at) + 1
        if at == word.end:
            return count
        at += word.size + 1
    return 0


cdef list read_phonemes(const uint8_t* at):
    cdef const uint8_t* start = at
    cdef list found = []
    cdef uint64_t key
    cdef size_t slot
    while not ends_field(at[0]):
        key = 1
        while at[0] != c" " and not ends_field(at[0]):
            key = key << 8 | at[0]
            at += 1
        slot = key * 0x9E3779B97F4A7C15ULL >> 64 - NAME_BITS
        if name_keys[slot] != key or at - start > 7:
            try:
                names[slot] = PyUnicode_DecodeUTF8(<const char*>start, at - start, NULL)
            except UnicodeDecodeError:
                return None
            name_keys[slot] = key if at - start <= 7 else 0
        found.append(names[slot])
        start = at = at + (at[0] == c" ")
    return found or None
