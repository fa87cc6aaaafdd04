"""The short words that English hangs on others with an apostrophe."""

import re

from sba.languages.en.sounds import clitic, past, plural
from sba.languages.parts import Change
from sba.languages.tokens import APOSTROPHES

CLITICS: dict[str, Change] = {
    "'s": plural,
    "'d": past,
    "'ll": clitic("L", "AH0 L"),
    "'m": clitic("M", "AH0 M"),
    "'re": clitic("R", "ER0"),
    "'ve": clitic("V", "AH0 V"),
    "n't": clitic("N T", "AH0 N T"),
}
_ANY = "|".join(CLITICS)
_AT_END = re.compile(f"(?:(?P<syllable>(?:(?<=[dst])|(?<=ve))n't)|{_ANY})+$")
_WRITTEN = re.compile(f"(?:{_ANY})(?![a-z])".replace("'", f"[{APOSTROPHES}]"), re.IGNORECASE)


def without_clitics(letters: str) -> tuple[str, list[int]]:
    """A folded word less its clitics, and the boundary before them if they are a syllable."""
    found = _AT_END.search(letters)
    if not found or not found.start():
        return letters, []
    return letters[: found.start()], [found.start()] if found["syllable"] else []


def starts_clitic(text: str, at: int) -> bool:
    """Whether a clitic starts at this place, in any case and with any apostrophe."""
    return bool(_WRITTEN.match(text, at))
