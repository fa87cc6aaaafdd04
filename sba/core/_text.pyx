"""The pass over running text that finds its tokens and replaces those that are known."""

from cpython.dict cimport PyDict_GetItemWithError
from cpython.ref cimport PyObject
from libc.stdint cimport uint8_t, uint16_t, uint32_t

cdef extern from "Python.h":
    str PyUnicode_Substring(str text, Py_ssize_t start, Py_ssize_t end)
    int PyUnicode_KIND(str text)
    void* PyUnicode_DATA(str text)

ctypedef fused unit:
    uint8_t
    uint16_t
    uint32_t

cdef enum:
    SPACE = 1
    OPENS = 2
    CLOSES = 4
    CLASSED = 0x3001  # no space or mark below lies beyond this

OPENING = "\"'“‘«([*"
CLOSING = "\"'”’»)]*.,:!?"

cdef uint8_t classes[CLASSED]


cdef classify():
    cdef int code
    for code in range(CLASSED):
        classes[code] = SPACE if (<Py_UCS4>code).isspace() else 0
    for mark in OPENING:
        classes[ord(mark)] |= OPENS
    for mark in CLOSING:
        classes[ord(mark)] |= CLOSES


classify()


cdef inline uint8_t class_of(uint32_t code) noexcept nogil:
    return classes[code] if code < CLASSED else 0


def replace_known(
    str text not None,
    Py_ssize_t shortest,
    dict known not None,
    list pieces not None,
    list gaps not None,
):
    """Append `text` to `pieces`, with what `known` has for each token in its place.

    A token is a run without white space, less the punctuation around it, of at least `shortest`
    characters. One that `known` lacks becomes a piece of its own, whose index goes into `gaps`
    along with its place in the text.
    """
    cdef void* data = PyUnicode_DATA(text)
    cdef int kind = PyUnicode_KIND(text)
    if kind == 1:
        scan(<uint8_t*>data, text, shortest, known, pieces, gaps)
    elif kind == 2:
        scan(<uint16_t*>data, text, shortest, known, pieces, gaps)
    else:
        scan(<uint32_t*>data, text, shortest, known, pieces, gaps)


cdef scan(unit* codes, str text, Py_ssize_t shortest, dict known, list pieces, list gaps):
    cdef Py_ssize_t at = 0, copied = 0, start, end, size = len(text)
    cdef PyObject* found
    while at < size:
        while at < size and class_of(codes[at]) & (SPACE | OPENS):
            at += 1
        start = at
        while at < size and not class_of(codes[at]) & SPACE:
            at += 1
        end = at
        while end > start and class_of(codes[end - 1]) & CLOSES:
            end -= 1
        if end - start < shortest:
            continue
        token = PyUnicode_Substring(text, start, end)
        found = PyDict_GetItemWithError(known, token)
        # Replacing only inserts, so an answer of the same length is the token itself.
        if found and len(<object>found) == end - start:
            continue
        if found:
            token = <object>found
        else:
            gaps.append((len(pieces) + 1, start))
        pieces.append(PyUnicode_Substring(text, copied, start))
        pieces.append(token)
        copied = end
    pieces.append(PyUnicode_Substring(text, copied, size))
