"""Expectation maximisation over the ways of sharing a word's phonemes among its letters.

The model is P(run of phonemes | letter). Its parameters sit in slots that form a trie: slot
`letter` is the empty run, and `child(slot, phoneme)` is that run made one phoneme longer.
"""

from cpython.exc cimport PyErr_CheckSignals
from libc.math cimport llround, log
from libc.stdint cimport int32_t, int64_t, uint8_t, uint64_t
from libcpp.vector cimport vector

# No run becomes impossible, so a word that fits the width always has an alignment.
cdef double FLOOR = 1e-30
# Costs are whole multiples of 1 / GRAIN: equal sums are then equal in whatever order they come.
cdef double GRAIN = 1024
cdef int64_t UNREACHED = 1LL << 62
cdef int64_t ARCS_BETWEEN_SIGNAL_CHECKS = 1 << 20


cdef struct Link:
    uint64_t key  # parent slot in the high half, phoneme + 1 in the low; 0 is free
    int32_t slot


cdef struct Arc:
    int32_t source  # cells: letters taken * (phonemes in the word + 1) + phonemes taken
    int32_t target
    int32_t slot


cdef class Aligner:
    """Words as flat arrays of letter and phoneme numbers, and the model fitted to them."""

    cdef const int32_t[::1] letters, letter_starts, phonemes, phoneme_starts
    cdef int alphabet, width
    cdef double penalty
    cdef vector[Link] links
    # By slot
    cdef vector[int32_t] owner, run
    cdef vector[double] weight, given, expected
    # The lattice of the word in hand: arcs[rows[i]:rows[i + 1]] belong to letter i.
    cdef vector[Arc] arcs
    cdef vector[size_t] rows
    cdef int columns, cells
    cdef vector[double] forward, posterior, scale
    cdef int64_t unchecked

    def __init__(
        self, letters, letter_starts, phonemes, phoneme_starts,
        int alphabet, int width, double penalty,
    ):
        self.letters, self.letter_starts = letters, letter_starts
        self.phonemes, self.phoneme_starts = phonemes, phoneme_starts
        self.alphabet, self.width, self.penalty = alphabet, width, penalty
        self.links.resize(1024)
        for letter in range(alphabet):
            self.new_slot(letter, 0)

    cdef int32_t new_slot(self, int32_t letter, int32_t run) except -1 nogil:
        self.owner.push_back(letter)
        self.run.push_back(run)
        self.weight.push_back(self.prior(run))
        self.given.push_back(0)
        self.expected.push_back(0)
        return self.owner.size() - 1

    cdef inline double prior(self, int run) noexcept nogil:
        return self.penalty ** (run - 1) if run > 1 else 1

    cdef inline Link* find(self, uint64_t key) noexcept nogil:
        cdef size_t mask = self.links.size() - 1
        cdef size_t at = (key * 0x9E3779B97F4A7C15ULL) >> 36
        while self.links[at & mask].key != key and self.links[at & mask].key != 0:
            at += 1
        return &self.links[at & mask]

    cdef inline int32_t child(self, int32_t slot, int32_t phoneme) except -1 nogil:
        cdef uint64_t key = <uint64_t>slot << 32 | <uint64_t>(phoneme + 1)
        cdef Link* link = self.find(key)
        if link.key == 0:
            if 2 * (self.owner.size() - self.alphabet) > self.links.size():
                self.grow()
                link = self.find(key)
            link[0] = Link(key, self.new_slot(self.owner[slot], self.run[slot] + 1))
        return link.slot

    cdef int grow(self) except -1 nogil:
        cdef vector[Link] old
        cdef Link link
        old.swap(self.links)
        self.links.resize(2 * old.size())
        for link in old:
            if link.key:
                self.find(link.key)[0] = link
        return 0

    cdef int build_lattice(self, Py_ssize_t word) except -1 nogil:
        """Every arc on some complete alignment of the word. Returns its number of letters."""
        cdef int32_t first = self.letter_starts[word], sound = self.phoneme_starts[word]
        cdef int n = self.letter_starts[word + 1] - first
        cdef int m = self.phoneme_starts[word + 1] - sound
        cdef int i, j, end, least, cell
        cdef int32_t slot
        self.columns = m + 1
        self.cells = (n + 1) * self.columns
        self.arcs.clear()
        self.rows.assign(1, 0)
        for i in range(n):
            least = m - (n - i - 1) * self.width
            cell = i * self.columns
            for j in range(max(0, least - self.width), min(m, i * self.width) + 1):
                slot = self.letters[first + i]
                for end in range(j, min(m, j + self.width) + 1):
                    if end > j:
                        slot = self.child(slot, self.phonemes[sound + end - 1])
                    if end >= least:
                        self.arcs.push_back(Arc(cell + j, cell + self.columns + end, slot))
            self.rows.push_back(self.arcs.size())
        self.unchecked += self.arcs.size()
        if self.unchecked > ARCS_BETWEEN_SIGNAL_CHECKS:
            self.unchecked = 0
            with gil:
                PyErr_CheckSignals()
        return n

    cdef int expect(self, Py_ssize_t word, double* likelihood) except -1 nogil:
        """Add the word's expected counts, and its log-likelihood."""
        cdef int i, n = self.build_lattice(word)
        cdef size_t a
        cdef Arc arc
        cdef double flow, total, shrink = 1
        self.forward.assign(self.cells, 0)
        self.posterior.assign(self.cells, 0)
        self.scale.resize(n)
        # Each row is rescaled as it is read, or a long word would underflow.
        self.forward[0] = 1
        for i in range(n):
            self.scale[i] = shrink
            total = 0
            for a in range(self.rows[i], self.rows[i + 1]):
                arc = self.arcs[a]
                flow = self.forward[arc.source] * shrink * self.weight[arc.slot]
                self.forward[arc.target] += flow
                total += flow
            likelihood[0] += log(total)
            shrink = 1 / total
        self.posterior[self.cells - 1] = 1
        for i in reversed(range(n)):
            for a in range(self.rows[i], self.rows[i + 1]):
                arc = self.arcs[a]
                if self.posterior[arc.target] > FLOOR:
                    flow = self.forward[arc.source] * self.scale[i] * self.weight[arc.slot]
                    flow = flow / self.forward[arc.target] * self.posterior[arc.target]
                    self.posterior[arc.source] += flow
                    self.expected[arc.slot] += flow
        return 0

    cdef int maximise(self) except -1 nogil:
        cdef vector[double] totals
        cdef size_t slot
        totals.assign(self.alphabet, FLOOR)
        for slot in range(self.owner.size()):
            self.expected[slot] += self.given[slot]
            totals[self.owner[slot]] += self.expected[slot]
        for slot in range(self.owner.size()):
            self.weight[slot] = self.prior(self.run[slot]) * max(
                FLOOR, self.expected[slot] / totals[self.owner[slot]]
            )
            self.expected[slot] = 0
        return 0

    def observe(self, int32_t letter, run, double count):
        """Count a run of phonemes as given to a letter, in every step from now on."""
        cdef int32_t slot = letter
        for phoneme in run:
            slot = self.child(slot, phoneme)
        self.given[slot] += count

    def step(self):
        """Re-estimate the model once. Returns the log-likelihood that it had before."""
        cdef Py_ssize_t word
        cdef size_t slot
        cdef double likelihood = 0
        with nogil:
            for word in range(self.letter_starts.shape[0] - 1):
                self.expect(word, &likelihood)
            for slot in range(self.given.size()):
                likelihood += self.given[slot] * log(self.weight[slot])
            self.maximise()
        return likelihood

    def decode(self):
        """How many phonemes each letter takes. Among equals, earlier letters take more."""
        result = bytearray(self.letters.shape[0])
        cdef uint8_t[::1] taken = result
        cdef vector[int64_t] cost, best
        cdef vector[Arc] choice
        cdef Py_ssize_t word, a
        cdef int i, n, cell
        cdef Arc arc
        with nogil:
            for a in range(<Py_ssize_t>self.weight.size()):
                cost.push_back(llround(-GRAIN * log(self.weight[a])))
            for word in range(self.letter_starts.shape[0] - 1):
                n = self.build_lattice(word)
                cost.resize(self.weight.size())  # before the first step, slots are still new
                best.assign(self.cells, UNREACHED)
                best[self.cells - 1] = 0
                choice.resize(self.cells)
                for a in reversed(range(<Py_ssize_t>self.arcs.size())):
                    arc = self.arcs[a]
                    if best[arc.target] + cost[arc.slot] < best[arc.source]:
                        best[arc.source] = best[arc.target] + cost[arc.slot]
                        choice[arc.source] = arc
                cell = 0
                for i in range(n):
                    taken[self.letter_starts[word] + i] = self.run[choice[cell].slot]
                    cell = choice[cell].target
        return bytes(result)
