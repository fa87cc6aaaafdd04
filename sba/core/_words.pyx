"""The work on each word around a method: folding, look-up, and cutting into pieces."""

cimport cython
from cpython.list cimport PyList_New, PyList_SET_ITEM
from cpython.ref cimport Py_INCREF
from libc.stdint cimport uint8_t, uint16_t, uint32_t
from libc.string cimport memchr, memcmp
from libcpp.vector cimport vector

from sba.core._rows cimport (
    LONGEST, NEWLINE, TAB, Rows, ends_field, read_boundaries, read_offsets
)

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

cdef struct Word:
    uint8_t key[3 * LONGEST]  # folded, in UTF-8
    Py_ssize_t size, length  # in bytes and in characters
    bint is_folded  # it was written just so
    bint has_inner_capital, has_hump  # as HDMI and LinkedIn have, if case is read
    bint is_plain  # it is all letters of the alphabet
    const uint8_t* row  # its first row after the key and the tab, or NULL
    const uint8_t* end  # of its last row


@cython.final
cdef class Lookup:
    """Answers for the words that a table lists, and divides lists of words.

    `added` has rows by folded word, which hide those of `rows`; it may change at any time.
    With `reads_case`, capitals inside a word may show its parts.
    Where a method answers `None`, the word needs the model's whole way of reading.
    """

    cdef Rows rows
    cdef dict added
    cdef bint reads_case
    cdef vector[uint16_t] folded  # by code point: the alphabet's letter that it folds to, or 0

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
        """Fold a string of printable ASCII and the alphabet's letters; refuse anything else."""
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
        """Fill in a word. Its rows are valid for as long as the object returned is held."""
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

    def text_of(self, str folded not None):
        """The rows of a folded word, as the table holds them."""
        cdef Py_ssize_t start
        if self.added and (own := self.added.get(folded)) is not None:
            return own
        cdef bytes key = folded.encode("utf-8", "surrogatepass")
        if (start := self.rows.first(key, len(key))) < 0:
            return b""
        return (<const char*>self.rows.text)[start:self.rows.last(start, len(key))]

    def boundaries(self, written):
        """Where the syllables of a listed word start."""
        cdef Word word
        _owner = self.find(written, &word)
        return read_boundaries(word.row, word.length) if word.row and not word.has_hump else None

    def pieces(self, written):
        """The syllables of a listed word."""
        cdef Word word
        _owner = self.find(written, &word)
        return read_pieces(written, &word) if word.row and not word.has_hump else None

    def phonemes(self, written):
        """The best pronunciation of a listed word."""
        cdef Word word
        cdef const uint8_t* start
        cdef const uint8_t* at
        _owner = self.find(written, &word)
        if not word.row or not first_row_is_best(&word):
            return None
        start = at = next_field(word.row)
        if ends_field(at[0]):
            return None
        found = []
        while True:
            while at[0] != c" " and not ends_field(at[0]):
                at += 1
            try:
                found.append(PyUnicode_DecodeUTF8(<const char*>start, at - start, NULL))
            except UnicodeDecodeError:
                return None
            if at[0] != c" ":
                return found
            start = at = at + 1

    def spoken_syllables(self, written):
        """How many syllables the best pronunciation of a listed word is divided into."""
        cdef Word word
        cdef const uint8_t* at
        cdef int count = 2
        _owner = self.find(written, &word)
        if not word.row or not first_row_is_best(&word):
            return None
        at = next_field(word.row)
        while not ends_field(at[0]):
            at += 1
        if at[0] == NEWLINE or at[1] == c"-":
            return None
        at += 1
        if ends_field(at[0]):
            return 1
        while not ends_field(at[0]):
            count += at[0] == c" "
            at += 1
        return count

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
                found[place] = read_pieces(written, &word)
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


cdef inline object folded_text(written, const Word* word):
    return written if word.is_folded else PyUnicode_DecodeUTF8(<char*>word.key, word.size, NULL)


cdef inline const uint8_t* next_field(const uint8_t* at) noexcept:
    """The start of the next field, or the row's newline."""
    while not ends_field(at[0]):
        at += 1
    return at + (at[0] == TAB)


cdef bint first_row_is_best(const Word* word) noexcept:
    """Whether no two rows have the same phonemes, and would pool their weights."""
    cdef const uint8_t* seen[8]
    cdef Py_ssize_t sizes[8]
    cdef const uint8_t* at = word.row
    cdef int k, count = 0
    while count < 8:
        seen[count] = at = next_field(at)
        while not ends_field(at[0]):
            at += 1
        sizes[count] = at - seen[count]
        for k in range(count):
            if sizes[k] == sizes[count] and not memcmp(seen[k], seen[count], sizes[k]):
                return False
        at = <const uint8_t*>memchr(at, NEWLINE, word.end - at) + 1
        if at == word.end:
            return True
        at += word.size + 1
        count += 1
    return False


cdef list read_pieces(written, const Word* word):
    cdef int offsets[LONGEST + 1]
    cdef int k, count = read_offsets(word.row, word.length, offsets + 1) + 1
    cdef list pieces = PyList_New(count)
    offsets[0], offsets[count] = 0, word.length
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
