"""The short words that English hangs on others with an apostrophe."""

import re

from sba.languages.tokens import APOSTROPHES

CLITICS = {
    # The sounds of each after a vowel, and after a consonant.
    "'s": ("Z", "Z"),
    "'d": ("D", "D"),
    "'ll": ("L", "AH0 L"),
    "'m": ("M", "AH0 M"),
    "'re": ("R", "ER0"),
    "'ve": ("V", "AH0 V"),
    "n't": ("N T", "AH0 N T"),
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


def is_clitic(token: str) -> bool:
    """Whether a token is a clitic, or the *nt* that tokenizers cut from *dont*."""
    return bool(_WRITTEN.fullmatch(token)) or token.lower() == "nt"
