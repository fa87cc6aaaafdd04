"""Lets the pickles of earlier releases find the classes that have moved since.

A pickle names a class by its module, so each module that a release pickled must still import.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED = {
    "sba.analogy": "sba.methods.analogy",
    "sba.analogy.evidence": "sba.methods.analogy.evidence",
}


class _Forwarder:
    """The import system's last resort: it makes an old module that forwards to the new one."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self, is_package=True) if name in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        new = import_module(MOVED[module.__name__])
        vars(module)["__getattr__"] = lambda name: getattr(new, name)


def install() -> None:
    """Make the old names importable."""
    sys.meta_path.append(_Forwarder())
