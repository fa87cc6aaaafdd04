"""The work on each word around a method: folding, look-up, and cutting into pieces."""

cimport cython
from cpython.list cimport PyList_New, PyList_SET_ITEM
from cpython.ref cimport Py_INCREF
from libc.stdint cimport uint8_t, uint32_t
from libcpp.vector cimport vector

from sba.core._rows cimport NEWLINE, ends_field, read_boundaries, read_offsets

from sba.limits import MAX_WORD_SYMBOLS

cdef extern from "Python.h":
    str PyUnicode_Substring(object text, Py_ssize_t start, Py_ssize_t end)
    str PyUnicode_DecodeUTF8(const char* text, Py_ssize_t size, const char* errors)
    Py_ssize_t PyUnicode_GET_LENGTH(object text)
    int PyUnicode_KIND(object text)
    void* PyUnicode_DATA(object text)
    Py_UCS4 PyUnicode_READ(int kind, void* data, Py_ssize_t at)

cdef enum:
    PLANE = 0x10000

assert LONGEST == MAX_WORD_SYMBOLS


@cython.final
cdef class Lookup:
    """Answers for the words that a table lists, and divides lists of words.

    `added` has rows by folded word, which hide those of `rows`; it may change at any time.
    With `reads_case`, capitals inside a word may show its parts.
    Where a method answers `None`, the word needs the model's whole way of reading.
    """

    def __cinit__(self, Rows rows not None, dict added not None, alphabet, fold, bint reads_case):
        self.rows, self.added, self.reads_case = rows, added, reads_case
        self.folded.resize(0x80)
        for letter in alphabet:
            # Hangul jamo are letters that compose with their neighbours.
            if len(letter) == 1 and letter.isalpha() and not "\u1100" <= letter <= "\u11ff":
                for form in (letter, letter.upper()):
                    if len(form) == 1 and max(ord(form), ord(letter)) < PLANE:
                        self.folded.resize(max(self.folded.size(), <size_t>ord(form) + 1))
                        self.folded[ord(form)] = ord(letter) if fold(form) == letter else 0

    cdef bint encode(self, written, Word* word) noexcept:
        cdef Py_ssize_t k, size = 0
        cdef uint32_t code, letter
        cdef bint follows_small = False
        if not isinstance(written, str) or not 0 < PyUnicode_GET_LENGTH(written) <= LONGEST:
            return False
        cdef int kind = PyUnicode_KIND(written)
        cdef void* data = PyUnicode_DATA(written)
        word.length = PyUnicode_GET_LENGTH(written)
        word.is_folded, word.is_plain = type(written) is str, True
        word.has_inner_capital = word.has_hump = False
        for k in range(word.length):
            code = <uint32_t>PyUnicode_READ(kind, data, k)
            letter = self.folded[code] if code < self.folded.size() else 0
            if letter == 0:
                if not c" " <= code < 0x7F:
                    return False
                letter, word.is_plain = code | 0x20 if c"A" <= code <= c"Z" else code, False
            if letter != code:
                word.is_folded = False
                word.has_inner_capital |= k > 0 and self.reads_case
                word.has_hump |= follows_small and self.reads_case
            follows_small = letter == code
            if letter < 0x80:
                word.key[size] = letter
                size += 1
                continue
            if letter < 0x800:
                word.key[size] = 0xC0 | letter >> 6
            else:
                word.key[size] = 0xE0 | letter >> 12
                size += 1
                word.key[size] = 0x80 | letter >> 6 & 0x3F
            word.key[size + 1] = 0x80 | letter & 0x3F
            size += 2
        word.size = size
        return True

    cdef object find(self, written, Word* word):
        cdef Py_ssize_t start
        cdef bytes own
        word.row = NULL
        if not self.encode(written, word):
            word.is_plain = False
        elif self.added and (own := self.added.get(folded_text(written, word))) is not None:
            word.row = <const uint8_t*>own + word.size + 1
            word.end = <const uint8_t*>own + len(own)
            return own
        elif (start := self.rows.first(word.key, word.size)) >= 0:
            word.row = self.rows.text + start + word.size + 1
            word.end = self.rows.text + self.rows.last(start, word.size)
        return None

    def only_boundaries(self, written, double least=2):
        """Where the syllables of a listed word start, if it has one division and that is sure.

        A guessed division is sure if its probability is at least `least`.
        """
        cdef Word word
        cdef const uint8_t* at
        _owner = self.find(written, &word)
        if not word.row or not word.is_plain or word.has_inner_capital:
            return None
        at = word.row
        while not ends_field(at[0]):
            at += 1
        if at + 1 == word.end or share_of_only_row(at, word.end) >= least:
            return read_boundaries(word.row, word.length)
        return None

    def pieces(self, written):
        """The syllables of a listed word."""
        cdef Word word
        _owner = self.find(written, &word)
        if not word.row or word.has_hump:
            return None
        return read_pieces(written, word.row, word.length)

    def divide(self, list words not None, by_analogy, by_parts, bint pieces):
        """Each word's boundaries, or its pieces.

        `by_analogy` gets the plain words that the table lacks, folded; `by_parts` gets the words
        that are not plain. Each returns a list of boundaries.
        """
        cdef Word word
        cdef Py_ssize_t place
        cdef vector[Py_ssize_t] unknown_places, other_places
        cdef list unknown = [], others = [], found = [None] * len(words)
        for place in range(len(words)):
            written = words[place]
            _owner = self.find(written, &word)
            if not word.is_plain or (word.has_hump if word.row else word.has_inner_capital):
                others.append(written)
                other_places.push_back(place)
            elif word.row and pieces:
                found[place] = read_pieces(written, word.row, word.length)
            elif word.row:
                found[place] = read_boundaries(word.row, word.length)
            else:
                unknown.append(folded_text(written, &word))
                unknown_places.push_back(place)
        if others:
            scatter(by_parts(others), other_places, found, words if pieces else None)
        if unknown:
            scatter(by_analogy(unknown), unknown_places, found, words if pieces else None)
        return found


cdef double share_of_only_row(const uint8_t* at, const uint8_t* end) noexcept:
    """The probability that ends a guessed row as `~0.95`, if no row follows it; or else 0."""
    cdef double share = 0, unit = 1
    while at < end and at[0] != NEWLINE and at[0] != c"~":
        at += 1
    if end - at < 4 or at[0] != c"~" or at[1] != c"0" or at[2] != c".":
        return 0
    at += 3
    while at < end and c"0" <= at[0] <= c"9":
        share, unit = 10 * share + (at[0] - c"0"), 10 * unit
        at += 1
    return share / unit if at + 1 == end else 0


cdef inline object folded_text(written, const Word* word):
    return written if word.is_folded else PyUnicode_DecodeUTF8(<char*>word.key, word.size, NULL)


cdef list read_pieces(written, const uint8_t* at, Py_ssize_t length):
    cdef int offsets[LONGEST + 1]
    cdef int k, count = read_offsets(at, length, offsets + 1) + 1
    cdef list pieces = PyList_New(count)
    offsets[0], offsets[count] = 0, length
    for k in range(count):
        piece = PyUnicode_Substring(written, offsets[k], offsets[k + 1])
        Py_INCREF(piece)
        PyList_SET_ITEM(pieces, k, piece)
    return pieces


cdef scatter(list values, vector[Py_ssize_t]& places, list found, list words):
    """Put boundaries in their places; with `words`, the pieces that they make."""
    cdef size_t k
    if <size_t>len(values) != places.size():
        raise RuntimeError(f"{len(values)} answers for {places.size()} words")
    for k in range(places.size()):
        found[places[k]] = values[k] if words is None else cut(words[places[k]], values[k])


cpdef list cut(word, tuple boundaries):
    """The pieces of a word between its boundaries; none for an empty word."""
    cdef Py_ssize_t k, start = 0, end, count = len(boundaries)
    if not isinstance(word, str):
        raise TypeError(f"a word is a string, not {word!r}")
    if PyUnicode_GET_LENGTH(word) == 0:
        return []
    cdef list pieces = PyList_New(count + 1)
    for k in range(count + 1):
        end = boundaries[k] if k < count else PyUnicode_GET_LENGTH(word)
        piece = PyUnicode_Substring(word, start, end)
        Py_INCREF(piece)
        PyList_SET_ITEM(pieces, k, piece)
        start = end
    return pieces
