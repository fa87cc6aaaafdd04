"""Telling what people write around a lexicon (comments, titles, licences) from its rows."""

import re
import unicodedata

PUNCTUATION = ".,;:!?()[]\"'“”‘’"

is_comment = re.compile(r" *(?:[#;%]|//|```|<!--)").match
"""Whether a line starts as a comment does. A few words do too, such as `#hash-mark`."""
is_rule = re.compile(r"\s*[-=_*~+]{3}[-=_*~+\s]*$").match
ends_sentence = re.compile(r"[^\t]*[a-z]{4}\.$").match
_DELIMITED = re.compile(r"\t|[^\W\d][,;]\w")
_TRAILING = re.compile(r"\s(?:#|//|;+\s)")
_CREDIT = re.compile(r"(?i)©|\(c\)|https?://|^\W*(?:copyright|version)\W+[0-9]|^\w+: +\w")


def uncommented(text: str) -> str:
    """A line without the comment at its end, where no phoneme could be taken for one."""
    found = _TRAILING.search(text)
    return text[: found.start()].rstrip() if found else text


def is_heading(text: str, below: str) -> bool:
    """Whether a line is underlined words."""
    return bool(is_rule(below)) and text.strip()[:1].isupper() and text.replace(" ", "").isalpha()


def is_wordlike(token: str) -> bool:
    """Whether a token is more like an undivided word than like a phoneme."""
    word = token.strip(PUNCTUATION)
    if len(word) < (4 if word.isupper() else 3) or not word.isalpha():
        return False
    if word.isascii():
        return word.isupper() or word[1:].islower()
    return len(word) > 3 and not any("ɐ" <= letter <= "˿" for letter in word)


def vowel_groups(word: str) -> int:
    """A rough count of the syllables of a word in Latin letters."""
    bare = unicodedata.normalize("NFD", word.lower())
    return len(re.findall("[aeiouy]+", re.sub(r"e[sd]?\b", "", bare)))


def is_prose(text: str) -> bool:
    """Whether a line reads like a title or a sentence."""
    text = uncommented(text.strip())
    if _DELIMITED.search(text):
        return False
    tokens = text.split()
    words = [token for token in tokens if is_wordlike(token)]
    if words and len(tokens) > 1 and _CREDIT.search(text):
        return True
    if len(words) < max(2, len(tokens) / 2.5):
        return False
    return len(words) > 3 or any(vowel_groups(word) > 1 for word in words)
