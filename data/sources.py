"""Where the builders find the packages that their data comes from."""

import sys
import time
from collections.abc import Callable
from importlib.util import find_spec
from pathlib import Path


def package_file(package: str, name: str, requirement: str = "") -> Path:
    """A data file of an installed package, which is not imported."""
    spec = find_spec(package)
    if spec is None or spec.origin is None:
        sys.exit(
            f"this needs the package {package}: pip install --no-deps {requirement or package}"
        )
    return Path(spec.origin).parent / name


def debian_file(package: str, path: str) -> Path:
    """A file of an installed Debian package."""
    if not Path(path).is_file():
        sys.exit(f"{path} is missing: apt-get install {package}")
    return Path(path)


def report(message: str) -> None:
    """Say how far a build has come."""
    print(f"{time.process_time():4.0f} s  {message}", file=sys.stderr, flush=True)


def frequencies(code: str) -> Callable[[str], float]:
    """A word's share of running text, by wordfreq; 0 for a word that it has not seen."""
    from wordfreq import get_frequency_dict

    shares = get_frequency_dict(code, "large")
    return lambda word: shares.get(word.casefold(), 0.0)
