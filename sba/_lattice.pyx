"""Matches an input against the index, and keeps the arcs that lie on shortest paths."""

cimport cython
from libc.string cimport memcpy
from libcpp.algorithm cimport sort

from sba.core._index cimport (
    EDGE, END, FIRST_FREE, JUNCTURE, Variant, compare, match, sequence_length
)

cdef enum:
    BRIDGE_COST = 1024  # more than all the arcs of any path, so the fewest bridges come first
    FAR = 1 << 28
    NARROW_TRIES = 3

cdef extern from *:
    """
    struct SuffixOrder {
        const uint16_t* text;
        bool operator()(uint32_t a, uint32_t b) const {
            while (text[a] == text[b] && text[a] != 0xFFFF) { a++; b++; }
            return text[a] < text[b];
        }
    };
    """
    cdef cppclass SuffixOrder:
        const symbol_t* text


cdef class Occurrences:
    """Where each substring occurs, which partial matching needs and the index does not say."""

    def __init__(self, Index index not None):
        cdef SuffixOrder order
        cdef uint32_t place
        self.index = index
        order.text = index.trie.symbols
        for place in range(index.trie.size):
            self.places.push_back(place)
        with nogil:
            sort(self.places.begin(), self.places.end(), order)


cdef inline bint slides_into(
    const symbol_t* text, uint32_t place, int start, int size
) noexcept nogil:
    """Whether input and entry meet like this while the shorter stays within the longer."""
    cdef int before = 0, after = sequence_length(text + place)
    while before < <int>place and text[place - before - 1] != END:
        before += 1
    return (before - start) * (after - (size - start)) >= 0


cdef size_t first_occurrence(
    const Trie* trie, const uint32_t* places, const symbol_t* substring, int length
) noexcept nogil:
    cdef size_t low = 0, high = trie.size, middle
    while low < high:
        middle = (low + high) // 2
        if compare(trie.symbols + places[middle], substring, length) < 0:
            low = middle + 1
        else:
            high = middle
    return low


cdef inline bint starts_earlier(const Arc& a, const Arc& b) noexcept nogil:
    return a.start < b.start


cdef inline int cost(const Arc* arc) noexcept nogil:
    return 1 if arc.labels else BRIDGE_COST + 1


@cython.final
cdef class Lattice:
    def __init__(self, Index index not None, Occurrences occurrences=None):
        self.view = View(index)
        self.trie = &index.trie
        self.occurrences = occurrences

    cdef int leave_out(self, const symbol_t* symbols, const label_t* labels) except -1 nogil:
        cdef int size = sequence_length(symbols)
        cdef size_t offset = self.owned_cells.size()
        self.owned.push_back(Owned(symbols, labels, size, offset))
        self.owned_cells.resize(offset + size * (size + 1))
        match(self.trie, symbols, size, &self.owned_cells[offset], self.longest)
        return 0

    cdef void restore(self) noexcept nogil:
        self.owned.clear()
        self.owned_cells.clear()

    cdef int build(self, const symbol_t* sequence, int size) except -1 nogil:
        # Labels aside, `before` and `after` are the fewest arcs to a position and from it.
        # They bound every path, so most substrings' variants are never read.
        cdef int before[MAX_POSITIONS]
        cdef int after[MAX_POSITIONS]
        cdef int start, end, steps, reached = 0
        cdef const Owned* own = NULL
        self.sequence, self.size = sequence, size
        if self.cells.size() < <size_t>(size * (size + 1)):
            self.cells.resize(size * (size + 1))
        if not self.owned.empty():
            own = &self.owned[self.owned.size() - 1]
        if own and own.size == size and not compare(own.symbols, sequence, size):
            # The usual leave-one-out: `leave_out` has just matched the same symbols.
            memcpy(self.cells.data(), &self.owned_cells[own.cells], 4 * size * (size + 1))
        else:
            self.trie = self.view.match(sequence, size, self.cells.data(), self.longest)
        if own:
            self.shorten_matches()
        before[0] = after[size - 1] = 0
        for start in range(size - 2, -1, -1):
            end = start + self.longest[start] - 1
            after[start] = after[end] + 1 if end > start else FAR
        if after[0] < FAR:
            for start in range(size - 1):
                while reached < start + self.longest[start] - 1:
                    reached += 1
                    before[reached] = before[start] + 1
            for steps in range(after[0], after[0] + NARROW_TRIES):
                self.clear()
                for start in range(size - 1):
                    end = start + self.longest[start] - 1
                    while end > start and before[start] + 1 + after[end] <= steps:
                        self.add_span(start, end)
                        end -= 1
                if self.measure() <= steps:
                    return self.keep_shortest()
        self.add_all()
        if self.measure() >= FAR:
            self.add_bridges()
            self.measure()
        return self.keep_shortest()

    cdef Py_ssize_t count_arcs(self) except -1 nogil:
        self.add_all()
        return self.arcs.size()

    cdef void shorten_matches(self) noexcept nogil:
        """End each match where only the sequences left out still hold it."""
        cdef int start, other, length = 0
        cdef uint32_t node, variant
        cdef long long count
        cdef size_t k
        cdef const Owned* own
        for start in range(self.size):
            length = min(max(length - 1, 0), self.longest[start])
            while length < self.longest[start]:
                node = self.cells[start * (self.size + 1) + length + 1]
                count = 0
                for variant in range(
                    self.trie.nodes[node].variants, self.trie.nodes[node + 1].variants
                ):
                    count += self.trie.variants[variant].count
                for k in range(self.owned.size()):
                    own = &self.owned[k]
                    for other in range(own.size - length):
                        count -= (
                            self.owned_cells[own.cells + other * (own.size + 1) + length + 1]
                            == node
                        )
                if count <= 0:
                    break
                length += 1
            self.longest[start] = length

    cdef void clear(self) noexcept nogil:
        cdef int position
        self.arcs.clear()
        self.junctions.clear()
        for position in range(self.size):
            self.heads[position] = -1

    cdef int junction(self, int position, label_t label) except -1 nogil:
        """The number of a junction, which is made if need be."""
        cdef int found = self.heads[position]
        while found >= 0:
            if self.junctions[found].label == label:
                return found
            found = self.junctions[found].sibling
        self.junctions.push_back(Junction(position, label, self.heads[position], FAR, 0, 0, 0, 0))
        self.heads[position] = self.junctions.size() - 1
        return self.heads[position]

    cdef int add_span(self, int start, int end) except -1 nogil:
        cdef int length = end - start + 1
        cdef uint32_t node = self.cells[start * (self.size + 1) + length]
        cdef uint32_t first = self.trie.nodes[node].variants, k, frequency
        cdef bint recounted = self.occurrences is not None or not self.owned.empty()
        cdef const label_t* labels
        if self.junctions.empty():
            self.junction(0, EDGE)
            self.junction(self.size - 1, EDGE)
        if recounted:
            self.count_span(start, length)
        for k in range(self.trie.nodes[node + 1].variants - first):
            frequency = self.counts[k] if recounted else self.trie.variants[first + k].count
            if frequency:
                labels = self.trie.labels + self.trie.variants[first + k].place
                self.arcs.push_back(
                    Arc(
                        start,
                        end,
                        self.junction(start, labels[0]),
                        self.junction(end, labels[length - 1]),
                        frequency,
                        labels,
                    )
                )
        return 0

    cdef int count_span(self, int start, int length) except -1 nogil:
        """Fill `counts` with the occurrences of each variant that this input may use."""
        cdef const Trie* trie = self.trie
        cdef uint32_t node = self.cells[start * (self.size + 1) + length], place
        cdef const Variant* variants = trie.variants + trie.nodes[node].variants
        cdef int k, other, count = trie.nodes[node + 1].variants - trie.nodes[node].variants
        cdef bint partial = self.occurrences is not None
        cdef size_t at, total = 0
        cdef const Owned* own
        self.counts.resize(count)
        for k in range(count):
            self.counts[k] = 0 if partial else variants[k].count
            total += variants[k].count
        if partial:
            at = first_occurrence(
                trie, self.occurrences.places.data(), self.sequence + start, length
            )
            for at in range(at, at + total):
                place = self.occurrences.places[at]
                if slides_into(trie.symbols, place, start, self.size):
                    for k in range(count):
                        if not compare(
                            trie.labels + variants[k].place, trie.labels + place, length
                        ):
                            self.counts[k] += 1
                            break
        for at in range(self.owned.size()):
            own = &self.owned[at]
            for other in range(own.size - length + 1):
                if self.owned_cells[own.cells + other * (own.size + 1) + length] != node:
                    continue
                if partial and not slides_into(own.symbols, other, start, self.size):
                    continue
                for k in range(count):
                    if not compare(trie.labels + variants[k].place, own.labels + other, length):
                        self.counts[k] -= self.counts[k] > 0
                        break
        return 0

    cdef int add_all(self) except -1 nogil:
        cdef int start, end
        self.clear()
        self.junction(0, EDGE)
        self.junction(self.size - 1, EDGE)
        for start in range(self.size - 1):
            for end in range(start + 1, start + self.longest[start]):
                self.add_span(start, end)
        return 0

    cdef int add_bridges(self) except -1 nogil:
        """Join every two junctions at neighbouring positions by an arc of frequency 1."""
        cdef int position, source, target
        for position in range(1, self.size):
            if self.heads[position] < 0:
                self.junction(position, self.usual_label(position))
            source = self.heads[position - 1]
            while source >= 0:
                target = self.heads[position]
                while target >= 0:
                    self.arcs.push_back(Arc(position - 1, position, source, target, 1, NULL))
                    target = self.junctions[target].sibling
                source = self.junctions[source].sibling
        sort(self.arcs.begin(), self.arcs.end(), starts_earlier)
        return 0

    cdef label_t usual_label(self, int position) except 0xFFFF nogil:
        """The commonest label of a symbol that no arc starts or ends on."""
        cdef symbol_t symbol = self.sequence[position]
        cdef label_t label, best = symbol if symbol < FIRST_FREE else FIRST_FREE
        cdef uint32_t first, most = 0
        cdef size_t k
        if self.longest[position] == 0 or symbol == JUNCTURE:
            return best
        self.count_span(position, 1)
        first = self.trie.nodes[self.cells[position * (self.size + 1) + 1]].variants
        for k in range(self.counts.size()):
            label = self.trie.labels[self.trie.variants[first + k].place]
            if self.counts[k] > most or (
                self.counts[k] == most > 0 and self.label_keys[label] > self.label_keys[best]
            ):
                best, most = label, self.counts[k]
        return best

    cdef int measure(self) noexcept nogil:
        """Find each junction's distance to the end, and return the start's."""
        cdef Py_ssize_t k
        cdef const Arc* arc
        cdef Junction* source
        cdef const Junction* target
        cdef int distance
        if self.junctions.empty():
            return FAR
        for k in range(<Py_ssize_t>self.junctions.size()):
            self.junctions[k].distance = FAR
        self.junctions[1].distance, self.junctions[1].onward = 0, 1
        for k in range(<Py_ssize_t>self.arcs.size() - 1, -1, -1):
            arc = &self.arcs[k]
            source, target = &self.junctions[arc.source], &self.junctions[arc.target]
            distance = target.distance + cost(arc)
            if distance < source.distance:
                source.distance, source.onward = distance, target.onward
            elif distance == source.distance:
                source.onward += target.onward
        return self.junctions[0].distance

    cdef int keep_shortest(self) except -1 nogil:
        cdef size_t k
        cdef int position, number, count = 0
        cdef const Arc* arc
        cdef Junction* source
        cdef Junction* target
        self.bridges = self.junctions[0].distance // BRIDGE_COST
        self.steps = self.junctions[0].distance % BRIDGE_COST
        self.junctions[0].inward = 1
        for k in range(self.arcs.size()):
            arc = &self.arcs[k]
            source, target = &self.junctions[arc.source], &self.junctions[arc.target]
            if source.inward > 0 and source.distance == target.distance + cost(arc):
                target.inward += source.inward
                source.stop += 1
                self.arcs[count] = arc[0]
                count += 1
        self.kept.resize(count)
        self.arcs.resize(count)
        count = 0
        for position in range(self.size):
            number = self.heads[position]
            while number >= 0:
                source = &self.junctions[number]
                source.first = count
                count += source.stop
                source.stop = source.first
                number = source.sibling
        for k in range(self.arcs.size()):
            source = &self.junctions[self.arcs[k].source]
            self.kept[source.stop] = self.arcs[k]
            source.stop += 1
        return 0
