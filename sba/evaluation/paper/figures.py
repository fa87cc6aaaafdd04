"""Figures 3 and 4 as inline SVG, so that the page needs no plotting library."""

from html import escape
from math import ceil, floor, log10

from sba.evaluation.paper.tables import ResultTable

WIDTH, HEIGHT = 640, 320
LEFT, RIGHT, TOP, BOTTOM = 64, 530, 16, 270
COLOURS = ("#0072b2", "#009e73", "#d55e00", "#cc79a7")
DASHES = ("none", "none", "7 4", "2 4")


class _Axes:
    """A place for each row of a table along x, and a scale of round numbers along y."""

    def __init__(self, table: ResultTable, from_zero: bool) -> None:
        self.table = table
        values = [c.ours for row in table.rows.values() for c in row if c.ours is not None] or [0]
        low, high = 0 if from_zero else min(values), max(values)
        span = max(high - low, 6)
        unit = 10 ** floor(log10(span / 6))
        self.step: int = next(unit * k for k in (1, 2, 5, 10) if 6 * unit * k >= span)
        self.low: int = self.step * floor(low / self.step)
        self.high: int = max(self.step * ceil(high / self.step), self.low + self.step)
        self.band = (RIGHT - LEFT) / len(table.rows)

    def x(self, row: int) -> float:
        return round(LEFT + (row + 0.5) * self.band, 1)

    def y(self, value: float) -> float:
        return round(BOTTOM - (BOTTOM - TOP) * (value - self.low) / (self.high - self.low), 1)

    def around(self, marks: list[str], label: str) -> str:
        parts = [
            f'<path d="M{LEFT} {self.y(tick)}H{RIGHT}" stroke="#8884"/>'
            + _text(LEFT - 8, self.y(tick) + 4, f"{tick:,}", "end")
            for tick in range(self.low, self.high + 1, self.step)
        ]
        parts += [_text(self.x(k), BOTTOM + 18, name) for k, name in enumerate(self.table.rows)]
        parts.append(_text((LEFT + RIGHT) / 2, HEIGHT - 8, self.table.heading))
        parts.append(f'<g transform="rotate(-90)">{_text(-(TOP + BOTTOM) / 2, 14, label)}</g>')
        return (
            f'<svg viewBox="0 0 {WIDTH} {HEIGHT}" role="img" font-size="13" fill="currentColor" '
            f'aria-label="{escape(self.table.title)}">{"".join(parts + marks)}</svg>'
        )


def _text(x: float, y: float, text: str, anchor: str = "middle") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}">{escape(text)}</text>'


def bar_chart(table: ResultTable) -> str:
    """The first column as bars."""
    axes = _Axes(table, from_zero=True)
    bars = [
        f'<path d="M{axes.x(k)} {BOTTOM}V{axes.y(row[0].ours or 0)}" stroke="{COLOURS[0]}" '
        f'stroke-width="{0.7 * axes.band:.1f}"/>'
        for k, row in enumerate(table.rows.values())
    ]
    return axes.around(bars, table.columns[0])


def line_chart(table: ResultTable) -> str:
    """Each column of percentages as a line."""
    axes = _Axes(table, from_zero=False)
    marks = []
    for column, name in enumerate(table.columns):
        values = [row[column].ours for row in table.rows.values()]
        points = [(axes.x(k), axes.y(v)) for k, v in enumerate(values) if v is not None]
        colour, key = COLOURS[column], TOP + 10 + 22 * column
        pen = f'fill="none" stroke="{colour}" stroke-width="2" stroke-dasharray="{DASHES[column]}"'
        marks.append(f'<polyline points="{" ".join(f"{x},{y}" for x, y in points)}" {pen}/>')
        marks += [f'<circle cx="{x}" cy="{y}" r="3" fill="{colour}"/>' for x, y in points]
        marks.append(f'<path d="M{RIGHT + 8} {key}h24" {pen}/>')
        marks.append(_text(RIGHT + 38, key + 4, name, "start"))
    return axes.around(marks, "Words correct (%)")
