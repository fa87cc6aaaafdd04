"""Builds the substring index and looks substrings up in it."""

from cpython.bytearray cimport PyByteArray_AS_STRING, PyByteArray_Resize
from cpython.exc cimport PyErr_CheckSignals
from libc.stdint cimport uint8_t
from libc.string cimport memset
from libcpp.algorithm cimport sort
from libcpp.pair cimport pair
from libcpp.vector cimport vector

from sba.errors import LexiconError
from sba.limits import MAX_INDEX_SUBSTRINGS

# The next symbol, the variant so far and the next label in one key; then a place in the text.
ctypedef pair[uint64_t, uint32_t] Occurrence

cdef uint32_t NODES_BETWEEN_SIGNALS = 4096

cdef enum:
    FEW_KEYS = 128  # up to here, a node's occurrences are sorted by counting
    FEW_OCCURRENCES = 12


cdef const void* address(buffer) except? NULL:
    cdef const unsigned char[::1] view = memoryview(buffer).cast("B")
    return &view[0] if view.shape[0] else NULL


cdef class Index:
    """Every substring of a text, with its labellings and their counts.

    `depth` limits the length of a substring and adds the links that the learned method needs.
    `derived` is the `arrays` of an index of the same text; both are then trusted.
    """

    def __init__(self, symbols, labels, int depth=0, derived=None):
        if derived is None:
            check_text(symbols, labels)
        self.trie.symbols = <const symbol_t*>address(symbols)
        self.trie.labels = <const label_t*>address(labels)
        self.trie.size = len(symbols)
        self.trie.depth = depth
        arrays = derived or Builder(self).build()
        self.arrays = {name: arrays[name] for name in ("nodes", "last", "variants", "links")}
        self.arrays.update(symbols=symbols, labels=labels)
        self.trie.nodes = <const Node*>address(arrays["nodes"])
        self.trie.last = <const symbol_t*>address(arrays["last"])
        self.trie.variants = <const Variant*>address(arrays["variants"])
        self.trie.links = <const Link*>address(arrays["links"])
        self.trie.node_count = len(arrays["nodes"]) // sizeof(Node) - 1
        self.trie.variant_count = len(arrays["variants"]) // sizeof(Variant)

    @property
    def depth(self):
        return self.trie.depth

    def changed(self, changes):
        """The same index, with other changes beside it."""
        cdef Index other = Index.__new__(Index)
        other.trie, other.arrays, other.changes = self.trie, self.arrays, changes
        return other

    def label_counts(self, symbol_t symbol):
        """How often the text gives a symbol each label."""
        cdef uint32_t k, node = child(&self.trie, 0, symbol)
        return {
            self.trie.labels[self.trie.variants[k].place]: self.trie.variants[k].count
            for k in range(self.trie.nodes[node].variants, self.trie.nodes[node + 1].variants)
        } if node else {}

    def copies(self, const symbol_t[::1] word):
        """Where the sequences of a word start and end, whatever breaks are among their symbols.

        A word is its symbols with both edges.
        """
        cdef list found = []
        find_copies(&self.trie, &word[0], 0, 0, 0, found)
        return found


cdef find_copies(
    const Trie* trie, const symbol_t* word, int taken, uint32_t node, int length, list found
):
    """Follow a word down the trie, and then read the sequences that start as it does."""
    cdef uint32_t longer, variant, first = trie.size, place, size, left = 0
    if trie.nodes[node].children != trie.nodes[node + 1].children:
        if longer := child(trie, node, word[taken]):
            find_copies(trie, word, taken + 1, longer, length + 1, found)
        if node and (longer := child(trie, node, BREAK)):
            find_copies(trie, word, taken, longer, length + 1, found)
        return
    for variant in range(trie.nodes[node].variants, trie.nodes[node + 1].variants):
        first = min(first, trie.variants[variant].place)
        left += trie.variants[variant].count
    place = first
    while left:
        size = sequence_length(trie.symbols + place)
        if not compare(trie.symbols + first, trie.symbols + place, length):
            left -= 1
            if spells(trie.symbols + place + 1, word + 1):
                found.append((place, place + size))
        place += size + 1


cdef bint spells(const symbol_t* symbols, const symbol_t* word) noexcept nogil:
    """Whether two sequences are the same up to their last edge, but for the first one's breaks."""
    while symbols[0] == BREAK or symbols[0] == word[0] != EDGE:
        word += symbols[0] != BREAK
        symbols += 1
    return symbols[0] == word[0]


def find_holder(
    const symbol_t[::1] text, const label_t[::1] text_labels, const symbol_t[::1] symbols,
    const label_t[::1] labels,
):
    """Where the first sequence of a text starts and ends that holds a labelled substring."""
    cdef Py_ssize_t place, start = 0, length = min(len(symbols), len(labels))
    for place in range(min(len(text), len(text_labels)) - length):
        if not (
            compare(&text[place], &symbols[0], length)
            or compare(&text_labels[place], &labels[0], length)
        ):
            return start, place + sequence_length(&text[place])
        if text[place] == END:
            start = place + 1
    return None


def check_text(
    const symbol_t[::1] symbols, const label_t[::1] labels, int symbol_count=UNKNOWN,
    int label_count=END,
):
    """Refuse what is not a text of so many symbols and labels. Later loops check no bounds."""
    cdef Py_ssize_t place, start = 0, size = symbols.shape[0]
    cdef bint at_edge
    if size == 0 or size != labels.shape[0] or symbols[size - 1] != END:
        raise ValueError("the symbols and labels do not form a text")
    if size > MAX_INDEX_SUBSTRINGS:
        refuse_size()
    for place in range(size):
        if symbols[place] == END:
            if not 3 <= place - start <= MAX_POSITIONS:
                raise ValueError(f"a sequence of the text has {place - start} positions")
            start = place + 1
            continue
        at_edge = (place == start) | (symbols[place + 1] == END)
        if ((symbols[place] == EDGE) != at_edge) | ((labels[place] == EDGE) != at_edge):
            raise ValueError("a sequence of the text has a misplaced marker")
        if symbols[place] >= symbol_count or labels[place] >= label_count:
            raise ValueError("the text has a symbol or a label that its tables lack")


cdef refuse_size():
    raise LexiconError(
        f"the lexicon is too large: it has over {MAX_INDEX_SUBSTRINGS:,} distinct substrings"
    )


cdef class Builder:
    """Grows the trie by one length at a time, sorting each node's occurrences into children."""

    cdef Trie text
    cdef dict arrays
    cdef Node* nodes
    cdef symbol_t* last
    cdef Variant* variants
    cdef Link* links
    cdef uint32_t node_count, variant_count
    cdef vector[uint32_t] places  # of the occurrences still growing, by node and variant
    cdef size_t taken, kept  # how far `places` is read, and rewritten for the next length
    cdef vector[uint16_t] ranks, next_ranks  # by place: the rank of the variant starting there
    cdef vector[Occurrence] occurrences, spare
    cdef vector[uint8_t] slots
    cdef bint too_varied

    def __init__(self, Index index):
        self.text = index.trie
        self.arrays = {name: bytearray() for name in ("nodes", "last", "variants", "links")}

    cdef dict build(self):
        cdef uint32_t place, node = 0, start = 0, stop = 1
        cdef int length = 0
        self.places.resize(self.text.size)
        for place in range(self.text.size):
            self.places[place] = place
        if self.text.depth:
            self.ranks.resize(self.text.size + 1)
            self.next_ranks.resize(self.text.size + 1)
        self.node_count = self.variant_count = 1
        self.reserve(0)
        self.nodes[0] = Node(0, 1, 0)
        self.last[0] = END
        self.variants[0] = Variant(self.text.size, 0)
        if self.text.depth:
            self.links[0] = Link(0, 0, EDGE)
        while start < stop:
            self.reserve(self.places.size())
            self.nodes[stop] = Node(0, 0, self.variant_count)
            self.taken = self.kept = 0
            while start < stop:
                with nogil:
                    for node in range(start, min(stop, start + NODES_BETWEEN_SIGNALS)):
                        self.branch(node, length)
                start = node + 1
                PyErr_CheckSignals()
            if self.variant_count > MAX_INDEX_SUBSTRINGS:
                refuse_size()
            if self.too_varied:
                raise LexiconError("one substring of the lexicon has over 65,536 labellings")
            self.places.resize(self.kept)
            self.release_scratch()
            self.ranks.swap(self.next_ranks)
            stop = self.node_count
            length += 1
        self.reserve(0)
        self.nodes[self.node_count] = Node(0, self.node_count, self.variant_count)
        return self.arrays

    cdef release_scratch(self):
        """The shortest substrings have the most occurrences, and the longest the most nodes."""
        cdef vector[Occurrence] none, no_spare
        self.occurrences.swap(none)
        self.spare.swap(no_spare)

    cdef void* resized(self, str name, size_t size) except NULL:
        PyByteArray_Resize(self.arrays[name], size)
        return PyByteArray_AS_STRING(self.arrays[name])

    cdef reserve(self, size_t more):
        cdef size_t nodes = self.node_count + more, variants = self.variant_count + more
        self.nodes = <Node*>self.resized("nodes", (nodes + 1) * sizeof(Node))
        self.last = <symbol_t*>self.resized("last", nodes * sizeof(symbol_t))
        self.variants = <Variant*>self.resized("variants", variants * sizeof(Variant))
        if self.text.depth:
            self.links = <Link*>self.resized("links", variants * sizeof(Link))

    cdef int branch(self, uint32_t node, int length) except -1 nogil:
        """Append the children of a node of the given length, with their variants."""
        cdef uint32_t first = self.nodes[node].variants, place, _k
        cdef uint64_t rank, symbol
        self.nodes[node].children = self.node_count
        if self.text.depth and length == self.text.depth:
            return 0
        self.occurrences.clear()
        for rank in range(self.nodes[node + 1].variants - first):
            for _k in range(self.variants[first + rank].count):
                place = self.places[self.taken]
                self.taken += 1
                symbol = self.text.symbols[place + length]
                if symbol != END:
                    self.occurrences.push_back(
                        Occurrence(
                            symbol << 48 | rank << 16 | self.text.labels[place + length], place
                        )
                    )
        if self.text.depth or self.occurrences.size() > 1:
            if self.occurrences.size() <= FEW_OCCURRENCES or not self.sort_by_counting():
                sort(self.occurrences.begin(), self.occurrences.end())
            self.append_children(node)
        return 0

    cdef int sort_by_counting(self) except -1 nogil:
        """Sort the occurrences, if they have few keys. Those of one key come in order already."""
        cdef Occurrence keys[FEW_KEYS]  # each with its slot
        cdef uint64_t held[2 * FEW_KEYS]
        cdef uint32_t counts[2 * FEW_KEYS]
        cdef size_t k, size = self.occurrences.size(), distinct = 0
        cdef uint32_t count, start = 0
        cdef uint64_t key
        cdef uint8_t slot
        memset(counts, 0, sizeof(counts))
        self.slots.resize(size)
        for k in range(size):
            key = self.occurrences[k].first
            slot = mix(key)
            while counts[slot] and held[slot] != key:
                slot += 1
            if not counts[slot]:
                if distinct == FEW_KEYS:
                    return False
                held[slot], keys[distinct] = key, Occurrence(key, slot)
                distinct += 1
            counts[slot] += 1
            self.slots[k] = slot
        sort(&keys[0], &keys[0] + distinct)
        for k in range(distinct):
            count, counts[keys[k].second] = counts[keys[k].second], start
            start += count
        self.spare.resize(size)
        for k in range(size):
            self.spare[counts[self.slots[k]]] = self.occurrences[k]
            counts[self.slots[k]] += 1
        self.occurrences.swap(self.spare)
        return True

    cdef void append_children(self, uint32_t node) noexcept nogil:
        cdef uint64_t key, previous = <uint64_t>END << 48
        cdef uint32_t place, rank
        cdef size_t k
        for k in range(self.occurrences.size()):
            key, place = self.occurrences[k].first, self.occurrences[k].second
            if key >> 48 != previous >> 48:
                if key >> 48 < MASKED:
                    self.nodes[node].mask |= 1U << (key >> 48)
                self.nodes[self.node_count] = Node(0, 0, self.variant_count)
                self.last[self.node_count] = key >> 48
                self.node_count += 1
            if key != previous:
                self.variants[self.variant_count] = Variant(0, place)
                if self.text.depth:
                    self.links[self.variant_count] = Link(
                        <uint16_t>(key >> 16), self.ranks[place + 1], <label_t>key
                    )
                self.variant_count += 1
            previous = key
            self.variants[self.variant_count - 1].count += 1
            self.places[self.kept] = place
            self.kept += 1
            if self.text.depth:
                rank = self.variant_count - 1 - self.nodes[self.node_count - 1].variants
                self.too_varied |= rank > 0xFFFF
                self.next_ranks[place] = rank


cdef void match(
    const Trie* trie, const symbol_t* sequence, int size, uint32_t* cells, int* longest
) noexcept nogil:
    # All starts advance together, so that their cache misses overlap.
    cdef int growing[MAX_POSITIONS]
    cdef int start, k, count = size, kept, length = 0, stride = size + 1
    cdef uint32_t node
    cdef const symbol_t* text
    for start in range(size):
        growing[start] = start
        cells[start * stride] = 0
    while count:
        kept = 0
        for k in range(count):
            start = growing[k]
            node = cells[start * stride + length]
            if length:
                prefetch(trie.variants + trie.nodes[node].variants)
            longest[start] = length
            if start + length == size:
                continue
            node = child(trie, node, sequence[start + length])
            prefetch(trie.nodes + node)
            cells[start * stride + length + 1] = node
            growing[kept] = start
            kept += node != 0
        count = kept
        length += 1
    if trie.depth:
        return
    for start in range(size):
        length = longest[start]
        node = cells[start * stride + length]
        if trie.nodes[node].children != trie.nodes[node + 1].children:
            continue
        text = trie.symbols + trie.variants[trie.nodes[node].variants].place
        while start + length < size and text[length] == sequence[start + length]:
            length += 1
            cells[start * stride + length] = node
        longest[start] = length
