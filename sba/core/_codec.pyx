"""Turns words into texts of integers, and labels back into guesses."""

from cpython.bytearray cimport PyByteArray_AS_STRING, PyByteArray_FromStringAndSize
from cpython.ref cimport Py_INCREF
from cpython.tuple cimport PyTuple_New, PyTuple_SET_ITEM

from sba.core._index cimport BREAK, EDGE, END, FIRST_FREE, JUNCTURE, MAX_POSITIONS, UNKNOWN

from sba.errors import LexiconError, SbaError
from sba.limits import MAX_ALPHABET
from sba.core.results import Guess

cdef object new_tuple = tuple.__new__


cdef class Alphabet:
    """Numbers for symbols. The first few are found fastest, so list the commonest first."""

    def __init__(self, symbols):
        self.symbols = tuple(symbols)
        if len(self.symbols) > MAX_ALPHABET:
            raise LexiconError(f"the lexicon has over {MAX_ALPHABET:,} different symbols")
        self.numbers = {symbol: FIRST_FREE + k for k, symbol in enumerate(self.symbols)}
        for code in range(256):
            self.latin[code] = self.numbers.get(chr(code), UNKNOWN)

    def encode(self, inputs, bint junctures=False, boundaries=None):
        """A text of the inputs, with `*` between all symbols or `|` at the given boundaries."""
        cdef Py_ssize_t size = 0, length, k, row = 0
        cdef Py_UCS4 letter
        cdef symbol_t* out
        cdef symbol_t* start
        inputs = [word if type(word) is str else tuple(word) for word in inputs]
        for word in inputs:
            length = len(word)
            if not 0 < length <= MAX_POSITIONS // 2:
                raise SbaError(f"a word needs 1 to {MAX_POSITIONS // 2} symbols, not {length}")
            size += 2 * length + 2
        text = PyByteArray_FromStringAndSize(NULL, size * sizeof(symbol_t))
        out = start = <symbol_t*>PyByteArray_AS_STRING(text)
        for word in inputs:
            marks = None if boundaries is None else boundaries[row]
            row += 1
            out[0] = EDGE
            out += 1
            for k in range(len(word)):
                if k and (junctures or (marks is not None and k in marks)):
                    out[0] = JUNCTURE if junctures else BREAK
                    out += 1
                if type(word) is str:
                    letter = (<str>word)[k]
                    if <unsigned int>letter < 256:
                        out[0] = self.latin[<unsigned int>letter]
                        out += 1
                        continue
                out[0] = self.numbers.get(word[k], UNKNOWN)
                out += 1
            out[0], out[1] = EDGE, END
            out += 2
        del text[(out - start) * sizeof(symbol_t):]
        return memoryview(text).cast("H")


cdef class Decoder:
    """What each label means, as rows of (is on a symbol, ends a syllable, phonemes)."""

    def __init__(self, rows, bint divides, bint pronounces):
        self.is_symbol = [bool(row[0]) for row in rows]
        self.breaks = [bool(row[1]) for row in rows]
        self.sounds = tuple([row[2] for row in rows]) if pronounces else None
        self.divides = divides

    cdef tuple boundaries(self, const label_t* labels, int size):
        cdef int offsets[MAX_POSITIONS]
        cdef int k, count = 0, seen = 0
        for k in range(1, size - 2):
            seen += self.is_symbol[labels[k]]
            offsets[count] = seen
            count += self.breaks[labels[k]]
        found = PyTuple_New(count)
        for k in range(count):
            offset = <object>offsets[k]
            Py_INCREF(offset)
            PyTuple_SET_ITEM(found, k, offset)
        return found

    cdef object guess(self, const label_t* labels, int size, score, probability, fallback):
        cdef int k
        boundaries = self.boundaries(labels, size) if self.divides else None
        sounds = None
        if self.sounds is not None:
            sounds = tuple(
                [self.sounds[labels[k]] for k in range(size) if self.is_symbol[labels[k]]]
            )
        return new_tuple(Guess, (boundaries, sounds, score, probability, fallback))
