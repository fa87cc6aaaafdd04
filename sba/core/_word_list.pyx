"""Sorts the words of a text from either end, and finds an input's place among them."""

cimport cython
from libc.string cimport memset
from libcpp.algorithm cimport sort
from libcpp.vector cimport vector

from sba.core._index cimport address, prefetch, sequence_length

cdef struct Sortable:
    Word word
    const symbol_t* symbols
    int step


cdef inline bint is_earlier(const Sortable& a, const Sortable& b) noexcept nogil:
    if a.word.key != b.word.key:
        return a.word.key < b.word.key
    cdef int order = compare(a.symbols, b.symbols, a.step)
    return order < 0 if order else a.word.first < b.word.first


cdef bytes sorted_words(const symbol_t* text, size_t size, int side):
    cdef vector[Sortable] rows
    cdef vector[Word] words
    cdef Sortable row
    cdef Word* word = &row.word
    cdef size_t k, place = 0
    memset(&row, 0, sizeof(row))
    row.step = step_of(side)
    while place < size:
        word.length = sequence_length(text + place) - 2
        word.first, word.copies = place + (word.length if side else 1), 1
        row.symbols = text + word.first
        word.key = key_of(row.symbols, row.step)
        if place and compare(rows.back().symbols, row.symbols, row.step) == 0:
            rows.back().word.copies += 1
        else:
            rows.push_back(row)
        place += word.length + 3
    sort(rows.begin(), rows.end(), is_earlier)
    for k in range(rows.size()):
        word = &rows[k].word
        if k:
            word.shared = in_common(rows[k - 1].symbols, rows[k].symbols, row.step)
        word.stem = k
        while word.stem and words[word.stem - 1].length > word.shared:
            word.stem = words[word.stem - 1].stem
        words.push_back(word[0])
    return (<const char*>words.data())[:words.size() * sizeof(Word)]


@cython.final
cdef class WordList:
    """The words of a text that an `Index` has accepted, sorted from either end.

    `order` is that of a list of the same text, and is trusted.
    """

    def __init__(self, symbols, labels, order=None):
        cdef const symbol_t* text = <const symbol_t*>address(symbols)
        if order is None:
            order = sorted_words(text, len(symbols), 0) + sorted_words(text, len(symbols), 1)
        self.symbols, self.labels, self.order = symbols, labels, order
        self.sorted.symbols, self.sorted.labels = text, <const label_t*>address(labels)
        self.sorted.count = len(order) // (SIDES * sizeof(Word))
        self.sorted.words[0] = <const Word*>address(order)
        self.sorted.words[1] = self.sorted.words[0] + self.sorted.count


cdef Py_ssize_t place_among(
    const SortedWords* source, int side, const symbol_t* own
) noexcept nogil:
    cdef const Word* words = source.words[side]
    cdef uint64_t key = key_of(own, step_of(side))
    cdef size_t half, low = 0, count = source.count
    cdef const Word* middle
    while count:
        half = count // 2
        middle = words + low + half
        prefetch(words + low + half // 2)
        prefetch(middle + half // 2 + 1)
        if middle.key < key or middle.key == key and (
            compare(source.symbols + middle.first, own, step_of(side)) <= 0
        ):
            low, count = low + half + 1, count - half - 1
        else:
            count = half
    return low
