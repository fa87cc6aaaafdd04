"""Counts the substrings of added and withdrawn sequences, in time that only their length sets."""

cimport cython
from cpython.mem cimport PyMem_Free, PyMem_Malloc
from libc.string cimport memcpy, memmove

from sba.core._index cimport BREAK, EDGE, MAX_POSITIONS


@cython.final
cdef class Changes:
    """Changes to the text of an index of some depth. Only a copy that nobody reads may change."""

    def __init__(self, int depth):
        self.depth = depth

    def __dealloc__(self):
        release(self.root)

    def __bool__(self):
        return self.root != NULL

    def copy(self):
        cdef Changes other = Changes(self.depth)
        other.root = self.root
        if self.root:
            self.root.owners += 1
        return other

    def count(
        self, const symbol_t[::1] symbols, const label_t[::1] labels, int added, int withdrawn
    ):
        """Count a sequence, edges included, so many more times as added and as withdrawn."""
        cdef Py_ssize_t start, stop, at, size = len(symbols)
        cdef Branch** branch
        cdef Twig* twig
        if size != len(labels) or not 3 <= size <= MAX_POSITIONS:
            raise ValueError("the symbols and labels do not form a sequence")
        for start in range(size):
            stop = min(size, start + self.depth) if start and self.depth else size
            branch = &self.root
            for at in range(start, stop):
                twig = writable_twig(branch, symbols[at], labels[at])
                twig.added += added
                twig.withdrawn += withdrawn
                if not twig.added and not twig.withdrawn:
                    cut_off(branch, twig)
                    break
                branch = &twig.longer

    def sequences(self, const symbol_t[::1] word=None):
        """(symbols, labels, times added, times withdrawn) of every sequence, or of one word's.

        A word is its symbols with both edges. Breaks among a sequence's symbols are overlooked.
        """
        cdef symbol_t symbols[MAX_POSITIONS]
        cdef label_t labels[MAX_POSITIONS]
        cdef list found = []
        cdef const symbol_t* wanted = NULL
        if word is not None:
            wanted = &word[0]
        gather(self.root, wanted, symbols, labels, 0, found)
        return found


cdef void release(Branch* branch) noexcept:
    cdef uint32_t k
    if branch:
        branch.owners -= 1
        if branch.owners == 0:
            for k in range(branch.size):
                release(twigs(branch)[k].longer)
            PyMem_Free(branch)


cdef Twig* writable_twig(Branch** owner, symbol_t symbol, label_t label) except NULL:
    """A twig of the owner's branch, which is first copied if it is shared or lacks the twig."""
    cdef Branch* old = owner[0]
    cdef Branch* new
    cdef uint32_t k, size = old.size if old else 0
    cdef uint32_t at = first_twig(old, symbol, label) if old else 0
    cdef bint lacks = at == size or twigs(old)[at].symbol != symbol or twigs(old)[at].label != label
    if not lacks and old.owners == 1:
        return twigs(old) + at
    new = <Branch*>PyMem_Malloc(sizeof(Branch) + (size + lacks) * sizeof(Twig))
    if new == NULL:
        raise MemoryError
    new[0] = Branch(1, size + lacks)
    if lacks:
        twigs(new)[at] = Twig(symbol, label, 0, 0, NULL)
    if old:
        memcpy(twigs(new), twigs(old), at * sizeof(Twig))
        memcpy(twigs(new) + at + lacks, twigs(old) + at, (size - at) * sizeof(Twig))
        if old.owners == 1:
            PyMem_Free(old)
        else:
            old.owners -= 1
            for k in range(new.size):
                if twigs(new)[k].longer:
                    twigs(new)[k].longer.owners += 1
    owner[0] = new
    return twigs(new) + at


cdef void cut_off(Branch** owner, Twig* twig) noexcept:
    """Remove a twig, with all that grows from it, from a branch that is not shared."""
    cdef Branch* branch = owner[0]
    release(twig.longer)
    branch.size -= 1
    memmove(twig, twig + 1, (twigs(branch) + branch.size - twig) * sizeof(Twig))
    if branch.size == 0:
        PyMem_Free(branch)
        owner[0] = NULL


cdef gather(
    const Branch* branch, const symbol_t* word, symbol_t* symbols, label_t* labels, int length,
    list found,
):
    """List the sequences that start with `length` symbols and labels, and go on as `word` does."""
    cdef uint32_t k
    cdef const Twig* twig
    cdef const symbol_t* rest
    cdef Py_ssize_t size = (length + 1) * sizeof(symbol_t)
    for k in range(branch.size if branch else 0):
        twig = twigs(branch) + k
        if length == 0 and twig.symbol != EDGE:
            break
        if word and twig.symbol != word[0] and twig.symbol != BREAK:
            continue
        symbols[length], labels[length] = twig.symbol, twig.label
        if length and twig.symbol == EDGE:
            found.append((
                memoryview((<char*>symbols)[:size]).cast("H"),
                memoryview((<char*>labels)[:size]).cast("H"),
                twig.added,
                twig.withdrawn,
            ))
        else:
            rest = word + (word != NULL and twig.symbol != BREAK)
            gather(twig.longer, rest, symbols, labels, length + 1, found)
