"""The model file: a checked header, a JSON manifest, and aligned arrays. See docs/model-file.md."""

import json
import mmap
import os
import stat
import struct
import zlib
from collections.abc import Iterator
from typing import Any, BinaryIO, NamedTuple, NoReturn

from sba import limits
from sba.errors import ModelFileError

MAGIC = b"\x89SBA\r\n\x1a\n"
VERSION = 2
FINISHED, PACKED = 1, 2
ALIGNMENT = 64
HEADER = struct.Struct("<8sIIQQQI16x")
"""Magic, version, flags, the body's size as stored and unpacked, the manifest's, the body's CRC."""
HEADER_SIZE = HEADER.size + 4
"""The header ends with the CRC of the rest of it."""

_BLOCK = 2**22


class Payload(NamedTuple):
    """What a model file holds, or the part of it that one method fills."""

    meta: dict[str, Any]
    """Plain JSON values."""
    arrays: dict[str, memoryview]
    """Flat, little-endian bytes; read-only and 64-byte aligned when loaded.

    A name that starts with `~` is derived from the rest. Only the cache keeps those, and
    `restore` trusts them; everything else it checks, since it may come from anywhere.
    """


def write(file: BinaryIO, state: Payload, packed: bool = False) -> None:
    """Write a state. Until its last byte is there, the header says that it is unfinished."""
    sizes = {name: data.nbytes for name, data in state.arrays.items()}
    manifest = json.dumps({"meta": state.meta, "arrays": sizes}, separators=(",", ":")).encode()
    body: list[bytes | memoryview] = []
    for part in (memoryview(manifest), *state.arrays.values()):
        body += (part.cast("B") if part.nbytes else b"", bytes(-part.nbytes % ALIGNMENT))
    size = sum(map(len, body))
    if packed:
        packer = zlib.compressobj(9)
        body = [*(packer.compress(block) for part in body for block in _blocks(part))]
        body.append(packer.flush())
    checksum = 0
    for data in body:
        checksum = zlib.crc32(data, checksum)
    facts = (sum(map(len, body)), size, len(manifest), checksum)
    flags = PACKED if packed else 0
    file.write(_header(VERSION, flags if file.seekable() else flags | FINISHED, *facts))
    for data in body:
        file.writelines(_blocks(data))
    if file.seekable():
        file.seek(0)
        file.write(_header(VERSION, flags | FINISHED, *facts))


def read(path: str | os.PathLike[str]) -> Payload:
    """Read a file into memory and check every byte. The file may then be changed or removed."""
    name = os.fspath(path)
    with open(name, "rb") as file:
        head = file.read(HEADER_SIZE)
        stored = _check_header(head, name)[1]
        status = os.fstat(file.fileno())
        most = status.st_size if stat.S_ISREG(status.st_mode) else limits.MAX_UNPACKED_BYTES
        memory = _memory(HEADER_SIZE + min(stored, most) + 1)  # the last byte must stay unused
        memory[:HEADER_SIZE] = head
        size = HEADER_SIZE + file.readinto(memory[HEADER_SIZE:])
    return parse(memory[:size].toreadonly(), name)


def mapped(path: str) -> Payload:
    """Map a file that nobody will write into, and check every byte. Processes share its pages."""
    with open(path, "rb") as file:
        _check_header(file.read(HEADER_SIZE), path)
        pages = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    state = parse(memoryview(pages), path)
    if hasattr(mmap, "MADV_DONTNEED"):  # the check touched every page; use touches few
        pages.madvise(mmap.MADV_DONTNEED)
    return state


def parse(data: bytes | memoryview, name: str) -> Payload:
    """The state in the bytes of a file, which messages call `name`."""
    flags, stored, size, manifest_size, checksum = _check_header(bytes(data[:HEADER_SIZE]), name)
    body = memoryview(data)[HEADER_SIZE:]
    if len(body) < stored:
        raise ModelFileError(
            f"{name} is truncated: it has {len(data):,} of its {HEADER_SIZE + stored:,} bytes"
        )
    if len(body) > stored:
        damaged(name, "it goes on after its end")
    if zlib.crc32(body) != checksum:
        damaged(name, "its checksum does not match")
    if flags & PACKED:
        body = _aligned(_unpack(body, size, name), size)
    elif isinstance(data, bytes):
        body = _aligned(_blocks(body), stored)
    try:
        manifest = json.loads(bytes(body[:manifest_size]))
        arrays, at = {}, manifest_size + -manifest_size % ALIGNMENT
        for key, length in manifest["arrays"].items():
            if type(length) is not int or length < 0 or not key:
                raise ValueError
            arrays[key] = body[at : at + length]
            at += length + -length % ALIGNMENT
        if not at == size == len(body) or not isinstance(manifest["meta"], dict):
            raise ValueError
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        damaged(name, "its manifest does not describe it")
    return Payload(manifest["meta"], arrays)


def without_derived(state: Payload) -> Payload:
    """A state less the arrays that only the cache may hold."""
    return Payload(state.meta, {key: data for key, data in state.arrays.items() if "~" not in key})


def damaged(name: str, cause: object) -> NoReturn:
    """Refuse a file."""
    raise ModelFileError(f"{name} is damaged: {cause}") from None


def _header(version: int, flags: int, *facts: int) -> bytes:
    head = HEADER.pack(MAGIC, version, flags, *facts)
    return head + zlib.crc32(head).to_bytes(4, "little")


def _check_header(head: bytes, name: str) -> tuple[int, ...]:
    if not head or not MAGIC.startswith(head[: len(MAGIC)]):
        cause = "`sba train` makes one from a lexicon" if head else "it is empty"
        raise ModelFileError(f"{name} is not an sba model file; {cause}")
    if len(head) < HEADER_SIZE:
        raise ModelFileError(f"{name} is truncated: it ends inside its header")
    _, version, flags, *facts = HEADER.unpack_from(head)
    # The version comes first: a newer header may be laid out and checked in another way.
    if version > VERSION:
        raise ModelFileError(
            f"{name} is from a newer sba: its format is version {version}, "
            f"and this one reads up to {VERSION}; upgrade sba"
        )
    if head != _header(version, flags, *facts) or version < 1 or flags & ~(FINISHED | PACKED):
        damaged(name, "its header does not match its checksum")
    if not flags & FINISHED:
        raise ModelFileError(
            f"{name} is unfinished: whatever was writing it did not get to the end"
        )
    if flags & PACKED and facts[1] > limits.MAX_UNPACKED_BYTES:
        raise ModelFileError(
            f"{name} unpacks to more than {limits.MAX_UNPACKED_BYTES:,} bytes, the limit"
        )
    return (flags, *facts)


def _blocks(data: bytes | memoryview) -> Iterator[memoryview]:
    view = memoryview(data)
    return (view[at : at + _BLOCK] for at in range(0, len(view), _BLOCK))


def _unpack(packed: memoryview, size: int, name: str) -> Iterator[memoryview]:
    unpacker = zlib.decompressobj()
    try:
        while block := unpacker.decompress(packed, _BLOCK):
            size -= len(block)
            if size < 0:
                break
            yield memoryview(block)
            packed = memoryview(unpacker.unconsumed_tail)
    except zlib.error as error:
        damaged(name, error)
    if size or not unpacker.eof:
        damaged(name, "it does not unpack to its stated size")


def _aligned(blocks: Iterator[memoryview], size: int) -> memoryview:
    """The blocks in read-only memory that starts on a page, as a mapped file does."""
    memory, at = _memory(size), 0
    for block in blocks:
        memory[at : at + len(block)] = block
        at += len(block)
    return memory.toreadonly()


def _memory(size: int) -> memoryview:
    return memoryview(mmap.mmap(-1, size or 1, access=mmap.ACCESS_COPY))[:size]
