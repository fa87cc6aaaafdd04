"""The words that a reader says for a token: numbers, compounds, acronyms and contractions."""

import re
import unicodedata

from sba.languages.en.accents import read_accented
from sba.languages.en.numbers import NUMBER, cardinal, roman, say_number
from sba.languages.en.parts import ENDINGS
from sba.languages.language import Find, Part
from sba.languages.tokens import ADDRESS, tidy
from sba.lexicon.entries import fold

_LETTER_NAMES = dict(
    zip(
        "abcdefghijklmnopqrstuvwxyz",
        "EY1,B IY1,S IY1,D IY1,IY1,EH1 F,JH IY1,EY1 CH,AY1,JH EY1,K EY1,EH1 L,EH1 M,EH1 N,OW1,"  # noqa: SIM905
        "P IY1,K Y UW1,AA1 R,EH1 S,T IY1,Y UW1,V IY1,D AH1 B AH0 L Y UW0,EH1 K S,W AY1,"
        "Z IY1".split(","),
        strict=True,
    )
)
_SIGNS_IN_ADDRESSES = {".": "dot", "/": "slash", "@": "at", ":": "colon", "_": "underscore"}
_SIGNS_ALONE = {"&": "and", "%": "percent", "+": "plus", "=": "equals", "@": "at"}

# These match a token's shape, in which every letter or mark beyond ASCII stands as "a".
_INITIALS = re.compile(r"(?:[A-Za-z]\.)++[A-Za-z](?![A-Za-z])\.?(?:'s\b)?|(?:[A-Za-z]\.){2,}+")
_COMPOUND = re.compile(r"'?[A-Za-z]++(?:['-][A-Za-z]++)*+'?")

_LETTERS = ("Ll", "Lu", "Lt", "Lm", "Lo", "Mn", "Mc")

_JOINED_CAPITALS = re.compile(r"[A-Z]{1,2}&[A-Z]{1,2}(?![A-Za-z'])")
_HALF_OF_DAY = re.compile(r"(?<=[0-9])([ap])m\b", re.IGNORECASE)
_ORDINARY = re.compile("(?=.*[AEIOUYaeiouy])[A-Za-z][a-z]++")
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
_SAYABLE = re.compile(
    r"(?:s?[^aeiouy]?[hlrw]?|[cpst]h[lr]?|sch|[gk]n)[aeiouy]++"
    r"(?:[^aeiouy]{1,4}+[aeiouy]++)*+(?:[lmnrw]?(?:[^aeiouy]|[cgpst]h|t?ch|ck|ght|[cfps]t|ff)?s?)"
)
_LONGEST_SPELLED = 6


def read_aloud(token: str, find: Find) -> list[Part]:
    """The words to say for `token`, in order; none for punctuation and emoji."""
    token = tidy(token)
    if token.isascii() and token.isalpha():
        return _word(token, find)
    if token in _SIGNS_ALONE:
        return _word(_SIGNS_ALONE[token], find)
    shape = token if token.isascii() else "".join(map(_shape, token))
    signs = _SIGNS_IN_ADDRESSES if ADDRESS.search(token) else {}
    parts: list[Part] = []
    at = 0
    while at < len(token):
        if match := NUMBER.match(token, at):
            parts += [part for word in say_number(match) for part in _word(word, find)]
        elif match := _HALF_OF_DAY.match(token, at):
            parts += _spell(match[1].lower() + "m")
        elif not signs and (match := _INITIALS.match(shape, at)):
            parts += _initials(token[at : match.end()], find)
        elif match := _JOINED_CAPITALS.match(token, at):
            first, second = match[0].lower().split("&")
            parts += [*_spell(first), *_word("and", find), *_spell(second)]
        elif match := _COMPOUND.match(shape, at):
            parts += _compound(token[at : match.end()], find)
        elif token[at] in signs:
            parts += _word(signs[token[at]], find)
        elif token[at] == "&" and token.count("&") == 1:
            parts += _word("and", find)
        at = match.end() if match else at + 1
    return parts


def is_said_as_spelled(token: str, find: Find) -> bool:
    """Whether a token of letters that `find` lacks is one word, and no numeral or acronym."""
    return bool(_ORDINARY.fullmatch(token)) or read_aloud(token, find) == [Part(fold(token), None)]


def _shape(character: str) -> str:
    is_letter = not character.isascii() and unicodedata.category(character)[:2] in _LETTERS
    return "a" if is_letter else character


def _initials(written: str, find: Find) -> list[Part]:
    stem = fold(written).removesuffix("'s")
    endings = ("'s",) if stem != fold(written) else ()
    known = find(stem.rstrip(".") + ".")
    return _with([Part(stem, known)] if known else _spell(stem.replace(".", "")), endings)


def _compound(written: str, find: Find) -> list[Part]:
    bare = written.strip("'")
    # Apostrophes at the edges are quotation marks, unless the word needs them: 'tis, goin'.
    elided = written.endswith("in'") and not written.startswith("'")
    for word in (fold(bare), fold(written)):
        if known := find(word):
            return [Part(word, known)]
    if elided and (known := find(fold(bare) + "g")):
        return [Part(fold(bare), (*known[:-1], "N"))]
    return [part for word in bare.split("-") for part in _word(word, find)]


def _word(written: str, find: Find) -> list[Part]:
    """One word, less as many endings as it takes to find it."""
    endings: tuple[str, ...] = ()
    while True:
        word = fold(written)
        if known := find(word):
            return [Part(word, known, endings)]
        ending = next((e for e in ENDINGS if word.endswith(e) and word != e), None)
        if ending is None:
            return _with(_unknown(written, find), endings)
        written, endings = written[: -len(ending)].rstrip("'"), (ending, *endings)


def _unknown(written: str, find: Find) -> list[Part]:
    word = fold(written)
    if not any(map(str.isalpha, word)):
        return []
    if not word.isascii():
        return read_accented(word, find)
    if written[-1] == "s" and len(written) > 2 and written[:-1].isupper():
        return _with(_word(written[:-1], find), ("'s",))
    if len(humps := _HUMP.split(written)) > 1:
        return [part for hump in humps for part in _word(hump, find)]
    if value := roman(written):
        return [part for name in cardinal(value) for part in _word(name, find)]
    if word.isalpha() and _is_initialism(written):
        return _spell(word)
    return [Part(word, None)]


def _is_initialism(written: str) -> bool:
    word = written.lower()
    if len(word) > _LONGEST_SPELLED:
        return False
    if set(word).isdisjoint("aeiouy"):
        return not re.search(r"(.)\1\1", word) or written.isupper() or word == "www"
    return written.isupper() and (len(word) <= 3 or not _SAYABLE.fullmatch(word))


def _spell(letters: str) -> list[Part]:
    return [
        Part(letter, tuple(_LETTER_NAMES[letter].split()) if letter in _LETTER_NAMES else None)
        for letter in letters
    ]


def _with(parts: list[Part], endings: tuple[str, ...]) -> list[Part]:
    if not parts or not endings:
        return parts
    return [*parts[:-1], parts[-1]._replace(endings=parts[-1].endings + endings)]
