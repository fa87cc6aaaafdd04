"""Places for the nodes and arcs of a lattice: a column a position, and lanes down the page."""

from __future__ import annotations

from itertools import count
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from sba.analogy.evidence import Evidence, Match

Node = tuple[int, str]
"""A position and the label that it has there."""


class Arc(NamedTuple):
    """A match, the lane that it runs in, and the ranks of the candidates that use it."""

    match: Match
    lane: int
    ranks: list[int]


class Layout(NamedTuple):
    """Nothing in it shares a lane and a column, but arcs that meet at a node."""

    nodes: dict[Node, int]
    arcs: list[Arc]
    lanes: int


def ends(match: Match) -> tuple[Node, Node]:
    """The two nodes that a match joins."""
    return (match.start, match.labels[0]), (match.end, match.labels[-1])


def lay_out(evidence: Evidence) -> Layout:
    """Give each match the highest lane with room for it, the best candidate's first."""
    nodes: dict[Node, int] = {}
    arcs: dict[tuple[int, tuple[str, ...]], Arc] = {}
    taken: dict[tuple[int, int], Node | None] = {}

    def has_room(match: Match, lane: int) -> bool:
        inside = range(match.start + 1, match.end)
        return all((lane, at) not in taken for at in inside) and all(
            node in nodes or (lane, node[0]) not in taken for node in ends(match)
        )

    for rank, candidate in enumerate(evidence.candidates, 1):
        for match in candidate.matches:
            key = (match.start, match.labels)
            if key not in arcs:
                lane = next(lane for lane in count() if has_room(match, lane))
                taken.update({(lane, at): None for at in range(match.start + 1, match.end)})
                for node in ends(match):
                    taken[nodes.setdefault(node, lane), node[0]] = node
                arcs[key] = Arc(match, lane, [])
            arcs[key].ranks.append(rank)
    return Layout(nodes, list(arcs.values()), 1 + max((lane for lane, _ in taken), default=0))
