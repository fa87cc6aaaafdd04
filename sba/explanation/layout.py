"""Places for the nodes and arcs of a lattice: a column a position, and lanes down the page."""

from __future__ import annotations

from itertools import count, pairwise
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from sba.methods.analogy.evidence import Evidence, Match

Node = tuple[int, str]
"""A position and the label that it has there."""


class Arc(NamedTuple):
    """A match, the lane that it runs in, and the ranks of the candidates that use it."""

    match: Match
    lane: int
    ranks: list[int]


class Link(NamedTuple):
    """Where a path goes on from a node to a match that does not start there."""

    node: Node
    position: int
    lane: int
    wins: bool


class Layout(NamedTuple):
    """Nothing in it shares a lane and a column, but arcs that meet at a node."""

    nodes: dict[Node, int]
    arcs: list[Arc]
    links: list[Link]
    lanes: int


def ends(match: Match) -> tuple[Node, Node]:
    """The two nodes that a match joins."""
    return (match.start, match.labels[0]), (match.end, match.labels[-1])


def lay_out(evidence: Evidence) -> Layout:
    """Give each match the highest lane with room for it, the winner's above all others."""
    nodes: dict[Node, int] = {}
    arcs: dict[tuple[int, tuple[str, ...]], Arc] = {}
    taken: set[tuple[int, int]] = set()
    links: dict[tuple[Node, int, int], Link] = {}
    highest = 0

    def has_room(match: Match, lane: int) -> bool:
        inside = range(match.start + 1, match.end)
        return all((lane, at) not in taken for at in inside) and all(
            node in nodes or (lane, node[0]) not in taken for node in ends(match)
        )

    def lanes() -> int:
        return 1 + max(lane for lane, _ in taken)

    for rank, candidate in enumerate(evidence.candidates, 1):
        path = []
        for match in candidate.matches:
            key = (match.start, match.labels)
            if key not in arcs:
                lane = next(lane for lane in count(highest) if has_room(match, lane))
                taken.update((lane, at) for at in range(match.start + 1, match.end))
                taken.update((nodes.setdefault(node, lane), node[0]) for node in ends(match))
                arcs[key] = Arc(match, lane, [])
            arcs[key].ranks.append(rank)
            path.append(arcs[key])
        for before, after in pairwise(path):
            left, entered = ends(before.match)[1], ends(after.match)[0]
            if left != entered:
                place = max((left[0], after.lane), (entered[0], nodes[entered]))
                links.setdefault((left, *place), Link(left, *place, wins=rank == 1))
        highest = highest or lanes()
    return Layout(nodes, list(arcs.values()), list(links.values()), lanes())
