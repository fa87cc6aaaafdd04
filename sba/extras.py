"""Imports of optional packages, with the install command when one is missing."""

from importlib import import_module
from types import ModuleType


def require(module: str, extra: str) -> ModuleType:
    """Import `module`, which needs the packages of the given extra."""
    try:
        return import_module(module)
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError(
            f"this needs the package {error.name}; in a clone of sba, run: "
            f'pip install ".[{extra}]"',
            name=error.name,
        ) from error
