"""sba's guesser of encodings beside charset-normalizer, on word lists from wordfreq."""

import random
from collections import Counter

import sections
from charset_normalizer import from_bytes
from wordfreq import top_n_list

from sba.errors import SbaError
from sba.io.encodings import guess_encoding

WESTERN = ("fr", "de", "es", "it", "pt", "sv", "da", "nl")
GROUPS = {
    "Windows-1252": [(language, "cp1252") for language in WESTERN],
    "Mac Roman": [(language, "mac-roman") for language in WESTERN],
    "Other Windows pages": [
        *((language, "cp1250") for language in ("cs", "pl", "hu")),
        *((language, "cp1251") for language in ("ru", "bg")),
        ("el", "cp1253"),
        ("tr", "cp1254"),
    ],
}
SIZES = (30, 300, 3000)
LISTS = 3


def ours(data):
    try:
        return guess_encoding(data, "the list")
    except SbaError:
        return None


def theirs(data):
    best = from_bytes(data).best()
    return best and best.encoding


def lists(language, encoding):
    chance = random.Random(language)
    words = [w for w in top_n_list(language, 20_000) if w.isalpha()]
    words = [w for w in words if w.encode(encoding, "replace").decode(encoding) == w]
    texts = ("\n".join(chance.sample(words, size)) for size in SIZES for _ in range(LISTS))
    return [text for text in texts if not text.isascii()]


def guesses(_):
    """Lists read rightly, refused, and misread"""
    for title, pairs in GROUPS.items():
        files = [(text, text.encode(page)) for code, page in pairs for text in lists(code, page)]
        row = {"Encoding": title, "Lists": len(files)}
        for name, guess in (("sba", ours), ("charset-normalizer", theirs)):
            found = [(guess(data), text, data) for text, data in files]
            counts = Counter(page and data.decode(page) == text for page, text, data in found)
            row[name] = f"{counts[True]}, {counts[None]}, {counts[False]}"
        yield row


if __name__ == "__main__":
    sections.run((guesses,), sections.parser_for((guesses,), __doc__), lambda args: args)
