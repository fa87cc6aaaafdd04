"""The tables as one self-contained HTML page, and as JSON."""

from collections.abc import Sequence
from html import escape
from typing import Any

from sba.evaluation import reports
from sba.evaluation.paper.figures import bar_chart, line_chart
from sba.evaluation.paper.published import CITATION
from sba.evaluation.paper.tables import Cell, ResultTable
from sba.evaluation.reports import percent

NOTABLE = 0.5
"""The difference, in points, beyond which a cell is marked."""

_CHARTS = {"Figure 3": bar_chart, "Figure 4": line_chart}
_STYLE = """
:root { color-scheme: light dark; font: 15px/1.45 system-ui, sans-serif }
body { max-width: 72rem; margin: 2rem auto; padding: 0 1rem }
h2 { font-size: 1.15rem; margin: 2.4rem 0 .4rem }
nav a { margin-right: .8rem; white-space: nowrap }
svg { display: block; width: 100%; max-width: 42rem }
code { overflow-wrap: anywhere }
.wide { overflow-x: auto }
table { border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: .12rem .5rem; text-align: right; white-space: nowrap }
th[scope] { text-align: left }
th[colspan] { text-align: center }
tbody th { font-weight: normal }
thead { border-bottom: 1px solid }
tbody tr:nth-child(even) { background: #8881 }
.ours { border-left: 1px solid #8886 }
mark { background: #f0a02055; color: inherit; font-weight: 600 }
"""


def difference(cell: Cell) -> float | None:
    """Ours less the published value, to the two places that the paper prints."""
    if cell.ours is None or cell.published is None:
        return None
    return round(cell.ours - cell.published, 2) + 0


def summary(tables: Sequence[ResultTable]) -> str:
    """The word accuracy of each model under the paper's best code, as text."""
    rows = {name: row for found in tables for name, row in found.rows.items()}
    best = {name.replace(", best combination,", ""): name for name in rows if ", best comb" in name}
    cells = {title: rows[name][0] for title, name in {"SbA 10101": "10101", **best}.items()}
    return reports.table(
        [
            {"model": title, "words correct": percent(ours), "paper": percent(theirs)}
            for title, (ours, theirs) in cells.items()
        ]
    )


def as_json(tables: Sequence[ResultTable], signature: str) -> dict[str, Any]:
    """Each table by name; each of its cells by row and column."""
    return {
        "paper": CITATION,
        "signature": signature,
        "tables": {
            table.name: {
                "title": table.title,
                "unit": "per cent" if table.is_percent else "count",
                "rows": {
                    name: {c: cell._asdict() for c, cell in zip(table.columns, row, strict=True)}
                    for name, row in table.rows.items()
                },
            }
            for table in tables
        },
    }


def as_html(tables: Sequence[ResultTable], signature: str) -> str:
    """A page that loads nothing else."""
    links = " ".join(f'<a href="#{_anchor(table)}">{table.name}</a>' for table in tables)
    sections = "\n".join(map(_section, tables))
    return f"""<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Marchand and Damper (2007), reproduced</title>
<style>{_STYLE}</style>
<h1>Marchand and Damper (2007), reproduced</h1>
<p>{escape(CITATION)}.</p>
<p>Each word is left out of the lexicon in turn. Accuracies are in per cent, and a difference of
more than {NOTABLE} points is <mark>marked</mark>.</p>
<p><code>{escape(signature)}</code></p>
<nav>{links}</nav>
{sections}
</html>
"""


def _anchor(table: ResultTable) -> str:
    return table.name.lower().replace(" ", "-")


def _section(table: ResultTable) -> str:
    is_published = any(c.published is not None for row in table.rows.values() for c in row)
    parts = ["ours", "paper", "diff."][: 1 + is_published * (1 + table.is_percent)]
    names = "".join(
        f'<th class="ours" colspan="{len(parts)}">{escape(name)}</th>' for name in table.columns
    )
    heads = "".join(f'<th class="{part}">{part}</th>' for part in parts) * len(table.columns)
    rows = "\n".join(
        f'<tr><th scope="row">{escape(name)}</th>'
        + "".join("".join(_cells(cell, table.is_percent)[: len(parts)]) for cell in row)
        + "</tr>"
        for name, row in table.rows.items()
    )
    return f"""<h2 id="{_anchor(table)}">{table.name}. {escape(table.title)}</h2>
{f"<p>{escape(table.note)}</p>" if table.note else ""}
{_CHARTS[table.name](table) if table.name in _CHARTS else ""}
<div class="wide"><table>
<thead><tr><th scope="col" rowspan="2">{table.heading}</th>{names}</tr><tr>{heads}</tr></thead>
<tbody>{rows}</tbody>
</table></div>"""


def _cells(cell: Cell, is_percent: bool) -> list[str]:
    ours, theirs = ("" if v is None else format(v, ".2f" if is_percent else ",.0f") for v in cell)
    gap = difference(cell)
    shown = "" if gap is None else f"{gap:+.2f}".replace("-", "−")
    if gap is not None and abs(gap) > NOTABLE:
        shown = f"<mark>{shown}</mark>"
    return [f'<td class="ours">{ours}</td>', f"<td>{theirs}</td>", f"<td>{shown}</td>"]
