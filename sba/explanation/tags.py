"""Elements of SVG and HTML in which text stays text."""

from html import escape

from sba.explanation.report import printable


class Markup(str):
    """A string that is markup already. Every other string is escaped."""


def tag(name: str, /, *children: str, **attributes: object) -> Markup:
    """One element. An attribute is named with `_` for `-`, and left out if `None`."""
    opening = name + "".join(
        f' {key.rstrip("_").replace("_", "-")}="{_escaped(str(value))}"'
        for key, value in attributes.items()
        if value is not None
    )
    return Markup(f"<{opening}>{''.join(map(_escaped, children))}</{name}>")


def lines(*children: str) -> Markup:
    """Elements on a line each."""
    return Markup("".join(f"\n{_escaped(child)}" for child in children) + "\n")


def _escaped(text: str) -> str:
    return text if isinstance(text, Markup) else escape(printable(text))
