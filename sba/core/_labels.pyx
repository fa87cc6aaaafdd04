"""The table of the learned method's labels."""

cimport cython

from sba.core._index cimport Trie, child, mix


@cython.final
cdef class Labels:
    """Rows of (facets, output, the numbers that it adds to an answer), one for each label.

    `vowels` has a truth value for each symbol. Both must cover the index's text.
    """

    def __init__(self, Index index not None, rows, int facet_count, vowels):
        cdef Label label
        cdef int k
        cdef uint64_t token
        self.index, self.facet_count, self.vowels = index, facet_count, vowels
        for facets, output, tokens in rows:
            for k in range(FACETS):
                label.facets[k] = facets[k] if k < len(facets) else 0
                if label.facets[k] >= <uint32_t>facet_count:
                    raise ValueError("a label has a facet that the weights lack")
            label.output, label.factor, label.term = output, 1, 0
            for token in tokens:
                label.factor *= 0x9E3779B97F4A7C15ULL
                label.term = label.term * 0x9E3779B97F4A7C15ULL + mix(token + 1)
            self.rows.push_back(label)
        list_facets(self, &index.trie)

    @property
    def symbol_count(self):
        return self.vowels.size()


cdef list_facets(Labels labels, const Trie* trie):
    cdef vector[size_t] listed = vector[size_t](labels.facet_count)
    cdef size_t symbol
    cdef uint32_t node, variant, facet
    cdef int k
    labels.starts.push_back(0)
    for symbol in range(labels.vowels.size()):
        node = child(trie, 0, symbol)
        if node:
            for variant in range(trie.nodes[node].variants, trie.nodes[node + 1].variants):
                for k in range(FACETS):
                    facet = labels.rows[trie.links[variant].label].facets[k]
                    if facet and listed[facet] != symbol + 1:
                        listed[facet] = symbol + 1
                        labels.facets.push_back(facet)
        labels.starts.push_back(labels.facets.size())
