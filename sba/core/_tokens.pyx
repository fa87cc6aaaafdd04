"""Puts the readings of a token's words together."""

cimport cython

from sba.core._record cimport record

cdef enum:
    MOST_VARIED = 8  # words of one token that give it alternatives


@cython.final
cdef class Assembler:
    """`token` and `reading` are the named tuples to answer in.

    `listed(word)` gives the readings of a word that needs no thought. `is_homograph(word)` tells
    whether its other readings stay on offer when a language has chosen one.
    """

    cdef object token, reading, listed, is_homograph

    def __cinit__(self, token, reading, listed, is_homograph):
        self.token, self.reading = token, reading
        self.listed, self.is_homograph = listed, is_homograph
        if not (issubclass(token, tuple) and issubclass(reading, tuple)):
            raise TypeError("answers are named tuples")

    def listed_tokens(self, str text not None, list spans not None, bint with_parts):
        """The token of each span whose words are all listed, and `None` for any other."""
        cdef list found = []
        for start, end, parts in spans:
            written = text[start:end]
            token = None
            if parts is None:
                if readings := self.listed(written):
                    phonemes, syllables = (<list?>readings).pop(0)
                    share = 1.0 / (len(readings) + 1)
                    token = record(self.token, (
                        written, start, end, written, phonemes, syllables, "lexicon", share,
                        readings,
                    ))
            elif with_parts:
                token = self.of_parts(written, start, end, parts)
            found.append(token)
        return found

    cdef object of_parts(self, written, start, end, list parts):
        cdef list words = [], readings
        cdef double probability = 1
        cdef str shown
        for shown, word, chosen, change in parts:
            bare = shown.rstrip(" ")
            if change is not None or bare.lower() != word:
                return None
            readings = self.listed(bare, shown[len(bare):])
            if readings is None:
                return None
            if chosen is None:
                probability /= len(readings)
            else:
                wanted = list(chosen)
                first = [own for own in readings if own[0] == wanted]
                if not first:
                    return None
                others = [own for own in readings if own[0] != wanted]
                readings = first + others if others and self.is_homograph(word) else first
            words.append(readings)
        return self.assemble(written, start, end, words, "lexicon", probability)

    cpdef object assemble(self, written, start, end, list words, source, probability):
        """A token, given each of its words' readings with the chosen one first."""
        cdef Py_ssize_t at
        cdef list firsts = [own[0] for own in words], alternatives = []
        phonemes, syllables = self.joined(firsts)
        for at in range(min(len(words), <Py_ssize_t>MOST_VARIED)):
            for other in words[at][1:]:
                alternatives.append(self.joined([*firsts[:at], other, *firsts[at + 1:]]))
        spoken = "".join([own[0] for own in syllables])
        return record(self.token, (
            written, start, end, spoken, phonemes, syllables, source, probability, alternatives
        ))

    cdef object joined(self, list readings):
        if len(readings) == 1:
            return readings[0]
        cdef list phonemes = [], syllables = []
        for reading in readings:
            phonemes += reading[0]
            syllables += reading[1]
        return record(self.reading, (phonemes, syllables))
