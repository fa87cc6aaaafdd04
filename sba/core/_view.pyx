"""Matches an input against an index and its changes together."""

cimport cython
from libc.string cimport memcpy

from sba.core._changes cimport Changes, Twig, first_twig, twigs
from sba.core._index cimport EDGE, END, compare
from sba.core._index cimport match as match_in


@cython.final
cdef class View:
    def __init__(self, Index index not None):
        self.index = index
        if index.changes is not None:
            self.changes = (<Changes?>index.changes).root

    cdef const Trie* match(
        self, const symbol_t* sequence, int size, uint32_t* cells, int* longest
    ) except NULL nogil:
        cdef const Trie* whole = &self.index.trie
        cdef int start, length, most
        cdef uint32_t* row
        match_in(whole, sequence, size, cells, longest)
        if not self.changes:
            return whole
        # Node 0 is the empty string, with one variant. A last node ends the range of variants.
        self.nodes.assign(2, Node(0, 0, 0))
        self.nodes[1].variants = 1
        self.variants.assign(1, Variant(0, 0))
        self.links.assign(1, Link(0, 0, EDGE))
        self.origins.assign(1, Origin(0, self.changes))
        self.first_ranks.assign(1, 0)
        self.ranks.assign(1, 0)
        self.labels.clear()
        # From the right, so that each substring's suffix is there before it.
        for start in range(size - 1, -1, -1):
            row = cells + start * (size + 1)
            most = min(size - start, whole.depth) if whole.depth else size - start
            length = 0
            while length < most:
                row[length + 1] = self.merge(
                    row[length + 1] if length < longest[start] else 0,
                    sequence[start + length],
                    length + 1,
                    most,
                    row[size + 1 + length] if length else 0,
                )
                if not row[length + 1]:
                    break
                length += 1
            longest[start] = length
        self.trie.nodes, self.trie.variants = self.nodes.data(), self.variants.data()
        self.trie.links, self.trie.labels = self.links.data(), self.labels.data()
        return &self.trie

    cdef int merge(
        self, uint32_t known, symbol_t symbol, int length, int room, uint32_t suffixes
    ) except -1 nogil:
        """Append the node that is one symbol longer than the last, and return it; 0 if it is empty.

        `known` is the substring's node in the index, or 0, and `suffixes` the node here of the
        substring without its first symbol. `room` is the most that it can grow to.
        """
        cdef const Trie* whole = &self.index.trie
        cdef uint32_t node = self.nodes.size() - 1, shorter = node - 1 if length > 1 else 0
        cdef const Variant* variants = whole.variants + whole.nodes[known].variants
        cdef const Link* links = NULL
        cdef int k = 0, count = whole.nodes[known + 1].variants - whole.nodes[known].variants
        cdef size_t prefix, first = self.variants.size(), first_sibling, ranks = self.ranks.size()
        cdef const Twig* twig
        cdef const Twig* stop
        cdef Origin before, origin
        cdef Link link = Link(0, 0, 0)
        cdef uint32_t trained, added, place
        cdef int order
        cdef label_t old, new
        if whole.depth:
            links = whole.links + whole.nodes[known].variants
        if not known:
            count = 0
        self.ranks.resize(ranks + count)
        for prefix in range(self.nodes[shorter].variants, self.nodes[shorter + 1].variants):
            # Both sources list a prefix's labellings by their last label.
            before, first_sibling = self.origins[prefix], self.variants.size()
            link.prefix = prefix - self.nodes[shorter].variants
            twig = stop = NULL
            if before.longer:
                twig = twigs(before.longer) + first_twig(before.longer, symbol, 0)
                stop = twigs(before.longer) + before.longer.size
            while True:
                old = new = END
                while k < count and before.rank >= 0:
                    order = links[k].prefix - before.rank if links else compare(
                        whole.labels + variants[k].place,
                        self.labels.data() + self.variants[prefix].place,
                        length - 1,
                    )
                    if order == 0:
                        old = links[k].label if links else whole.labels[
                            variants[k].place + length - 1
                        ]
                    if order >= 0:
                        break
                    k += 1  # its prefix is withdrawn, and so is it
                if twig != stop and twig.symbol == symbol:
                    new = twig.label
                link.label = min(old, new)
                if link.label == END:
                    break
                origin, trained, added = Origin(-1, NULL), 0, 0
                if link.label == old:
                    origin.rank, trained = k, variants[k].count
                    self.ranks[ranks + k] = self.variants.size() - first
                    k += 1
                if link.label == new:
                    origin.longer, added = twig.longer, twig.added
                    trained -= twig.withdrawn
                    twig += 1
                if trained + added == 0:
                    continue
                if not whole.depth:
                    place = self.place_labels(
                        prefix, link.label, length, room, self.variants.size() == first_sibling
                    )
                else:
                    place = 0 if trained else whole.size
                    if length > 1 and origin.rank >= 0:
                        link.suffix = self.ranks[
                            self.first_ranks[suffixes] + links[origin.rank].suffix
                        ]
                    elif length > 1:
                        link.suffix = self.find_rank(
                            suffixes, self.links[prefix].suffix, link.label
                        )
                    self.links.push_back(link)
                self.variants.push_back(Variant(trained + added, place))
                self.origins.push_back(origin)
        if self.variants.size() == first:
            return 0
        self.first_ranks.push_back(ranks)
        self.nodes.push_back(Node(0, 0, self.variants.size()))
        return node

    cdef uint32_t place_labels(
        self, size_t prefix, label_t label, int length, int room, bint is_first
    ) except? 0 nogil:
        """Write a variant's labels. The first to extend a prefix goes on where that ends."""
        cdef size_t place = self.variants[prefix].place
        if length == 1 or not is_first:
            place = self.labels.size()
            self.labels.resize(place + room)
            memcpy(
                &self.labels[place],
                &self.labels[self.variants[prefix].place],
                (length - 1) * sizeof(label_t),
            )
        self.labels[place + length - 1] = label
        return place

    cdef uint16_t find_rank(self, uint32_t node, uint16_t prefix, label_t label) noexcept nogil:
        """The rank of a variant that a node has."""
        cdef const Link* links = self.links.data() + self.nodes[node].variants
        cdef uint32_t low = 0, middle
        cdef uint32_t high = self.nodes[node + 1].variants - self.nodes[node].variants - 1
        while low < high:
            middle = (low + high) // 2
            if links[middle].prefix < prefix or (
                links[middle].prefix == prefix and links[middle].label < label
            ):
                low = middle + 1
            else:
                high = middle
        return low
