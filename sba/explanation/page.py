"""An explanation as HTML, which runs no script and loads nothing."""

from sba.explanation.drawing import draw
from sba.explanation.report import Report, Table
from sba.explanation.tags import Markup, lines, tag

_STYLE = Markup("""
.sba-explanation { font: 15px/1.4 system-ui, sans-serif; }
.sba-explanation > div { overflow-x: auto; margin: 0 0 1.5em; }
.sba-explanation svg { max-width: none; }
.sba-explanation table { border-collapse: collapse; margin: 0; font-size: inherit; }
.sba-explanation caption { caption-side: top; text-align: left; font-weight: bold; }
.sba-explanation tr { border-bottom: 1px solid #8884; }
.sba-explanation :is(td, th) { padding: .25em .7em; text-align: left; white-space: nowrap; }
.sba-explanation .number { text-align: right; font-variant-numeric: tabular-nums; }
.sba-explanation .symbol { padding: .25em; text-align: center; font-family: monospace; }
.sba-explanation td.symbol:not(:empty) { background: #1c64c826; }
""")
_HEAD = Markup('<meta charset="utf-8"><meta name="viewport" content="width=device-width">')


def fragment(report: Report) -> Markup:
    """The picture and the tables, for a notebook. Its styles touch nothing else."""
    parts = (
        draw(report),
        _table(report.matches, len(report.evidence.symbols)),
        _table(report.candidates),
    )
    content = lines(tag("style", _STYLE), *(tag("div", part) for part in parts))
    return tag("div", content, class_="sba-explanation")


def page(report: Report) -> str:
    """A whole page."""
    head = tag("head", _HEAD, tag("title", report.title))
    body = tag("body", lines(fragment(report)), style="margin: 2em")
    return "<!DOCTYPE html>\n" + tag("html", lines(head, body), lang="en")


def _table(table: Table, symbols: int = 0) -> Markup:
    def row(name: str, cells: tuple[str, ...]) -> Markup:
        return tag("tr", *(tag(name, cell, class_=kind(at)) for at, cell in enumerate(cells)))

    def kind(at: int) -> str | None:
        return "symbol" if at < symbols else "number" if at in table.numbers else None

    rows = [row("th", table.headings), *(row("td", cells) for cells in table.rows)]
    return tag("table", lines(tag("caption", table.caption), *rows))
