# One step in taking a word apart, and a rule as the splitter reads it.

cimport cython


@cython.final
cdef class Step:
    cdef readonly object rule  # None where a known word is taken off the front
    cdef readonly Py_ssize_t at  # where the rule's letters start, or else where `rest` does
    cdef readonly str head  # the known word at the front of a compound
    cdef readonly str rest
    cdef readonly Step inner  # None if `rest` is known
    cdef readonly double probability  # of this step and those that follow
    cdef Rewrite rewrite  # None with `rule`
    cdef tuple head_division, rest_division  # those of known words

    cpdef tuple boundaries(self)
    cdef Py_ssize_t place_of(self, Py_ssize_t place) noexcept
    cdef tuple rest_boundaries(self)
    cdef list breaks_beside(self, tuple inner)


@cython.final
cdef class Rewrite:
    cdef object rule
    cdef object fits  # tests a stem: None for any, and a pattern until it is first needed
    cdef str written, listed, vowels
    cdef tuple breaks  # the rule's own boundaries, counted from the start of `written`
    cdef Py_ssize_t same_start, same_end  # how many letters `written` and `listed` share there
    cdef double odds

    cdef bint suits(self, str stem) except -1
