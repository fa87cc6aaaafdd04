"""Timing rivals in turn, and measuring whole processes."""

import subprocess
import sys
import time
from statistics import median
from typing import NamedTuple

from peers import cpu_seconds

# A child's peak memory starts at its parent's, so a small process must stand between.
_LAUNCHER = """
import os, sys, time
start = time.perf_counter()
quiet = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
child = os.posix_spawn(sys.argv[1], sys.argv[1:], os.environ, file_actions=quiet)
_, status, usage = os.wait4(child, 0)
peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
print(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, peak)
sys.exit(status != 0)
"""


class Usage(NamedTuple):
    wall: float
    cpu: float
    megabytes: float


def process(*command, environment=None):
    """Run a command, whose program is a full path, to its end."""
    launch = [sys.executable, "-S", "-c", _LAUNCHER, *map(str, command)]
    done = subprocess.run(launch, env=environment, capture_output=True, text=True)
    if done.returncode:
        raise SystemExit(f"{' '.join(map(str, command))} failed:\n{done.stderr}")
    return Usage(*map(float, done.stdout.split()))


def timed(function, *arguments, before=None, clock=cpu_seconds):
    """A rival for `alternate`. What `before` does is not timed."""

    def rival():
        if before:
            before()
        start = clock()
        function(*arguments)
        return clock() - start

    return rival


def each(function, items):
    """One call for each item."""
    for item in items:
        function(item)


def walled(function, *arguments):
    """The same by the clock on the wall, for threads."""
    return timed(function, *arguments, clock=time.perf_counter)


def alternate(rounds, *rivals):
    """Run the rivals in turn, and give the median of the seconds that each returns."""
    times = [[rival() for rival in rivals] for _ in range(rounds)]
    return [median(column) for column in zip(*times, strict=True)]
