"""Numbers in a pack's language, as the Unicode CLDR spells them out."""

import re
from collections.abc import Mapping
from contextlib import suppress
from decimal import Decimal
from functools import cached_property
from typing import TYPE_CHECKING, Any

from sba.errors import SbaError

if TYPE_CHECKING:
    from unicode_rbnf import RbnfEngine

_MOST_DIGITS = 15


class Numbers:
    """Reads numbers by the table `numbers` of a manifest."""

    def __init__(self, code: str, table: Mapping[str, Any]) -> None:
        self._code, self._has_years = code, table.get("years", False)
        self._ordinals: Mapping[str, str] = table.get("ordinals", {})
        point = table.get("decimal", ",")
        group = "[\xa0\u202f ,]" if point == "." else "[\xa0\u202f .]"
        # A full stop makes an ordinal only where the sentence goes on.
        endings = [
            r"(?<!\d{4})\.(?= \w)" if own == "." else rf"{re.escape(own)}(?![^\W_])"
            for own in sorted(self._ordinals, key=len, reverse=True)
        ]
        ending = "|".join(endings) or "(?!)"
        self._pattern = re.compile(
            rf"(?P<sign>(?<![\w.,)%-])[-−])?"
            rf"(?P<whole>[1-9]\d{{0,2}}(?:{group}\d{{3}}(?!\d)){{1,4}}|\d{{1,200}})"
            rf"(?:{re.escape(point)}(?P<part>\d{{1,12}})|(?P<ending>{ending}))?"
        )

    def read(self, text: str, start: int, stop: int) -> tuple[int, str] | None:
        """Where the number at a place ends, and its words, with soft hyphens in long ones."""
        found = self._pattern.match(text, start, stop)
        if not found or self._engine is None:
            return None
        digits = re.sub(r"\D", "", found["whole"])
        if len(digits) > _MOST_DIGITS or (int(digits[0]) == 0 and digits[1:]):
            return found.end("whole"), " ".join(self._spelled(int(digit)) for digit in digits)
        if found["ending"] and int(digits):
            return found.end(), self._spelled(int(digits), self._ordinals[found["ending"]])
        is_year = self._has_years and re.fullmatch(r"1[1-9]\d\d", found[0])
        value = Decimal(f"{digits}.{found['part']}") if found["part"] else int(digits)
        rules = "spellout-numbering-year" if is_year else None
        return found.end(), self._spelled(-value if found["sign"] else value, rules)

    def _spelled(self, value: int | Decimal, rules: str | None = None) -> str:
        from unicode_rbnf import FormatOptions
        from unicode_rbnf.engine import RbnfError

        assert self._engine
        if rules and rules not in self._engine.rulesets:
            raise SbaError(f"the pack for {self._code!r} names the unknown rules {rules!r}")
        options = FormatOptions.PRESERVE_SOFT_HYPENS
        for names in ([rules or "spellout-numbering"], None):
            with suppress(RbnfError):  # not every set of rules has fractions
                return self._engine.format_number(value, ruleset_names=names, options=options).text
        return " ".join(self._spelled(int(own)) for own in re.findall(r"\d", str(value)))

    @cached_property
    def _engine(self) -> "RbnfEngine | None":
        """`None` for a language that CLDR lacks, whose digits are then passed over."""
        from unicode_rbnf import RbnfEngine

        first, _, region = self._code.partition("-")
        known = RbnfEngine.get_supported_languages()
        code = next((own for own in (f"{first}_{region.upper()}", first) if own in known), None)
        return RbnfEngine.for_language(code) if code else None
