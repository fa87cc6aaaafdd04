"""The encoding that an HTML page declares."""

import codecs
import re
from contextlib import suppress
from html.parser import HTMLParser

_XML = re.compile(r"""\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']+)""")
_IN_CONTENT = re.compile(r"""charset\s*=\s*["']?([^\s"';]+)""", re.IGNORECASE)
_is_for_pages = re.compile(r"utf-8|cp(?:8[67]|9|12)|iso|koi8|mac|euc|gb|big5").match
# Browsers read these as the wider encodings that such pages are really in. A declaration that
# could be read as ASCII is not in UTF-16, whatever it says.
_READ_AS = {
    "ascii": "cp1252",
    "iso8859-1": "cp1252",
    "iso8859-9": "cp1254",
    "iso8859-11": "cp874",
    "tis-620": "cp874",
    "gb2312": "gb18030",
    "gbk": "gb18030",
    "shift_jis": "cp932",
    "euc_kr": "cp949",
    "utf-16": "utf-8",
    "utf-16-be": "utf-8",
    "utf-16-le": "utf-8",
}


def declared_encoding(head: bytes) -> str | None:
    """The encoding that the start of a page names in a `meta` tag or an XML declaration."""
    text = head.decode("latin-1")
    labels = _Labels()
    if xml := _XML.match(text):
        labels.found.append(xml[1])
    if "charset" in text.lower():
        with suppress(AssertionError):  # how the parser gives up on a malformed <![ section
            labels.feed(text)
    return next(filter(None, map(_encoding_of, labels.found)), None)


def _encoding_of(label: str) -> str | None:
    label = label.strip().lower().removeprefix("x-").removesuffix("-i")
    try:
        name = codecs.lookup(label.replace("windows-31j", "cp932").replace("windows-", "cp")).name
    except (LookupError, ValueError):
        return None
    name = _READ_AS.get(name, name)
    return name if _is_for_pages(name) else None


class _Labels(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.found: list[str] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag != "meta":
            return
        values = {name: value or "" for name, value in reversed(attrs)}
        in_content = _IN_CONTENT.search(values.get("content", ""))
        if "charset" in values:
            self.found.append(values["charset"])
        elif in_content and values.get("http-equiv", "").lower() == "content-type":
            self.found.append(in_content[1])
