"""Lets the reranker's network weigh the likeliest answers of a learned lattice."""

cimport cython
from libc.math cimport exp, log
from libcpp.algorithm cimport stable_sort

from sba.core._beam cimport Item
from sba.core._index cimport MAX_POSITIONS, label_t
from sba.core._labels cimport ENDS_SYLLABLE

cdef enum:
    MOST_CANDIDATES = 8

cdef double LEAST_RATIO = 4e-3  # of a candidate's probability to the best one's


cdef inline bint is_likelier(const Item& a, const Item& b) noexcept nogil:
    return a.probability > b.probability


@cython.final
cdef class Reranker:
    def __init__(
        self, Lstm lstm not None, classes, bint reads_breaks, double sure, double lattice_share,
        double network_share,
    ):
        if not (0 <= sure <= 1 and 0 <= lattice_share < 10 and 0 <= network_share < 10):
            raise ValueError("a share of the reranker is out of range")
        self.lstm, self.classes, self.reads_breaks = lstm, classes, reads_breaks
        self.sure, self.lattice_share, self.network_share = sure, lattice_share, network_share


@cython.final
cdef class Ranking:
    def __init__(self, Reranker reranker not None):
        self.reranker, self.reader = reranker, Reader(reranker.lstm)

    cdef int rerank(self, Beam beam, const symbol_t* sequence) except -1 nogil:
        cdef Item* answers = beam.answers.data()
        cdef int k, count = 0
        cdef int numbers[MOST_CANDIDATES]
        cdef double mass = 0, total = 0, best = -1e300
        self.reader.classes.clear()
        for k in range(min(<int>beam.answers.size(), <int>MOST_CANDIDATES)):
            if not answers[k].probability > LEAST_RATIO * answers[0].probability:
                break
            if self.enter(beam, sequence, k):
                numbers[count] = k
                count += 1
        if count < 2:
            return 0
        self.reader.read()
        self.scores.resize(count)
        for k in range(count):
            mass += answers[numbers[k]].probability
            self.scores[k] = self.reranker.network_share * self.reader.scores[k] + (
                self.reranker.lattice_share * log(answers[numbers[k]].probability)
            )
            best = max(best, self.scores[k])
        for k in range(count):
            self.scores[k] = exp(self.scores[k] - best)
            total += self.scores[k]
        for k in range(count if total >= 1 else 0):  # absurd weights give no number
            answers[numbers[k]].probability = mass * self.scores[k] / total
        stable_sort(beam.answers.begin(), beam.answers.end(), is_likelier)
        return 0

    cdef bint enter(self, Beam beam, const symbol_t* sequence, int answer) except -1 nogil:
        """Give the reader an answer's likeliest path, unless the network cannot judge it."""
        cdef label_t labels[MAX_POSITIONS]
        cdef uint32_t symbols[MAX_POSITIONS]
        cdef int k, length = beam.lattice.size - 2
        beam.trace(answer, labels)
        for k in range(1, length + 1):
            symbols[k] = sequence[k]
            if self.reranker.reads_breaks:
                symbols[k] += symbols[k] + (
                    beam.lattice.labels.rows[labels[k]].output & ENDS_SYLLABLE
                )
            if labels[k] >= self.reranker.classes.size() or not self.reranker.lstm.knows(
                symbols[k], self.reranker.classes[labels[k]]
            ):
                return False
        if self.reader.classes.empty():
            self.reader.symbols.assign(symbols + 1, symbols + length + 1)
        for k in range(length):
            if self.reader.symbols[k] != symbols[k + 1]:
                return False
        for k in range(1, length + 1):
            self.reader.classes.push_back(self.reranker.classes[labels[k]])
        return True
