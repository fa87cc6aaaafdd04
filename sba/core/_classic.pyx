"""Runs batches of inputs through the classic lattice, crossing from Python once a batch."""

cimport cython
from libc.stdint cimport uint64_t
from libcpp.algorithm cimport partial_sort
from libcpp.vector cimport vector

from sba.core._codec cimport Decoder
from sba.core._fusion cimport CODES, RANK_PRODUCT, STRATEGIES, Paths, Scoring
from sba.core._index cimport (
    END, MAX_POSITIONS, UNKNOWN, Index, label_t, match, mix, sequence_length, symbol_t
)
from sba._lattice cimport Arc, Lattice, Occurrences

from sba import limits
from sba.core.results import Survey

cdef object new_tuple = tuple.__new__

cdef enum Fallback:
    NONE = 0
    UNKNOWN_SYMBOL = 1
    BRIDGED = 2
    TOO_MANY_PATHS = 3

REASONS = (None, "unknown symbol", "no complete path", "too many paths")

cdef struct Pick:  # one path chosen for one input
    size_t labels  # where its labels start in Run.labels
    double score

cdef struct Outcome:  # of one input
    int size
    Fallback fallback
    size_t picks  # where its picks end in Run.picks
    size_t arcs
    double paths


cdef class Engine:
    """An index with the hashes of its symbols and labels, and a way of scoring paths."""

    cdef Index index
    cdef Occurrences occurrences
    cdef Decoder decoder
    cdef vector[uint64_t] symbol_keys, label_keys
    cdef Scoring scoring

    def __init__(
        self, Index index not None, Decoder decoder not None, symbol_keys, label_keys,
        Scoring scoring, bint partial,
    ):
        self.index, self.decoder, self.scoring = index, decoder, scoring
        self.symbol_keys = [mix(key) for key in symbol_keys]
        self.label_keys = [mix(<uint64_t>key + 1) for key in label_keys]
        self.occurrences = Occurrences(index) if partial else None

    def divide(self, const symbol_t[::1] text, int code):
        """The boundaries of each input's best path."""
        cdef Run run = Run(self)
        cdef size_t k
        run.rank_all(text, code, 1, False)
        return [
            self.decoder.boundaries(&run.labels[run.picks[k].labels], run.outcomes[k].size)
            for k in range(run.outcomes.size())
        ]

    def predict(self, const symbol_t[::1] text, int code, int n):
        """The best `n` distinct guesses for each input."""
        cdef Run run = Run(self)
        run.rank_all(text, code, n, True)
        return [run.guesses(k) for k in range(run.outcomes.size())]

    def survey(
        self, const symbol_t[::1] text, vector[int] codes, const symbol_t[::1] own_symbols,
        const label_t[::1] own_labels, vector[int] own_counts, bint outputs,
    ):
        """A survey of each input.

        The own text holds the sequences to leave out, `own_counts` of them for each input.
        """
        cdef Run run = Run(self)
        cdef Py_ssize_t at = 0, own = 0
        cdef size_t k
        cdef int _sequence, code, wanted = 0
        for code in codes:
            wanted |= code
        with nogil:
            for k in range(own_counts.size()):
                run.lattice.restore()
                for _sequence in range(own_counts[k]):
                    run.lattice.leave_out(&own_symbols[own], &own_labels[own])
                    own += sequence_length(&own_symbols[own]) + 1
                at += run.begin(&text[at], wanted) + 1
                run.pick_winners(codes, outputs)
        return [run.survey(k, codes.size(), outputs) for k in range(run.outcomes.size())]

    def explain(self, const symbol_t[::1] text, int code, int n):
        """The best `n` paths of one input: (guess, labels, arcs, points by strategy)."""
        cdef Run run = Run(self)
        cdef const Arc* arc
        cdef int strategy, step, size = run.begin(&text[0], (1 << STRATEGIES) - 1)
        cdef int count = run.paths.paths.size()
        run.paths.choose(code, self.scoring)
        run.sort_paths(n, False)
        found = []
        for path in run.order:
            run.pick(path)
            arcs = []
            for step in range(run.lattice.steps):
                arc = &run.lattice.kept[run.paths.trail[step]]
                arcs.append((arc.start, arc.end, arc.frequency, arc.labels == NULL))
            points = []
            for strategy in range(STRATEGIES if count else 0):
                run.paths.rank(strategy)
                points.append(run.paths.points[strategy * count + path])
            labels = [run.labels[run.picks.back().labels + k] for k in range(size)]
            found.append((labels, arcs, points))
        return [(guess, *path) for guess, path in zip(run.guesses(0), found)]

    def run_stages(self, const symbol_t[::1] text, int code, int stages):
        """For benchmarks: match (1), find the shortest paths (2), list (3) and fuse them (4)."""
        cdef Run run = Run(self)
        cdef Py_ssize_t at = 0
        cdef int size
        run.lattice.cells.resize(MAX_POSITIONS * (MAX_POSITIONS + 1))
        while at < text.shape[0]:
            size = sequence_length(&text[at])
            if stages == 1:
                match(
                    &self.index.trie, &text[at], size, run.lattice.cells.data(),
                    run.lattice.longest,
                )
            elif stages == 2:
                run.lattice.build(&text[at], size)
            else:
                run.begin(&text[at], code)
            if stages == 4:
                run.paths.choose(code, self.scoring)
            at += size + 1


cdef extern from *:
    """
    struct PathOrder {
        void* paths;
        int (*beats)(void*, int, int);
        bool operator()(int a, int b) const { return beats(paths, a, b); }
    };
    """
    cdef cppclass PathOrder:
        void* paths
        int (*beats)(void*, int, int) noexcept nogil


cdef int path_beats(void* paths, int a, int b) noexcept nogil:
    return (<Paths>paths).beats(a, b)


@cython.final
cdef class Run:
    """The scratch memory and the results of one batch."""

    cdef Engine engine
    cdef Lattice lattice
    cdef Paths paths
    cdef double limit
    cdef vector[Outcome] outcomes
    cdef vector[Pick] picks
    cdef vector[label_t] labels
    cdef vector[int] order, leaders
    cdef vector[char] choices  # by input, then code: which of the input's picks wins

    def __init__(self, Engine engine):
        self.engine = engine
        self.lattice = Lattice(engine.index, engine.occurrences)
        self.lattice.label_keys = engine.label_keys.data()
        self.paths = Paths(self.lattice)
        self.limit = limits.MAX_PATHS

    cdef int begin(self, const symbol_t* sequence, int codes) except -1 nogil:
        """List the shortest paths of the next input, and return its size."""
        cdef int size = 0
        cdef uint64_t salt = 0
        cdef Fallback fallback = NONE
        while sequence[size] != END:
            if sequence[size] == UNKNOWN:
                fallback = UNKNOWN_SYMBOL
            else:
                salt += self.engine.symbol_keys[sequence[size]] * self.paths.position_keys[size]
            size += 1
        self.lattice.build(sequence, size)
        if not self.paths.enumerate(salt, codes, self.limit) and fallback == NONE:
            fallback = TOO_MANY_PATHS
        if self.lattice.bridges and fallback == NONE:
            fallback = BRIDGED
        self.outcomes.push_back(
            Outcome(
                size, fallback, self.picks.size(), self.lattice.kept.size(),
                self.lattice.junctions[0].onward,
            )
        )
        return size

    cdef int pick(self, int path) except -1 nogil:
        cdef size_t start = self.labels.size()
        self.labels.resize(start + self.lattice.size)
        self.paths.trace(path, &self.labels[start])
        self.picks.push_back(
            Pick(start, self.paths.scores[path] if <size_t>path < self.paths.scores.size() else 0)
        )
        self.outcomes[self.outcomes.size() - 1].picks = self.picks.size()
        return 0

    cdef int sort_paths(self, int n, bint distinct) except -1 nogil:
        """Fill `order` with the best `n` paths, or with the best path of each of `n` outputs."""
        cdef PathOrder before
        cdef int path, leader, count = self.paths.paths.size()
        self.order.clear()
        self.leaders.resize(count)
        for path in range(count):
            leader = self.paths.groups[path] if distinct else path
            if leader == path:
                self.leaders[path] = self.order.size()
                self.order.push_back(path)
            elif self.paths.beats(path, self.order[self.leaders[leader]]):
                self.order[self.leaders[leader]] = path
        before.paths, before.beats = <void*>self.paths, path_beats
        n = min(n, <int>self.order.size())
        partial_sort(self.order.begin(), self.order.begin() + n, self.order.end(), before)
        self.order.resize(max(n, 1))
        return 0

    cdef rank_all(self, const symbol_t[::1] text, int code, int n, bint scored):
        cdef Py_ssize_t at = 0
        cdef int path
        with nogil:
            while at < text.shape[0]:
                at += self.begin(&text[at], code) + 1
                if not scored and self.is_unanimous():
                    self.pick(0)
                    continue
                path = self.paths.choose(code, self.engine.scoring)
                if n == 1:
                    self.pick(path)
                    continue
                self.sort_paths(n, True)
                for path in self.order:
                    self.pick(path)

    cdef bint is_unanimous(self) noexcept nogil:
        """Whether all paths have the same output, so that there is nothing to choose."""
        cdef size_t path
        for path in range(self.paths.paths.size()):
            if self.paths.groups[path]:
                return False
        return True

    cdef int pick_winners(self, vector[int]& codes, bint outputs) except -1 nogil:
        """Pick each output that wins under some code once, and note which code chose which."""
        cdef size_t k, choice
        cdef int path = 0, output
        cdef bint is_unanimous = self.is_unanimous()
        cdef bint at_once = codes.size() == CODES - 1 and self.engine.scoring == RANK_PRODUCT
        cdef int winners[CODES]
        self.leaders.clear()
        if at_once and not is_unanimous:
            self.paths.choose_each(winners)
        for k in range(codes.size()):
            if k == 0 or not (is_unanimous or at_once):
                path = self.paths.choose(codes[k], self.engine.scoring)
            elif not is_unanimous:
                path = winners[codes[k]]
            output = 0 if is_unanimous else self.paths.groups[path]
            choice = 0
            while choice < self.leaders.size() and self.leaders[choice] != output:
                choice += 1
            if choice == self.leaders.size():
                self.leaders.push_back(output)
                self.pick(path)
            self.choices.push_back(choice)
        if outputs:
            self.paths.choose(codes[0], self.engine.scoring)
            self.sort_paths(self.paths.paths.size(), True)
            for path in self.order:
                self.pick(path)
            self.outcomes[self.outcomes.size() - 1].arcs = self.lattice.count_arcs()
        return 0

    cdef object survey(self, size_t row, size_t codes, bint has_outputs):
        cdef list guesses = self.guesses(row)
        cdef bytes choices = self.choices.data()[row * codes:(row + 1) * codes]
        outputs = ()
        if has_outputs:
            winners = max(choices) + 1
            guesses, outputs = guesses[:winners], tuple(guesses[winners:])
        paths = int(min(self.outcomes[row].paths, 1e300))
        return new_tuple(Survey, (guesses, choices, self.outcomes[row].arcs, paths, outputs))

    cdef list guesses(self, size_t row):
        cdef const Outcome* outcome = &self.outcomes[row]
        cdef size_t k, first = self.outcomes[row - 1].picks if row else 0
        return [
            self.engine.decoder.guess(
                &self.labels[self.picks[k].labels],
                outcome.size,
                self.picks[k].score if outcome.paths <= self.limit else None,
                None,
                REASONS[outcome.fallback],
            )
            for k in range(first, outcome.picks)
        ]
