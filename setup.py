"""Compiles the Cython core; everything else about the package is in pyproject.toml."""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

# SBA_CHECKED=1 builds with bounds checks on, for the tests and the fuzzer.
CHECKED = os.environ.get("SBA_CHECKED") == "1"

# No -march and no fused multiply-add: a wheel runs, and rounds, alike on every processor.
if os.name == "nt":
    FLAGS = ["/std:c++17", "/fp:precise", "/utf-8"]
else:
    FLAGS = ["-std=c++17", "-O3", "-ffp-contract=off", "-fno-trapping-math"]
    FLAGS.append("-D_GLIBCXX_ASSERTIONS" if CHECKED else "-g0")

HEADERS = [path.as_posix() for path in sorted(Path("sba/core").glob("*.h"))]

setup(
    ext_modules=cythonize(
        [
            Extension(
                ".".join(path.with_suffix("").parts),
                [path.as_posix()],
                language="c++",
                extra_compile_args=FLAGS,
                include_dirs=["sba/core"],
                depends=HEADERS,
            )
            for path in sorted(Path("sba").rglob("_*.pyx"))
            if path.stem in os.environ.get("SBA_ONLY", path.stem).split(",")
        ],
        build_dir="build/checked" if CHECKED else "build",
        compiler_directives={
            "language_level": 3,
            "boundscheck": CHECKED,
            "wraparound": False,
            "cdivision": True,
            "initializedcheck": CHECKED,
            "auto_pickle": False,
        },
    ),
    options={"build_ext": {"parallel": os.cpu_count()}},
)
