"""95% intervals, and a test of two methods on the same words."""

from collections.abc import Iterable
from math import exp, fsum, lgamma, log, sqrt
from statistics import NormalDist

import numpy as np
from numpy.typing import NDArray

Counts = NDArray[np.int32]

Z = NormalDist().inv_cdf(0.975)


def wilson_interval(right: float, total: float) -> tuple[float, float]:
    """Wilson's score interval for a share of independent trials, in per cent."""
    middle = (right + Z**2 / 2) / (total + Z**2)
    half = Z * sqrt(right * (total - right) / total + Z**2 / 4) / (total + Z**2)
    return 100 * max(0.0, middle - half), 100 * min(1.0, middle + half)


def clustered_interval(right: Counts, total: Counts) -> tuple[float, float]:
    """The interval for a share of symbols, given each word's counts, in per cent.

    A word's errors come together, so its symbols are worth fewer independent trials than they
    number. This is Wilson's interval for as many as the variance between the words implies.
    """
    size = float(total.sum())
    share = float(right.sum()) / size
    variance = float(((right - share * total) ** 2).sum()) / size**2
    trials = min(size, share * (1 - share) / variance) if variance else np.count_nonzero(total)
    return wilson_interval(share * trials, float(trials))


def paired_test(first: Iterable[bool], second: Iterable[bool]) -> float:
    """McNemar's exact two-sided p-value, given which words each of two methods got right."""
    wins = [bool(a) for a, b in zip(first, second, strict=True) if a != b]
    n, fewer = len(wins), min(sum(wins), len(wins) - sum(wins))
    tail = fsum(
        exp(lgamma(n + 1) - lgamma(k + 1) - lgamma(n - k + 1) - n * log(2))
        for k in range(fewer + 1)
    )
    return min(1.0, 2 * tail)
