"""Lists the shortest paths, scores them by the five strategies, and fuses the ranks."""

cimport cython
from libc.math cimport INFINITY, pow
from libc.string cimport memcpy
from libcpp.algorithm cimport sort

from sba.core._index cimport EDGE, mix
from sba._lattice cimport Arc, Junction, arc_label

cdef enum:
    PF = 0
    SDPS = 1
    FSP = 2
    NDS = 3
    WL = 4
    FEW_PATHS = 12  # up to here, comparing all pairs is quickest
    SAFE_FACTORS = 30  # so many 32-bit frequencies cannot overflow a double


cdef inline bint selects(int code, int strategy) noexcept nogil:
    return (code >> (STRATEGIES - 1 - strategy)) & 1


@cython.final
cdef class Paths:
    def __init__(self, Lattice lattice not None):
        self.lattice = lattice
        for position in range(MAX_POSITIONS):
            self.position_keys[position] = mix(position + 1) | 1

    cdef int enumerate(self, uint64_t salt, int codes, double limit) except -1 nogil:
        cdef Tally empty = Tally(1, 0, INFINITY, 0, 0, 0, 0)
        cdef double count = self.lattice.junctions[0].onward
        self.salt, self.ranked = salt, 0
        self.tally_arcs()
        if count > limit:
            self.paths.clear()
            return 0
        if selects(codes, NDS):
            self.count_agreement()
        self.paths.resize(<size_t>count)
        self.extend(0, &empty, self.paths.data())
        self.group()
        return self.paths.size()

    cdef int tally_arcs(self) except -1 nogil:
        cdef const Junction* junctions = self.lattice.junctions.data()
        cdef const uint64_t* label_keys = self.lattice.label_keys
        cdef const Arc* arc
        cdef size_t k
        cdef int position, length
        cdef uint64_t output
        cdef double frequency, factor
        self.arcs.resize(self.lattice.kept.size())
        for k in range(self.arcs.size()):
            arc = &self.lattice.kept[k]
            output = 0
            for position in range(arc.start + 1, arc.end + 1):
                output += (
                    label_keys[arc_label(arc, junctions, position)] * self.position_keys[position]
                )
            factor = frequency = arc.frequency
            if self.lattice.steps > SAFE_FACTORS:
                # A root of every factor leaves the order of the products as it is.
                factor = pow(frequency, <double>SAFE_FACTORS / self.lattice.steps)
            length = arc.end - arc.start
            self.arcs[k] = Tally(
                factor, frequency, frequency, length * length, 0, output,
                self.position_keys[arc.end],
            )
        return 0

    cdef int count_agreement(self) except -1 nogil:
        """NDS by column: each arc adds the paths through it to the labels that it carries."""
        cdef const Junction* junctions = self.lattice.junctions.data()
        cdef const Arc* arc
        cdef size_t k, cell, size = self.lattice.size
        cdef int position, _step
        cdef double paths
        self.cells.clear()
        for k in range(self.arcs.size()):
            arc = &self.lattice.kept[k]
            paths = junctions[arc.source].inward * junctions[arc.target].onward
            for position in range(arc.start + 1, arc.end + 1):
                cell = arc_label(arc, junctions, position) * size + position
                if cell >= self.columns.size():
                    self.columns.resize(cell + 1)
                self.columns[cell] += paths
                self.cells.push_back(cell)
        cell = 0
        for k in range(self.arcs.size()):
            for _step in range(self.lattice.kept[k].start, self.lattice.kept[k].end):
                self.arcs[k].agreement += self.columns[self.cells[cell]]
                cell += 1
        for cell in self.cells:
            self.columns[cell] = 0
        return 0

    cdef Tally* extend(self, int junction, const Tally* so_far, Tally* out) noexcept nogil:
        """Write the tally of every completion of a path, and return the end of those."""
        cdef const Junction* source = &self.lattice.junctions[junction]
        cdef const Tally* arc
        cdef Tally longer
        cdef int k
        for k in range(source.first, source.stop):
            arc = &self.arcs[k]
            longer.product = so_far.product * arc.product
            longer.total = so_far.total + arc.total
            longer.weakest = min(so_far.weakest, arc.weakest)
            longer.squares = so_far.squares + arc.squares
            longer.agreement = so_far.agreement + arc.agreement
            longer.output = so_far.output + arc.output
            longer.cuts = so_far.cuts + arc.cuts
            if self.lattice.kept[k].target == 1:
                out[0] = longer
                out += 1
            else:
                out = self.extend(self.lattice.kept[k].target, &longer, out)
        return out

    cdef int group(self) except -1 nogil:
        cdef size_t slots = 8, slot, count = self.paths.size(), path
        while slots < 2 * count:
            slots *= 2
        self.table.assign(slots, -1)
        self.groups.resize(count)
        for path in range(count):
            slot = (self.paths[path].output >> 32) & (slots - 1)
            while (
                self.table[slot] >= 0
                and self.paths[self.table[slot]].output != self.paths[path].output
            ):
                slot = (slot + 1) & (slots - 1)
            if self.table[slot] < 0:
                self.table[slot] = path
            self.groups[path] = self.table[slot]
        return 0

    cdef int rank(self, int strategy) except -1 nogil:
        """Of N paths, rank R earns N - R + 1 points; tied paths share the mean."""
        cdef int count = self.paths.size(), path, other
        cdef const Tally* paths = self.paths.data()
        cdef double* keys
        cdef double* points
        cdef double key
        if selects(self.ranked, strategy):
            return 0
        self.ranked |= 1 << (STRATEGIES - 1 - strategy)
        if self.keys.size() < <size_t>count:
            self.keys.resize(count)
            self.points.resize(count * STRATEGIES)
        keys, points = self.keys.data(), &self.points[strategy * count]
        for path in range(count):
            if strategy == PF:
                keys[path] = paths[path].product
            elif strategy == SDPS:
                keys[path] = -paths[path].squares
            elif strategy == NDS:
                keys[path] = paths[path].agreement
            elif strategy == WL:
                keys[path] = paths[path].weakest
            else:
                keys[path] = 0
                keys[self.groups[path]] += 1
        if strategy == FSP:
            for path in range(count):
                keys[path] = keys[self.groups[path]]
        if count <= FEW_PATHS:
            for path in range(count):
                points[path] = 0.5
            for other in range(count):
                key = keys[other]
                for path in range(count):
                    points[path] += (0.5 if key < keys[path] else 0.0) + (
                        0.5 if key <= keys[path] else 0.0
                    )
            return 0
        return self.rank_by_counting(keys, points)

    cdef int rank_by_counting(self, const double* keys, double* points) except -1 nogil:
        """Many paths share few keys, so only the distinct keys are sorted."""
        cdef size_t count = self.paths.size(), slots = self.table.size(), slot, path, k
        cdef uint64_t bits = 0
        cdef int below = 0, tied
        # By slot, `table` has the first path with a key, and `ties` how many have it.
        self.table.assign(slots, -1)
        self.ties.resize(slots)
        self.order.clear()
        for path in range(count):
            memcpy(&bits, keys + path, sizeof(bits))
            slot = mix(bits) & (slots - 1)
            while self.table[slot] >= 0 and keys[self.table[slot]] != keys[path]:
                slot = (slot + 1) & (slots - 1)
            if self.table[slot] < 0:
                self.table[slot], self.ties[slot] = path, 0
                self.order.push_back(pair[double, int](keys[path], slot))
            self.ties[slot] += 1
            points[path] = slot
        sort(self.order.begin(), self.order.end())
        for k in range(self.order.size()):
            tied = self.ties[self.order[k].second]
            self.ties[self.order[k].second] = 2 * below + tied + 1
            below += tied
        for path in range(count):
            points[path] = self.ties[<int>points[path]] / 2.0
        return 0

    cdef int choose(self, int code, Scoring scoring) except -1 nogil:
        cdef int count = self.paths.size(), path, strategy, winner = 0
        cdef double* scores
        cdef const double* points
        self.scores.assign(count, 1.0 if scoring == RANK_PRODUCT else 0.0)
        scores = self.scores.data()
        if scoring == RANK_PRODUCT or scoring == RANK_SUM:
            for strategy in range(STRATEGIES):
                if count and selects(code, strategy):
                    self.rank(strategy)
                    points = &self.points[strategy * count]
                    for path in range(count):
                        if scoring == RANK_SUM:
                            scores[path] += points[path]
                        else:
                            scores[path] *= points[path]
        elif scoring == TOTAL_PRODUCT:
            for path in range(count):
                scores[self.groups[path]] += self.paths[path].product
            for path in range(count):
                scores[path] = scores[self.groups[path]]
        else:
            for path in range(count):
                scores[path] = (
                    self.paths[path].product if scoring == PRODUCT else self.paths[path].total
                )
        for path in range(1, count):
            if scores[path] >= scores[winner] and self.beats(path, winner):
                winner = path
        return winner

    cdef int choose_each(self, int* winners) except -1 nogil:
        cdef Py_ssize_t count = self.paths.size(), path, strategy, code, leader
        cdef double scores[CODES]
        cdef double best[CODES]
        cdef uint64_t lots[CODES]
        cdef uint64_t lot
        cdef const double* points
        cdef double earned
        cdef bint trails
        leader = self.choose(CODES - 1, RANK_PRODUCT)
        points = self.points.data()
        for code in range(CODES):
            best[code], lots[code], scores[code] = 0, 0, 1
        for path in range(count):
            # A path that trails another under every strategy wins under no code.
            trails = True
            for strategy in range(STRATEGIES):
                trails &= points[strategy * count + path] < points[strategy * count + leader]
            if trails:
                continue
            # Each strategy doubles the codes so far, from the lowest bit up.
            for strategy in range(STRATEGIES):
                earned = points[(STRATEGIES - 1 - strategy) * count + path]
                for code in range(1 << strategy):
                    scores[(1 << strategy) + code] = scores[code] * earned
            lot = self.lot(path)
            for code in range(1, CODES):
                if scores[code] > best[code] or (scores[code] == best[code] and lot > lots[code]):
                    best[code], lots[code], winners[code] = scores[code], lot, path
        return 0

    cdef uint64_t lot(self, int path) noexcept nogil:
        """A tie goes by a hash of word and path, which favours no label and no lexicon order."""
        return mix(self.salt + self.paths[path].output + mix(self.paths[path].cuts))

    cdef bint beats(self, int path, int other) noexcept nogil:
        if self.scores[path] != self.scores[other]:
            return self.scores[path] > self.scores[other]
        return self.lot(path) > self.lot(other)

    cdef int trace(self, int path, label_t* labels) except -1 nogil:
        cdef const Junction* junctions = self.lattice.junctions.data()
        cdef const Arc* kept = self.lattice.kept.data()
        cdef int step, k, position, junction = 0
        if self.paths.empty():
            self.trail_largest_product()
        else:
            for step in range(self.lattice.steps):
                k = junctions[junction].first
                while path >= junctions[kept[k].target].onward:
                    path -= <int>junctions[kept[k].target].onward
                    k += 1
                self.trail[step], junction = k, kept[k].target
        labels[0] = EDGE
        for step in range(self.lattice.steps):
            k = self.trail[step]
            for position in range(kept[k].start + 1, kept[k].end + 1):
                labels[position] = arc_label(kept + k, junctions, position)
        return 0

    cdef int trail_largest_product(self) except -1 nogil:
        cdef const Arc* kept = self.lattice.kept.data()
        cdef int k, rival, step, junction = 0
        cdef double product
        self.best.assign(self.lattice.junctions.size(), 0.0)
        self.table.assign(self.lattice.junctions.size(), 0)
        self.best[1] = 1
        for k in range(<int>self.arcs.size() - 1, -1, -1):
            product = self.arcs[k].product * self.best[kept[k].target]
            rival = self.table[kept[k].source]
            if product > self.best[kept[k].source] or (
                product == self.best[kept[k].source]
                and mix(self.salt + self.arcs[k].output)
                > mix(self.salt + self.arcs[rival].output)
            ):
                self.best[kept[k].source], self.table[kept[k].source] = product, k
        for step in range(self.lattice.steps):
            self.trail[step] = self.table[junction]
            junction = kept[self.trail[step]].target
        return 0
