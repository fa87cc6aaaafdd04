"""Finds the likeliest way in which a word is made of the words of a table.

A word is taken apart step by step. A step undoes a rule, such as an ending, or takes a known word
off the front. What is left must be known, or be taken apart in its turn. The log odds of a step
are the sum of those of its two sides, and the probabilities of the steps are multiplied. The
search reads UTF-8, as the table does.
"""

cimport cython
from libc.math cimport exp
from libc.stdint cimport uint8_t
from libc.string cimport memcpy
from libcpp.string cimport string
from libcpp.vector cimport vector

from sba.core._rows cimport NEWLINE, Rows, read_boundaries
from sba.core._steps cimport Rewrite, Step

cdef extern from "Python.h":
    str PyUnicode_DecodeUTF8(const char* text, Py_ssize_t size, const char* errors)

cdef enum:  # the places in a word's odds, as in sba.languages.parts.Odds
    BEFORE_ENDING, AFTER_PREFIX, FIRST, LAST, ROLES

cdef enum:  # the roots of the trie of the rules' letters; node 0 is none
    STARTS = 1, INSIDES = 2, ENDS = 3

cdef enum:
    UNKNOWN = -1  # in place of the offset of a word's row
    ADDED = -2
    SHORTEST_STEM = 2
    SHORTEST_IN_COMPOUND = 3
    LONGEST = 96
    MOST_STEPS = 4

# A listed word's odds are a byte for each role, which stands for UNIT * (byte - ZERO).
ZERO, UNIT = 80, 0.25

cdef double GUESSED_ODDS = -0.5  # for a word that no dictionary has divided
cdef double ADDED_ODDS = 4  # the least for a user's own word of at least LONG_ENOUGH letters
cdef int LONG_ENOUGH = 4


cdef struct Group:  # the rules that rewrite alike
    int first, last  # in `rewrites`
    double most  # their greatest odds

cdef struct Move:  # a step, with offsets in letters
    int rewrite, at  # `rewrite` is -1 in a compound, whose first word ends at `at`
    Py_ssize_t head_row, rest_row
    double probability

cdef struct Path:
    int size
    Move moves[MOST_STEPS]  # the last step first
    double probability  # while `size` is 0, what a path must beat


cdef inline double logistic(double odds) noexcept:
    return 1 / (1 + exp(-odds))


cdef inline int letters_in(const uint8_t* text, int size) noexcept:
    cdef int at, count = 0
    for at in range(size):
        count += text[at] & 0xC0 != 0x80
    return count


cdef inline str decoded(const uint8_t* text, int size):
    return PyUnicode_DecodeUTF8(<const char*>text, size, "surrogatepass")


@cython.final
cdef class Splitter:
    """A language's rules and odds. `sba.languages.parts.Grammar` says what each argument is."""

    cdef list rewrites
    cdef vector[Group] groups
    cdef vector[string] stems  # by group: the letters that the known word has
    cdef uint8_t columns[256]  # by byte: its column in `children`, or 0
    cdef int width
    cdef vector[int] children  # by node and column. Endings are entered from the right.
    cdef vector[vector[int]] ending_at  # by node: its groups
    cdef Rows listed
    cdef vector[double] unlisted  # by length and role
    cdef double zero, unit

    def __cinit__(self, rules, vowels, Rows listed not None, unlisted):
        cdef int node
        cdef uint8_t byte
        self.listed, self.zero, self.unit = listed, ZERO, UNIT
        self.unlisted = [odds for row in unlisted for odds in row]
        if not 0 < self.unlisted.size() == ROLES * len(unlisted):
            raise ValueError("a word's odds are four numbers, and some length must have them")
        alike = {}
        for rule in rules:
            rewrite = Rewrite(rule, vowels)
            key = rule.where, rewrite.written.encode(), rule.listed.encode()
            alike.setdefault(key, []).append(rewrite)
        self.width = 1
        for byte in {byte for key in alike for byte in key[1]}:
            self.columns[byte] = self.width
            self.width += 1
        self.rewrites = []
        self.ending_at.resize(ENDS + 1)
        self.children.resize((ENDS + 1) * self.width)
        for (where, letters, stem), own in alike.items():
            node = {"start": STARTS, "inside": INSIDES, "end": ENDS}[where]
            for byte in reversed(letters) if node == ENDS else letters:
                if not self.child(node, byte):
                    self.children[node * self.width + self.columns[byte]] = self.ending_at.size()
                    self.ending_at.resize(self.ending_at.size() + 1)
                    self.children.resize(self.children.size() + self.width)
                node = self.child(node, byte)
            self.ending_at[node].push_back(self.groups.size())
            most = max([(<Rewrite>one).odds for one in own])
            self.groups.push_back(Group(len(self.rewrites), len(self.rewrites) + len(own), most))
            self.stems.push_back(stem)
            self.rewrites += own

    cdef inline int child(self, int node, uint8_t byte) noexcept:
        return self.children[node * self.width + self.columns[byte]]

    def split(self, list words not None, Rows rows not None, dict added not None, double least):
        """For each folded word, the first of its likeliest steps; None unless they beat `least`.

        The known words are those of `rows`, and those of `added`, which has rows by word.
        """
        cdef Search search = Search(self, rows, added)
        return [search.run(<str?>word, MOST_STEPS, least) for word in words]

    def single_steps(self, str word not None, Rows rows not None, dict added not None):
        """Every step that leaves a known word, however unlikely."""
        cdef Search search = Search(self, rows, added)
        search.every = []
        search.run(word, 1, 0)
        return search.every


@cython.final
cdef class Search:
    """A depth-first search, which gives up a step that cannot beat the best so far."""

    cdef Splitter tables
    cdef Rows rows
    cdef dict added
    cdef str word
    cdef list every  # if it is not None, steps are gathered here and none is best

    def __cinit__(self, Splitter tables, Rows rows, dict added):
        self.tables, self.rows, self.added = tables, rows, added or None

    cdef Step run(self, str word, int steps, double least):
        cdef bytes text = word.encode("utf-8", "surrogatepass")
        cdef Path best
        self.word, best.size, best.probability = word, 0, least
        if len(text) <= LONGEST:
            self.search(text, len(text), steps, &best)
        return self.replay(word, &best, best.size - 1) if best.size else None

    cdef int search(self, const uint8_t* word, int size, int steps, Path* best) except -1:
        cdef int at, end, node = ENDS
        for at in range(size - 1, 0, -1):
            node = self.tables.child(node, word[at])
            if not node:
                break
            self.undo(word, size, at, size, node, steps, best)
        for at in range(size):
            node = INSIDES if at else STARTS
            for end in range(at + 1, size):
                node = self.tables.child(node, word[end - 1])
                if not node:
                    break
                self.undo(word, size, at, end, node, steps, best)
        for at in range(SHORTEST_IN_COMPOUND, size - SHORTEST_IN_COMPOUND + 1):
            if word[at] & 0xC0 != 0x80:
                self.behead(word, size, at, steps, best)
        return 0

    cdef int undo(
        self, const uint8_t* word, int size, int at, int end, int node, int steps, Path* best
    ) except -1:
        """Try each rule that writes the bytes from `at` to `end`."""
        cdef uint8_t rest[LONGEST]
        cdef int group, number, kept, length
        cdef size_t k
        cdef Path path
        cdef Py_ssize_t row
        cdef double odds
        for k in range(self.tables.ending_at[node].size()):
            group = self.tables.ending_at[node][k]
            kept = self.tables.stems[group].size()
            length = size - (end - at) + kept
            if not SHORTEST_STEM <= length <= LONGEST:
                continue
            memcpy(rest, word, at)
            memcpy(rest + at, self.tables.stems[group].data(), kept)
            memcpy(rest + at + kept, word + end, size - end)
            row = self.row_of(rest, length)
            odds = self.odds(rest, length, row, BEFORE_ENDING if at else AFTER_PREFIX)
            if not self.leave(
                rest, length, row, odds + self.tables.groups[group].most, steps, best, &path
            ):
                continue
            stem = decoded(rest, length)
            for number in range(self.tables.groups[group].first, self.tables.groups[group].last):
                rewrite = <Rewrite>self.tables.rewrites[number]
                if rewrite.suits(stem):
                    odds += rewrite.odds
                    self.keep(&path, Move(number, letters_in(word, at), 0, row, 0), odds, best)
                    break
        return 0

    cdef int behead(self, const uint8_t* word, int size, int at, int steps, Path* best) except -1:
        """Try the first `at` bytes as the first word of a compound."""
        cdef Py_ssize_t head = self.row_of(word, at), row
        if head == UNKNOWN:
            return 0
        cdef Path path
        row = self.row_of(word + at, size - at)
        cdef double odds = self.odds(word, at, head, FIRST)
        odds += self.odds(word + at, size - at, row, LAST)
        if self.leave(word + at, size - at, row, odds, steps, best, &path):
            self.keep(&path, Move(-1, letters_in(word, at), head, row, 0), odds, best)
        return 0

    cdef bint leave(
        self, const uint8_t* rest, int size, Py_ssize_t row, double odds, int steps, Path* best,
        Path* path,
    ) except -1:
        """Whether a step with these odds may beat `best`. `path` gets the steps after it."""
        cdef double probability = logistic(odds)
        if not probability > best.probability:
            return False
        path.size, path.probability = 0, 1
        if row == UNKNOWN and steps > 1:
            path.probability = best.probability / probability
            self.search(rest, size, steps - 1, path)
        return row != UNKNOWN or path.size > 0

    cdef int keep(self, Path* path, Move move, double odds, Path* best) except -1:
        path.probability = move.probability = path.probability * logistic(odds)
        path.moves[path.size] = move
        path.size += 1
        if self.every is not None:
            self.every.append(self.replay(self.word, path, 0))
        elif path.probability > best.probability:
            best[0] = path[0]
        return 0

    cdef inline Py_ssize_t row_of(self, const uint8_t* word, int size) except -3:
        if self.added is not None and decoded(word, size) in self.added:
            return ADDED
        return self.rows.first(word, size)

    cdef double odds(self, const uint8_t* word, int size, Py_ssize_t row, int role) noexcept:
        cdef Rows listed = self.tables.listed
        cdef Py_ssize_t at = -1 if row == UNKNOWN else listed.first(word, size)
        cdef size_t length = letters_in(word, size)
        cdef double odds
        cdef const uint8_t* text = self.rows.text + max(row, 0)
        if 0 <= at < listed.size - size - ROLES:
            odds = self.tables.unit * (listed.text[at + size + 1 + role] - self.tables.zero)
        else:
            at = min(length, self.tables.unlisted.size() // ROLES - 1)
            odds = self.tables.unlisted[at * ROLES + role]
        if row == ADDED and (role == BEFORE_ENDING or length >= <size_t>LONG_ENOUGH):
            return max(odds, ADDED_ODDS if role == BEFORE_ENDING else ADDED_ODDS / 2)
        while row >= 0 and text[0] != NEWLINE:
            if text[0] == c"~":
                return odds + GUESSED_ODDS
            text += 1
        return odds

    cdef Step replay(self, str word, Path* path, int number):
        cdef Move move = path.moves[number]
        cdef Step step = Step.__new__(Step)
        step.at, step.probability = move.at, move.probability
        if move.rewrite < 0:
            step.head, step.rest = word[:move.at], word[move.at:]
            step.head_division = self.division_of(step.head, move.head_row)
        else:
            step.rewrite = self.tables.rewrites[move.rewrite]
            step.rule, step.head = step.rewrite.rule, ""
            end = move.at + len(step.rewrite.written)
            step.rest = word[:move.at] + step.rewrite.listed + word[end:]
        if number:
            step.inner = self.replay(step.rest, path, number - 1)
        else:
            step.rest_division = self.division_of(step.rest, move.rest_row)
        return step

    cdef tuple division_of(self, str word, Py_ssize_t row):
        """The boundaries in a known word's first row. An added pronunciation may have none."""
        cdef bytes key = word.encode("utf-8", "surrogatepass"), own
        if row == ADDED:
            own = self.added[word]
            if own[len(key) + 1] != c"-":
                return read_boundaries(<const uint8_t*>own + len(key) + 1, len(word))
            row = self.rows.first(key, len(key))
        return () if row < 0 else read_boundaries(self.rows.text + row + len(key) + 1, len(word))
