"""Languages, and how one is found by its code."""

import re
from functools import cache

from sba.errors import UsageError
from sba.languages.language import NEUTRAL, Language

DEFAULT_LANGUAGE = "en"
"""The language of a call that names neither a language nor a lexicon."""


def find_language(code: str | None) -> Language:
    """The language of a code such as `en`, `en-GB` or `en_US`; for `None`, the neutral one."""
    if code is None:
        return NEUTRAL
    if not isinstance(code, str):
        raise TypeError(f"a language is a code such as 'en', not {code!r}")
    return _installed(re.split("[-_]", code)[0].lower())


@cache
def _installed(code: str) -> Language:
    if code != DEFAULT_LANGUAGE:
        raise UsageError(f"sba has no language {code!r}; give a lexicon or a model of it")
    from sba.languages.en import English

    return English()
