"""The lattice as SVG, after Figure 2 of Marchand and Damper (2007)."""

from itertools import accumulate

from sba.explanation.layout import Arc, Layout, Link, Node, ends, lay_out
from sba.explanation.plain import width
from sba.explanation.report import Report, sources
from sba.explanation.tags import Markup, lines, tag

_INK, _WINNER, _OTHER, _FAINT, _PAPER = "#1f2328", "#1c64c8", "#6e7781", "#eef0f3", "#ffffff"
_MONOSPACE = "ui-monospace, Menlo, Consolas, 'DejaVu Sans Mono', monospace"
_MARGIN, _LANE, _LINE, _RADIUS, _GAP, _WIDTH = 20, 58, 18, 13, 18, 860
# A picture cannot measure its text, so these allow for wide fonts, at 14 and at 12 pixels.
_LETTER, _SMALL_LETTER = 8.5, 7


def draw(report: Report) -> Markup:
    """One SVG element with no styles or ids of its own, so that many can share a page."""
    layout = lay_out(report.evidence)
    canvas = _Canvas(report, layout)
    bottom = canvas.y(layout.lanes - 1) + 36
    key = _key(report, layout)
    texts = [*report.notes, *(line for line, _ in key)]
    wide = 2 * _MARGIN + round(
        max(canvas.wide, 11 * width(report.title), *(_SMALL_LETTER * width(t) for t in texts))
    )
    high = bottom + _LINE * len(key) + _MARGIN
    winning = {node for arc in layout.arcs if 1 in arc.ranks for node in ends(arc.match)}
    # A match of one symbol is a node and no more.
    arcs = [arc for arc in layout.arcs if arc.match.end > arc.match.start]
    content = lines(
        tag("title", f"The lattice of {report.title}"),
        tag("rect", width=wide, height=high, fill=_PAPER),
        tag("text", report.title, x=_MARGIN, y=32, font_size=17, font_weight="bold"),
        *(_line(note, 52 + _LINE * at, _OTHER) for at, note in enumerate(report.notes)),
        *(canvas.column(at, bottom - 8) for at in range(len(report.evidence.symbols))),
        *map(canvas.link, reversed(layout.links)),
        *map(canvas.arc, reversed(arcs)),
        *map(canvas.captions, arcs),
        *(canvas.node(node, node in winning) for node in layout.nodes),
        *(_line(line, bottom + _LINE * at, colour) for at, (line, colour) in enumerate(key, 1)),
    )
    return tag(
        "svg",
        content,
        xmlns="http://www.w3.org/2000/svg",
        width=wide,
        height=high,
        viewBox=f"0 0 {wide} {high}",
        role="img",
        fill=_INK,
        font_family="system-ui, Helvetica, Arial, sans-serif",
        font_size=12,
    )


def _line(text: str, y: int, colour: str) -> Markup:
    return tag("text", text, x=_MARGIN, y=y, fill=colour)


def _key(report: Report, layout: Layout) -> list[tuple[str, str]]:
    """The candidates and the meaning of the marks: a line of text and its colour."""
    table = report.candidates
    key = [
        (f"{row[0]}.  {row[1]}, {table.headings[2]} {row[2]}", _OTHER if at else _WINNER)
        for at, row in enumerate(table.rows)
    ]
    weighed = " and weight" * any(arc.match.weight is not None for arc in layout.arcs)
    marks = [f"An arc is a match. Above it: its count{weighed}. Below it: words that have it."]
    marks += ["Blue is the winner."]
    if layout.links:
        marks[-1] += " Dots lead from a match to the next one of its path."
    labels = "".join(label for arc in layout.arcs for label in arc.match.labels)
    signs = {"|": "is a syllable boundary.", "*": "is no boundary.", "-": "is a silent letter."}
    marks[-1] += "".join(f" {sign} {meaning}" for sign, meaning in signs.items() if sign in labels)
    return [*key, *((line, _INK) for line in marks)]


class _Canvas:
    """Turns columns and lanes into pixels."""

    def __init__(self, report: Report, layout: Layout) -> None:
        self.symbols, self.nodes = report.evidence.symbols, layout.nodes
        self.top = 56 + _LINE * len(report.notes)
        needs = [self._half(self._name((at, symbol))) for at, symbol in enumerate(self.symbols)]
        for arc in layout.arcs:
            for at, label in enumerate(arc.match.labels, arc.match.start):
                needs[at] = max(needs[at], self._half(label))
        # A short word spreads out, which leaves its arcs more room to bend.
        gap = min(max((_WIDTH - 2 * sum(needs)) // len(needs), _GAP), 3 * _GAP)
        lefts = list(accumulate((2 * need + gap for need in needs), initial=_MARGIN))
        self.x = [left + need for left, need in zip(lefts, needs, strict=False)]
        self.wide = lefts[-1] - gap - _MARGIN

    def y(self, lane: int) -> int:
        return self.top + 62 + _LANE * lane

    def column(self, at: int, bottom: int) -> Markup:
        """A symbol of the input, its position, and a faint rule below."""
        x = self.x[at]
        return tag(
            "g",
            tag("path", d=f"M{x} {self.top + 32}V{bottom}", stroke=_FAINT),
            tag("text", str(at), x=x, y=self.top + 2, font_size=10, fill=_OTHER),
            self._symbol(self.symbols[at], x, self.top + 16, font_size=17, font_weight="bold"),
            text_anchor="middle",
        )

    def node(self, node: Node, wins: bool) -> Markup:
        name, x, y = self._name(node), self.x[node[0]], self.y(self.nodes[node])
        half = self._half(name)
        return tag(
            "g",
            tag(
                "rect",
                x=x - half,
                y=y - _RADIUS,
                width=2 * half,
                height=2 * _RADIUS,
                rx=_RADIUS,
                fill=_WINNER if wins else _PAPER,
                stroke=_WINNER if wins else _OTHER,
            ),
            self._symbol(name, x, y, fill=_PAPER if wins else _INK),
            class_="node",
        )

    def link(self, link: Link) -> Markup:
        start = f"M{self.x[link.node[0]]} {self.y(self.nodes[link.node])}"
        return tag(
            "path",
            d=f"{start}L{self.x[link.position]} {self.y(link.lane)}",
            stroke=_WINNER if link.wins else _OTHER,
            stroke_width=2.2 if link.wins else 1.2,
            stroke_dasharray="0 5",
            stroke_linecap="round",
        )

    def arc(self, arc: Arc) -> Markup:
        """A line that leaves a node, keeps to its lane, and ends in an arrow at the next."""
        (left, first), (right, last) = self._anchors(arc)
        match, y, tip = arc.match, self.y(arc.lane), right - 6
        if match.end - match.start > 1:
            enter, leave = self.x[match.start + 1] - 6, self.x[match.end - 1] + 6
            path = f"{_bend(left, first, enter, y)}H{leave}{_bend(leave, y, tip, last)}"
        else:
            path = _bend(left, first, tip, last)
        wins = 1 in arc.ranks
        colour = _WINNER if wins else _OTHER
        used = ", ".join(map(str, arc.ranks))
        return tag(
            "g",
            tag("title", f"{' '.join(match.labels)}, in candidate {used}: {sources(match)}"),
            tag(
                "path",
                d=f"M{left} {first}{path}",
                fill="none",
                stroke=colour,
                stroke_width=2.2 if wins else 1,
                stroke_dasharray=None if match.words else "4 3",
            ),
            tag("path", d=f"M{right} {last}l-8 -4v8z", fill=colour),
            class_="arc",
        )

    def captions(self, arc: Arc) -> Markup:
        """An arc's labels on it, its count above it, and below it the words that fit."""
        (left, first), (right, last) = self._anchors(arc)
        match, middle = arc.match, (left + right) // 2
        y = self.y(arc.lane) if match.end - match.start > 1 else (first + last) // 2
        marks = []
        for at, label in enumerate(match.labels[1:-1], match.start + 1):
            half = round(_LETTER * width(label) / 2) + 3
            box = tag("rect", x=self.x[at] - half, y=y - 8, width=2 * half, height=16, fill=_PAPER)
            marks += [box, self._symbol(label, self.x[at], y, fill=_INK)]
        count = f"×{match.frequency:,}" if match.words else "bridge"
        if match.weight is not None:
            count += f", {match.weight:+.1f}" * (right - left > 70)
        room = (right - left - 2 * _GAP) / _SMALL_LETTER
        fitting = [w for w in accumulate(match.words, "{}, {}".format) if width(w) <= room]
        halo = {"stroke": _PAPER, "stroke_width": 5, "paint_order": "stroke"}
        marks.append(tag("text", count, x=middle, y=y - 14, font_size=11, **halo))
        if fitting:
            marks.append(tag("text", fitting[-1], x=middle, y=y + 22, font_style="italic", **halo))
        return tag("g", *marks, text_anchor="middle", fill=_WINNER if 1 in arc.ranks else _OTHER)

    def _anchors(self, arc: Arc) -> list[tuple[int, int]]:
        """Where an arc touches its two nodes."""
        return [
            (self.x[node[0]] + side * self._half(self._name(node)), self.y(self.nodes[node]))
            for node, side in zip(ends(arc.match), (1, -1), strict=True)
        ]

    def _name(self, node: Node) -> str:
        return {0: "Start", len(self.symbols) - 1: "End"}.get(node[0], node[1])

    @staticmethod
    def _half(label: str) -> int:
        return max(_RADIUS, round(_LETTER * width(label) / 2) + 7)

    @staticmethod
    def _symbol(text: str, x: int, y: int, **style: object) -> Markup:
        font = {"font_family": _MONOSPACE, "font_size": 14, "text_anchor": "middle"}
        return tag("text", text, x=x, y=y + 5, **(font | style))


def _bend(x: int, y: int, to_x: int, to_y: int) -> str:
    middle = (x + to_x) // 2
    return f"C{middle} {y} {middle} {to_y} {to_x} {to_y}"
