"""Finds the likeliest distinct answers in a learned lattice."""

cimport cython
from libcpp.algorithm cimport sort

from sba.core._index cimport mix
from sba.core._labels cimport Label
from sba.core._states cimport Span, State

cdef enum:
    WIDTH = 200  # items a position, and more for each answer that is wanted
    MOST_ITEMS = 3000000  # of all positions together
    SWEEPS = 4

cdef double FIRST_RATIO = 2e-3  # of an item's probability to the best one's, to be kept
cdef double HASTY_RATIO = 3e-2
cdef double NARROW_RATIO = 1e-2


cdef inline bint is_likelier(const Item& a, const Item& b) noexcept nogil:
    if a.probability != b.probability:
        return a.probability > b.probability
    return a.parent < b.parent if a.parent != b.parent else a.state < b.state


@cython.final
cdef class Beam:
    def __init__(self, States lattice not None):
        self.lattice, self.scored = lattice, True
        self.seen.resize(lattice.labels.rows.size())

    cdef int search(self, int n) except -1 nogil:
        """Search more widely until the best answer is beyond doubt and there are `n`."""
        cdef double ratio = FIRST_RATIO / n / n, second
        cdef size_t width = min(WIDTH + 8 * n, MOST_ITEMS // self.lattice.size)
        cdef size_t k
        cdef int attempt
        cdef bint enough
        cdef bint is_narrow = self.narrow and n == 1
        if is_narrow:
            ratio, width = NARROW_RATIO, self.narrow
        for attempt in range(0 if self.scored else -1, 1 if is_narrow else SWEEPS):
            self.sweep(HASTY_RATIO if attempt < 0 else ratio, width)
            second = self.answers[1].probability if self.answers.size() > 1 else 0
            enough = self.answers.size() >= <size_t>n
            if not self.dropped or enough and (
                attempt > 0 or self.answers[0].probability - second > 1 - self.found
            ):
                break
            if attempt >= 0:
                ratio *= 0.05 if enough else 1e-4
        for k in range(self.answers.size()):
            self.answers[k].inherited = self.answers[k].probability
        return 0

    cdef int sweep(self, double ratio, size_t width) except -1 nogil:
        cdef size_t k, first = 0, stop
        cdef int position
        cdef const Span* single
        cdef double floor, best = 1
        self.items.clear()
        self.items.push_back(Item(0, 0, 0, -1, 1 / self.lattice.total, 1, 1))
        self.dropped = False
        for position in range(self.lattice.size):
            stop = self.items.size()
            single = &self.lattice.spans[self.lattice.singles[position]]
            # The best item has a child with at least an equal share of it.
            floor = best * min(ratio, 0.5 / (single.stop - single.first))
            for k in range(first, stop):
                self.extend(k, floor)
            if self.items.size() == stop:  # through rounding, under absurd weights
                self.items.push_back(Item(0, single.first, 0, first, 0, 0, 0))
            best, first = self.merge(stop, width), stop
        self.found, stop = 0, self.items.size()
        for k in range(first, stop):
            best = self.items[k].probability
            self.found += best
            self.items.push_back(Item(self.items[k].answer, 0, 0, k, 0, best, best))
        self.merge(stop, width)
        self.answers.assign(self.items.begin() + stop, self.items.end())
        sort(self.answers.begin(), self.answers.end(), is_likelier)
        return 0

    cdef int extend(self, int parent, double floor) except -1 nogil:
        """Try each label once, through the longest match that has it."""
        cdef Item item = self.items[parent]
        cdef const State* states = self.lattice.states.data()
        cdef const double* onward = self.lattice.onward.data() + item.counter
        cdef const Label* label
        cdef size_t counters = self.lattice.counters
        cdef int state = item.state, first, k
        cdef double probability, rest = item.probability
        self.visit += 1
        while True:
            first = states[state].children
            for k in range(first, first + states[state].child_count):
                if self.seen[states[k].label] == self.visit:
                    continue
                self.seen[states[k].label] = self.visit
                probability = item.inward * onward[k * counters]
                rest -= probability
                if probability > floor:
                    label = &self.lattice.labels.rows[states[k].label]
                    self.items.push_back(
                        Item(
                            item.answer * label.multiplier + label.term,
                            k,
                            self.lattice.moves[(label.output & 3) * counters + item.counter],
                            parent,
                            item.inward * self.lattice.weights[k],
                            probability,
                            probability,
                        )
                    )
                else:
                    self.dropped |= probability > 0
            state = states[state].suffix
            if state == 0:
                return 0
            if rest < floor:
                self.dropped = True
                return 0

    cdef double merge(self, size_t first, size_t width) except -1 nogil:
        """Add up the items from `first` on that are alike, and return the best's probability."""
        cdef size_t k, slot, slots = 8, stop = first
        cdef Item* items = self.items.data()
        cdef Item* twin = NULL
        cdef Item item
        cdef double best = 0
        while slots < 2 * (self.items.size() - first):
            slots *= 2
        self.slots.assign(slots, 0)
        for k in range(first, self.items.size()):
            item = items[k]
            slot = mix(item.answer + item.state) & (slots - 1)
            while self.slots[slot]:
                twin = items + self.slots[slot]
                if twin.answer == item.answer and (
                    twin.state == item.state and twin.counter == item.counter
                ):
                    break
                slot = (slot + 1) & (slots - 1)
            if self.slots[slot]:
                twin.inward += item.inward
                twin.probability += item.probability
                if item.inherited > twin.inherited:
                    twin.parent, twin.inherited = item.parent, item.inherited
            else:
                self.slots[slot], items[stop], twin = stop, item, items + stop
                stop += 1
            best = max(best, twin.probability)
        if stop > first + width:
            sort(self.items.begin() + first, self.items.begin() + stop, is_likelier)
            stop, self.dropped = first + width, True
        self.items.resize(stop)
        return best

    cdef void trace(self, int answer, label_t* labels) noexcept nogil:
        cdef int position, item = self.answers[answer].parent
        for position in range(self.lattice.size - 1, -1, -1):
            labels[position] = self.lattice.states[self.items[item].state].label
            item = self.items[item].parent
