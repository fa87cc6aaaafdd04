"""Languages, and how one is found by its code."""

import re
from functools import cache

from sba.languages.language import NEUTRAL, Language

DEFAULT_LANGUAGE = "en"
"""The language of a call that names neither a language nor a lexicon."""


def find_language(code: str | None) -> Language:
    """The language of a code such as `de`, `de-AT` or `de_DE.UTF-8`; for `None`, the neutral one.

    A pack for the whole code, such as `pt-BR`, comes before one for its start.
    """
    if code is None:
        return NEUTRAL
    if not isinstance(code, str):
        raise TypeError(f"a language is a code such as 'en', not {code!r}")
    return _found(code)


def installed_codes() -> list[str]:
    """The codes of English and of every installed pack."""
    from sba.languages.packs.finding import entry_points

    return sorted({DEFAULT_LANGUAGE, *entry_points()})


@cache
def _found(code: str) -> Language:
    subtags = re.split("[-_]", re.split("[.@]", code.strip())[0].lower())
    if subtags == [DEFAULT_LANGUAGE]:
        return _opened(DEFAULT_LANGUAGE)
    installed = installed_codes()
    for size in range(len(subtags), 0, -1):
        if (tag := "-".join(subtags[:size])) in installed:
            return _opened(tag)
    from sba.languages.packs.finding import missing

    raise missing(code, subtags[0], installed)


@cache
def _opened(code: str) -> Language:
    if code == DEFAULT_LANGUAGE:
        from sba.languages.en import English

        return English()
    from sba.languages.packs.finding import folder_of
    from sba.languages.packs.language import PackLanguage

    return PackLanguage(folder_of(code), code)
