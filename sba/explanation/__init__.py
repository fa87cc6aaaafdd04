"""The evidence behind an answer, as text, as a picture and as a page."""

from __future__ import annotations

import os
from typing import TYPE_CHECKING

from sba.errors import UsageError
from sba.explanation.drawing import draw
from sba.explanation.page import fragment, page
from sba.explanation.plain import plain_text
from sba.explanation.report import report_of
from sba.io.writing import atomic_write

if TYPE_CHECKING:
    from sba.analysis import Analysis
    from sba.methods.analogy.evidence import Evidence

__all__ = ["Explanation"]


class Explanation:
    """The lexicon words behind an answer. Print it, save it, or show it in a notebook.

    A model's `explain` makes one; there is no need to call this class.

    Parameters
    ----------
    word : str
        What was asked.
    evidence : Evidence
        The matches that the method found.
    method : str
        The name of the method.
    answer : Analysis, optional
        The model's answer, which may come from look-up.

    Examples
    --------
    >>> "frenemy" in str(sba.Syllabifier().explain("frenemy"))
    True
    """

    def __init__(
        self, word: str, evidence: Evidence, *, method: str, answer: Analysis | None = None
    ) -> None:
        self._report = report_of(word, evidence, method, answer)

    def __str__(self) -> str:
        return plain_text(self._report)

    __repr__ = __str__

    def _repr_svg_(self) -> str:
        return draw(self._report)

    def _repr_html_(self) -> str:
        return fragment(self._report)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the lattice as a picture, or as a page with its tables.

        Parameters
        ----------
        path : str or path
            A name that ends in `.svg` or `.html`.

        Raises
        ------
        UsageError
            If the name has another ending.

        Examples
        --------
        >>> sba.Syllabifier().explain("frenemy").save("frenemy.svg")
        """
        content = draw(self._report) if is_svg(path) else page(self._report)
        with atomic_write(path) as file:
            file.write(content.encode() + b"\n")


def is_svg(path: str | os.PathLike[str]) -> bool:
    """Whether a name is a picture's and not a page's. Any other name is refused."""
    suffix = os.path.splitext(path)[1].lower()
    if suffix not in (".svg", ".html", ".htm"):
        raise UsageError(f"{os.fspath(path)!r} must end in .svg or .html")
    return suffix == ".svg"
