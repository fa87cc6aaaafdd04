"""The installed packs, and the command that installs one that is missing."""

import json
import os
import shlex
from collections.abc import Sequence
from contextlib import suppress
from importlib import metadata
from importlib.util import find_spec

from sba.errors import MissingLanguageError, SbaError

GROUP = "sba.languages"
"""An entry point's name is a code, and its value the package that holds the pack's files."""
OWN_PACKS = {"de": "German", "es": "Spanish", "fr": "French", "it": "Italian"}
"""Those under `data/packs` in sba's repository."""

DISTRIBUTION = "syllabify-by-analogy"


def entry_points() -> dict[str, str]:
    """The package of each installed pack, by its code in lower case."""
    found = reversed(list(metadata.entry_points(group=GROUP)))  # the first on the path wins
    return {point.name.lower().replace("_", "-"): point.module for point in found}


def folder_of(code: str) -> str:
    """Where an installed pack's files lie. None of its code is run."""
    package = entry_points()[code]
    with suppress(ImportError):
        if (spec := find_spec(package)) and spec.submodule_search_locations:
            return spec.submodule_search_locations[0]
    raise SbaError(f"the pack for {code!r} lacks its package {package}; install it again")


def missing(asked: str, code: str, installed: Sequence[str]) -> MissingLanguageError:
    """The error for a language that is not installed. `code` is the first subtag of `asked`."""
    if regional := [tag for tag in installed if tag.startswith(f"{code}-")]:
        advice = f"name one of {', '.join(regional)}"
    elif code in OWN_PACKS:
        advice = f"for {OWN_PACKS[code]}, {how_to_install(code)}"
    else:
        others = ", ".join(sorted(OWN_PACKS.keys() - set(installed)))
        advice = (
            f"sba has {', '.join(installed)}{others and f', and packs to install for {others}'}. "
            "For another, give a lexicon or make a pack with `sba pack`"
        )
    return MissingLanguageError(f"the language {asked!r} is not installed; {advice}")


def how_to_install(code: str) -> str:
    """Words that end in the command for one of `OWN_PACKS`, from where sba itself came."""
    place = f"data/packs/{code}"
    origin = _origin()
    clones = [os.path.abspath(os.path.join(__file__, *[os.pardir] * 4))]
    if origin.startswith("file:"):
        from urllib.parse import urlsplit
        from urllib.request import url2pathname

        clones.append(url2pathname(urlsplit(origin).path))
    for clone in clones:
        if os.path.isfile(os.path.join(clone, place, "pyproject.toml")):
            return f"run: pip install {_quoted(os.path.normpath(os.path.join(clone, place)))}"
    if origin.startswith("git+"):
        return f'run: pip install "{origin}#subdirectory={place}"'
    return f"in a clone of sba, run: pip install ./{place}"


def _origin() -> str:
    """The URL that pip installed sba from (PEP 610); empty if it came from an index."""
    with suppress(metadata.PackageNotFoundError, ValueError, KeyError):
        record = json.loads(metadata.distribution(DISTRIBUTION).read_text("direct_url.json") or "")
        if vcs := record.get("vcs_info"):
            return f"{vcs['vcs']}+{record['url']}@{vcs['commit_id']}"
        return str(record["url"])
    return ""


def _quoted(path: str) -> str:
    return f'"{path}"' if os.name == "nt" else shlex.quote(path)
