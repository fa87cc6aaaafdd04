"""The table of the learned method's labels."""

cimport cython

from sba.core._changes cimport Branch, Changes, twigs
from sba.core._index cimport Trie, child, mix


@cython.final
cdef class Labels:
    """Rows of (factors, output, outline, the numbers that it adds to an answer), by label.

    `vowels` has a truth value for each symbol. Both must cover the index's text.
    """

    def __init__(self, Index index not None, rows, int factor_count, vowels):
        cdef Label label
        cdef int k
        cdef uint64_t token
        self.index, self.factor_count, self.vowels = index, factor_count, vowels
        for factors, output, label.outline, tokens in rows:
            for k in range(FACTORS):
                label.factors[k] = factors[k] if k < len(factors) else 0
                if label.factors[k] >= <uint32_t>factor_count:
                    raise ValueError("a label has a factor that the weights lack")
            label.output, label.multiplier, label.term = output, 1, 0
            for token in tokens:
                label.multiplier *= 0x9E3779B97F4A7C15ULL
                label.term = label.term * 0x9E3779B97F4A7C15ULL + mix(token + 1)
            self.rows.push_back(label)
        list_factors(self, &index.trie, index.changes)

    @property
    def symbol_count(self):
        return self.vowels.size()


cdef list_factors(Labels labels, const Trie* trie, Changes changes):
    cdef vector[size_t] listed = vector[size_t](labels.factor_count)
    cdef vector[uint32_t] taken
    cdef const Branch* added = NULL
    cdef size_t symbol
    cdef uint32_t node, variant, label, factor, twig = 0
    cdef int k
    if changes is not None:
        added = changes.root
    labels.starts.push_back(0)
    for symbol in range(labels.vowels.size()):
        taken.clear()
        if node := child(trie, 0, symbol):
            for variant in range(trie.nodes[node].variants, trie.nodes[node + 1].variants):
                taken.push_back(trie.links[variant].label)
        while added and twig < added.size and twigs(added)[twig].symbol == symbol:
            taken.push_back(twigs(added)[twig].label)
            twig += 1
        for label in taken:
            for k in range(FACTORS):
                factor = labels.rows[label].factors[k]
                if factor and listed[factor] != symbol + 1:
                    listed[factor] = symbol + 1
                    labels.factors.push_back(factor)
        labels.starts.push_back(labels.factors.size())
