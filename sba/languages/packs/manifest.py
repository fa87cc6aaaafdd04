"""A pack's `language.toml`: what it is, whose data it holds, and its language's rules."""

import re
import tomllib
from collections.abc import Mapping
from typing import Any

from sba.errors import SbaError

FILE = "language.toml"
FORMAT = 1
"""Goes up when a manifest can say something that an earlier sba would misread."""

Manifest = Mapping[str, Any]


class _Pattern(str):
    """Stands for a regular expression in `_SHAPE`."""


# A type is that of a value, a list has the shape of its items, and a table that of each key.
# The key `str` stands for any key.
_SHAPE: dict[Any, Any] = {
    "format": int,
    "code": str,
    "name": str,
    "version": str,
    "license": str,
    "sources": [str],
    "derived": str,
    "hyphenation": {"left": int, "right": int, "never": [{"after": _Pattern, "before": _Pattern}]},
    "numbers": {"decimal": str, "years": bool, "ordinals": {str: str}},
    "elisions": {str: str},
    "expansions": {str: str},
    "letters": {str: str},
}
_REQUIRED = ("code", "name", "license", "sources")
_KINDS = {
    int: "a whole number from 1 up",
    str: "text",
    list: "a list",
    dict: "a table",
    bool: "true or false",
}
_CODE = re.compile("[A-Za-z]{2,3}(?:-[A-Za-z0-9]{1,8})*")
_LICENSE = re.compile(r"\(*[\w.+-]+\)*(?: (?:AND|OR|WITH) \(*[\w.+-]+\)*)*")


def read_manifest(path: str) -> Manifest:
    """The checked contents of a manifest. Each error names the file and the key."""
    with open(path, "rb") as file:
        data = file.read()
    try:
        manifest = tomllib.loads(data.decode("utf-8-sig"))
        _check_manifest(manifest)
    except UnicodeDecodeError:
        raise SbaError(f"{path} is not in UTF-8, as TOML must be; save it so") from None
    except ValueError as error:
        raise SbaError(f"{path}: {error}") from None
    return manifest


def _check_manifest(manifest: Manifest) -> None:
    if isinstance(manifest.get("format"), int) and manifest["format"] > FORMAT:
        raise ValueError(f"it has format {manifest['format']}, which needs a newer sba")
    _check(manifest, _SHAPE, "")
    if lacking := [key for key in _REQUIRED if not manifest.get(key)]:
        raise ValueError(f"it lacks {' and '.join(lacking)}")
    if not _CODE.fullmatch(manifest["code"]):
        raise ValueError(f"code must be such as 'nl' or 'pt-BR', not {manifest['code']!r}")
    if not _LICENSE.fullmatch(manifest["license"]):
        raise ValueError(
            "license must be an SPDX expression such as 'CC-BY-SA-4.0' or 'LicenseRef-Own', "
            f"not {manifest['license']!r}"
        )
    if manifest.get("numbers", {}).get("decimal", ",") not in (",", "."):
        raise ValueError("numbers.decimal must be ',' or '.'")
    for table in ("elisions", "expansions", "letters"):
        if not all(key.strip() and value.strip() for key, value in manifest.get(table, {}).items()):
            raise ValueError(f"{table} has an empty key or value")


def _check(value: Any, shape: Any, key: str) -> None:
    kind: Any = str if shape is _Pattern else shape if isinstance(shape, type) else type(shape)
    if type(value) is not kind or (kind is int and value < 1):
        raise ValueError(f"{key} must be {_KINDS[kind]}, not {value!r}")
    if shape is _Pattern:
        try:
            re.compile(f"(?:{value})")
        except re.error as error:
            raise ValueError(f"{key} is no regular expression: {error.msg} in {value!r}") from None
    elif kind is list:
        for item in value:
            _check(item, shape[0], key)
    elif kind is dict:
        for name, item in value.items():
            inner = f"{key}.{name}" if key else name
            if name not in shape and str not in shape:
                raise ValueError(f"the key {inner} is unknown; choose from {', '.join(shape)}")
            _check(item, shape.get(name, shape.get(str)), inner)
