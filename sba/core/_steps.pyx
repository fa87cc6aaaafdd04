"""One step in taking a word apart, and the way from the boundaries of its parts to its own."""

cimport cython

import re


@cython.final
cdef class Rewrite:
    """A `sba.languages.parts.Rule`, as the splitter reads it."""

    def __cinit__(self, rule, str vowels not None):
        self.rule, self.vowels, self.fits, self.odds = rule, vowels, rule.fits or None, rule.odds
        pieces = rule.written.split("-")
        self.written, self.listed = "".join(pieces), rule.listed
        breaks = []
        for piece in pieces[:len(pieces) - 1]:
            breaks.append(len(piece) + (breaks[len(breaks) - 1] if breaks else 0))
        self.breaks = tuple(breaks)
        cdef Py_ssize_t most = min(len(self.written), len(self.listed))
        while self.same_end < most and (
            self.written.endswith(self.listed[len(self.listed) - self.same_end - 1:])
        ):
            self.same_end += 1
        while self.same_start < most and self.written.startswith(self.listed[:self.same_start + 1]):
            self.same_start += 1

    cdef bint suits(self, str stem) except -1:
        fits = self.fits
        if type(fits) is str:
            fits = self.fits = re.compile(fits).fullmatch
        return fits is None or fits(stem) is not None


@cython.final
cdef class Step:
    """One step, and through `inner` those that follow it."""

    cpdef tuple boundaries(self):
        """The whole word's boundaries, from the first division of each known part."""
        cdef tuple inner = self.rest_boundaries()
        cdef list found = self.breaks_beside(inner)
        cdef Py_ssize_t place
        if self.rewrite is None:
            found.extend(self.head_division)
        for place in inner:
            place = self.place_of(place)
            if place and place not in found:
                found.append(place)
        found.sort()
        return tuple(found)

    cdef tuple rest_boundaries(self):
        return self.rest_division if self.inner is None else self.inner.boundaries()

    cdef list breaks_beside(self, tuple inner):
        """A rule's break is left out if it would close a piece without a vowel: han-dl-ing."""
        cdef Py_ssize_t place, start = 0
        if self.rewrite is None:
            return [self.at]
        cdef list found = [self.at + place for place in self.rewrite.breaks]
        if not found or self.at == 0:
            return found
        for place in inner:
            if place <= self.at:
                start = place
        for letter in self.rest[start:self.at] + self.rewrite.written[:found[0] - self.at]:
            if letter in self.rewrite.vowels:
                return found
        return found[1:]

    cdef Py_ssize_t place_of(self, Py_ssize_t place) noexcept:
        """Where in the word a syllable starts that starts at this place of `rest`; 0: nowhere."""
        if self.rewrite is None:
            return self.at + place
        cdef Py_ssize_t listed = len(self.rewrite.listed)
        cdef Py_ssize_t growth = len(self.rewrite.written) - listed
        if place <= self.at and (listed or place < self.at):
            return place
        if place >= self.at + listed - self.rewrite.same_end:
            return place + growth if place else 0
        return place if growth == 0 or place < self.at + self.rewrite.same_start else 0
