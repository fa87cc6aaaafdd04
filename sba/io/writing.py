"""Writing files whole or not at all."""

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext, suppress
from itertools import islice
from typing import BinaryIO


@contextmanager
def atomic_write(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A binary file that takes the place of `path` only when the block ends without error.

    Every `OSError` of its own names `path`, also that of a full disk.
    """
    try:
        mode = os.stat(path).st_mode
    except FileNotFoundError:
        mode = None
    if mode is not None and not stat.S_ISREG(mode):
        # A device or a pipe must be written to, not replaced.
        with _naming(path), open(path, "wb") as file:
            yield file
        return
    target = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(target), f".sba-{os.urandom(8).hex()}.tmp")
    try:
        with _naming(path, draft):
            with open(draft, "xb") as file:
                if mode is not None:
                    os.chmod(draft, stat.S_IMODE(mode))
                yield file
                file.flush()
                os.fsync(file.fileno())
            os.replace(draft, target)
    except BaseException:
        with suppress(OSError):
            os.unlink(draft)
        raise


@contextmanager
def _naming(path: str | os.PathLike[str], draft: str | None = None) -> Iterator[None]:
    """Put `path` into the system's errors that name no file, or only its draft."""
    try:
        yield
    except OSError as error:
        if error.errno is None or error.filename not in (None, draft):
            raise
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None


def write_lines(path: str | os.PathLike[str], lines: Iterable[str]) -> None:
    """Write lines as UTF-8, whole or not at all; packed if the name ends in `.gz`."""
    import gzip

    packed = os.fspath(path).lower().endswith(".gz")
    rest = iter(lines)
    with (
        atomic_write(path) as raw,
        gzip.GzipFile("", "wb", 6, raw, mtime=0) if packed else nullcontext(raw) as file,
    ):
        while batch := list(islice(rest, 10_000)):
            file.write("\n".join([*batch, ""]).encode())
