"""Progress bars on standard error."""

from collections.abc import Iterable
from typing import TypeVar

T = TypeVar("T")


def track(steps: Iterable[T], title: str, show: bool) -> Iterable[T]:
    """Yield `steps`, with a bar if `show` is set and they take more than a second."""
    if not show:
        return steps
    from tqdm import tqdm

    return tqdm(steps, desc=title, delay=1, mininterval=0.5, leave=False)
