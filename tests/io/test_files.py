"""Text files as people save them, and files written whole or not at all."""

import gzip
import io
import os
import random
import stat
import sys
from types import SimpleNamespace

import pytest

from sba import limits
from sba.errors import SbaError, UsageError
from sba.io.text import TextFile, read_lines
from sba.io.writing import atomic_write, write_lines

TEXT = "The naïve café’s résumé\r\nsecond line\rseñor Müller\n\nend"


@pytest.fixture
def saved(tmp_path):
    def saved(content):
        path = tmp_path / "text"
        path.write_bytes(content)
        return path

    return saved


def pipe(monkeypatch, chunks):
    """Make standard input hand over these chunks, one at each read."""
    rest = iter(chunks)
    buffer = SimpleNamespace(read1=lambda size: next(rest, b""))
    monkeypatch.setattr(sys, "stdin", SimpleNamespace(buffer=buffer))
    return rest


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "mac-roman"]
)
def test_text_is_decoded_and_can_be_encoded_back(saved, encoding, pack):
    file = TextFile(saved(pack(TEXT.encode(encoding))))
    lines = list(file.lines())
    assert lines == TEXT.splitlines(keepends=True)
    assert b"".join(map(file.encode, lines)) == TEXT.encode(encoding)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252", "mac-roman"])
def test_where_a_pipe_cuts_the_bytes_does_not_matter(monkeypatch, encoding):
    rng = random.Random(0)
    for content in (TEXT.encode(encoding), gzip.compress(TEXT.encode(encoding))):
        for _ in range(30):
            stream = io.BytesIO(content)
            pipe(monkeypatch, iter(lambda stream=stream: stream.read(rng.randint(1, 6)), b""))
            assert list(read_lines("-")) == TEXT.splitlines(keepends=True)


def test_a_line_is_handed_over_before_the_next_is_asked_for(monkeypatch):
    rest = pipe(monkeypatch, [b"a\n", "café\nb\n".encode(), b"c\n"])
    batches = TextFile("-").batches()
    assert next(batches) == ["a\n"]
    assert next(batches) == ["café\n", "b\n"]
    assert list(rest) == [b"c\n"]


def test_an_accent_far_into_a_file_settles_its_encoding(saved):
    file = TextFile(saved(b"plain\n" * 30_000 + "café\n".encode("mac-roman")))
    assert list(file.lines())[-1] == "café\n"
    assert file.encoding == "mac-roman"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("молоко и хлеб", "cp1251"), ("młody człowiek", "cp1250"), ("kayıp ağaç", "cp1254")],
)
def test_another_code_page_needs_its_name(saved, text, encoding):
    path = saved(text.encode(encoding))
    with pytest.raises(SbaError, match=r"encoding is unclear.*--encoding"):
        list(read_lines(path))
    assert list(read_lines(path, encoding)) == [text]


def test_a_byte_order_mark_outranks_the_name(saved):
    assert list(read_lines(saved("é".encode("utf-16")), "cp1252")) == ["é"]


@pytest.mark.parametrize("name", ["klingon", "hex", "utf-8\0"])
def test_an_unknown_encoding_is_bad_usage(name):
    with pytest.raises(UsageError, match="unknown encoding"):
        read_lines("anything", name)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("é\r\nà\rü\n".encode() + b"caf\xe9\n", "text:4: the line is not valid utf-8.*--encoding"),
        ("ab\ncd".encode("utf-16")[:-1], "text:2: the line is not valid utf-16"),
        (gzip.compress(b"words\n" * 99)[:-9], "truncated gzip"),
        (gzip.compress(b"words\n")[:-8] + b"\1" * 8, "damaged gzip"),
        (b"PK\x03\x04rest", "zip archive or a spreadsheet"),
        (b"\0\0\0\0\1\2\3\4", "is not text"),
    ],
)
def test_what_cannot_be_read_is_named(saved, content, message):
    with pytest.raises(SbaError, match=message):
        list(read_lines(saved(content)))


def test_joined_gzip_files_are_one_text(saved):
    path = saved(gzip.compress(b"a\n") + gzip.compress(b"b\n") + b"\0" * 9)
    assert list(read_lines(path)) == ["a\n", "b\n"]


def test_an_endless_line_is_refused_but_can_be_read_in_blocks(monkeypatch):
    monkeypatch.setattr(limits, "MAX_LINE_CHARACTERS", 10)
    rest = pipe(monkeypatch, [b"0123456789\r\n", *[b"word " * 2] * 50])
    lines = read_lines("-")
    assert next(lines) == "0123456789\r\n"
    with pytest.raises(SbaError, match="standard input:2: the line is longer than 10 characters"):
        next(lines)
    assert len("".join(TextFile("-").blocks())) == 480
    assert not list(rest)


@pytest.mark.parametrize("error", [KeyboardInterrupt, OSError])
def test_an_interrupted_write_leaves_the_old_file_and_nothing_else(saved, error):
    path = saved(b"old")
    with pytest.raises(error), atomic_write(path) as file:
        file.write(b"half")
        raise error
    assert (path.read_bytes(), os.listdir(path.parent)) == (b"old", ["text"])


def test_a_write_keeps_links_and_permissions(saved):
    path = saved(b"old")
    path.chmod(0o640)
    link = path.with_name("link")
    link.symlink_to(path)
    write_lines(link, ["é", "b"])
    assert link.is_symlink()
    assert (path.read_bytes(), stat.S_IMODE(path.stat().st_mode)) == ("é\nb\n".encode(), 0o640)


def test_a_write_into_a_missing_folder_names_the_file(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"missing.out\.txt"):
        write_lines(tmp_path / "missing" / "out.txt", [])


def test_lines_are_packed_if_the_name_says_so(tmp_path):
    write_lines(tmp_path / "out.gz", ["a", "b"])
    assert gzip.decompress((tmp_path / "out.gz").read_bytes()) == b"a\nb\n"
