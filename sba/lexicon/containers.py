"""Files that are not plain rows, as rows of text: spreadsheets, and Wiktionary's JSON Lines."""

import io
import json
import re
import warnings
from collections.abc import Iterator
from typing import Any

from sba import limits
from sba.errors import LexiconError
from sba.extras import require
from sba.io.source import Source
from sba.io.text import TextFile

_FIRST_OBJECT = re.compile(r'[\s\0]*\{[ \0]*"')
_WIKTIONARY_KEY = re.compile('"(?:senses|sounds|hyphenations?|lang_code|pos|redirect)" *:')
_MOST_CELLS = 1000


def is_zip(head: bytes) -> bool:
    """Whether a file starts as a workbook does."""
    return head.startswith(b"PK\x03\x04")


def is_wiktionary(head: bytes) -> bool:
    """Whether a file starts as JSON Lines from wiktextract do."""
    text = head.decode("ascii", "ignore").replace("\0", "")
    return bool(_FIRST_OBJECT.match(text) and _WIKTIONARY_KEY.search(text))


def workbook_rows(source: Source, others: list[str]) -> Iterator[str]:
    """The rows of the first sheet that has any, with tabs. `others` gets the later ones' names."""
    import zipfile

    data = io.BytesIO(b"".join(source.blocks(limits.MAX_UNPACKED_BYTES)))
    try:
        members = zipfile.ZipFile(data).infolist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
        raise LexiconError(f"{source.name} is a damaged zip archive or workbook: {error}") from None
    if not any(member.filename.startswith("xl/") for member in members):
        raise LexiconError(f"{source.name} is a zip archive; unpack it, or save it as .xlsx or CSV")
    if sum(member.file_size for member in members) > limits.MAX_UNPACKED_BYTES:
        raise LexiconError(
            f"{source.name} unpacks to more than {limits.MAX_UNPACKED_BYTES:,} bytes, the limit"
        )
    openpyxl = require("openpyxl", "xlsx")
    is_read = False
    try:
        with warnings.catch_warnings(action="ignore"):  # of styles, which do not matter here
            workbook = openpyxl.load_workbook(data, read_only=True, data_only=True)
        for sheet in workbook.worksheets:
            sheet.reset_dimensions()  # some programs write wrong ones
            rows = ("\t".join(map(_text, row[:_MOST_CELLS])) for row in sheet.values)
            if is_read and any(map(str.strip, rows)):
                others.append(sheet.title)
            elif not is_read and any(any(map(_text, row)) for row in sheet.values):
                is_read = True
                yield from rows
    except Exception as error:  # openpyxl lets those of zipfile and of its XML parser through
        raise LexiconError(f"{source.name} is a damaged workbook: {error}") from None


def _text(cell: object) -> str:
    return "" if cell is None else " ".join(str(cell).split())


def wiktionary_rows(file: TextFile) -> Iterator[str]:
    """Each line with nothing but the word, its language, its IPA and its divisions.

    A line with neither of the last two is empty, and one that is no JSON is cut short.
    """
    for run in file.runs(limits.MAX_JSON_LINE_CHARACTERS):
        for line in run.removesuffix("\n").split("\n"):
            if line.rstrip().endswith("}") and '"ipa"' not in line and '"hyphenation' not in line:
                yield ""
                continue
            try:
                yield _essence(json.loads(line))
            except (ValueError, TypeError, AttributeError, RecursionError):
                yield " ".join(line[:100].split())


def _essence(record: dict[str, Any]) -> str:
    spoken = [sound["ipa"] for sound in record.get("sounds") or () if sound.get("ipa")]
    divided = [
        "‧".join(own["parts"]) if own.get("parts") else own.get("hyphenation", "")
        for own in record.get("hyphenations") or ()
    ]
    # The older key holds one division, several, or the parts of one.
    older = record.get("hyphenation") or []
    older = [older] if isinstance(older, str) else older
    divided += ["‧".join(older)] if "".join(older) == record.get("word") else older
    if not (spoken or divided):
        return ""
    return json.dumps([record.get("word"), record.get("lang_code"), spoken, divided])
