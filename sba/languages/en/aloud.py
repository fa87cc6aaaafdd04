"""The words that a reader says for a token, in the light of its neighbours."""

import re
import unicodedata

from sba.core._scan import after, before
from sba.languages.en import abbreviations as tables
from sba.languages.en import heteronyms
from sba.languages.en.neighbours import is_function_word
from sba.languages.en.numbers import cardinal, fraction, ordinal, roman
from sba.languages.en.quantities import read_quantity
from sba.languages.en.respelling import drops_g
from sba.languages.en.sounds import dropped_g, plural
from sba.languages.en.words import read_word, spell
from sba.languages.reading import WORD, Part, Vocabulary, changed, said, spaced
from sba.languages.tokens import APOSTROPHES, tidy
from sba.lexicon.entries import fold

Read = tuple[int, list[Part]] | None

_ADDRESS = re.compile(
    r"(?:[a-z]{3,5}://|[\w.+-]{1,64}@(?=\w)|(?=[\w-]{1,63}\.[a-z]{2}))[\w./@:#?=&%~+-]{0,255}\w"
)
_INITIALS = re.compile(r"(?:[A-Za-z]\.){1,20}+[A-Za-z](?:\.|(?![^\W_]))|(?:[A-Za-z]\.){2,20}+")
_POSSESSIVE = re.compile(f"[{APOSTROPHES}]s\\b")
_JOINED_CAPITALS = re.compile(r"([A-Z]{1,2})&([A-Z]{1,2})(?![^\W_])")
_HYPHENATED = re.compile(rf"{WORD.pattern}(?:[-‐‑]{WORD.pattern}){{1,3}}")
_FOREIGN_DIGITS = re.compile(r"\d{1,200}")
_IN_SUM = re.compile(r"[-+*/x×÷\d .]{1,30}=")
_NUMBER_NEAR = re.compile(r"[ .]?\d")
_SENTENCE_ENDS = ("", ".", "!", "?", ":", '"', "“", "(", "—")


def read_token(text: str, start: int, stop: int, words: Vocabulary) -> Read:
    """Where the token that starts at a place ends, and its parts."""
    first = text[start]
    if first in ".(-:[]" and not _NUMBER_NEAR.match(text, start + 1):
        return None
    if found := WORD.match(text, start, stop):
        is_alone = text[found.end() : found.end() + 1] in " ,"
        joined = None if is_alone else _compound(text, start, stop, words)
        return joined or _word(text, found, stop, words)
    if first in "0123456789(+-−.'’" or first in tables.CURRENCIES:
        is_operator = first in "-−+" and _operator(text, start)
        if not is_operator and (read := read_quantity(text, start, stop)):
            return read
    if first in APOSTROPHES and (found := WORD.match(text, start + 1, stop)):
        word = fold(tidy(text[start : found.end()]))  # 'tis, 'em; but not a quoted 'cause'
        is_quoted = text[found.end() : found.end() + 1] in tuple(APOSTROPHES)
        if words.first_phonemes(word) and not is_quoted and not text[start - 1 : start].isalnum():
            return found.end(), [Part(text[start : found.end()], word)]
    if first.isdecimal() and (found := _FOREIGN_DIGITS.match(text, start, stop)):
        plain = tidy(found[0])
        return found.end(), (read_quantity(plain, 0, len(plain)) or (0, []))[1]
    return start + 1, said(_sign(text, start))


def _compound(text: str, start: int, stop: int, words: Vocabulary) -> Read:
    """A token of several words with signs between them."""
    if found := _INITIALS.match(text, start, stop):
        word = fold(found[0]).rstrip(".") + "."
        is_known = words.first_phonemes(word)
        parts = [Part(found[0], word)] if is_known else spaced(spell(found[0].replace(".", "")))
        if ending := _POSSESSIVE.match(text, found.end(), stop):
            return ending.end(), changed(parts, ending[0], plural)
        return found.end(), parts
    if found := _ADDRESS.match(text, start, stop):
        return found.end(), _address(found[0], words)
    if found := _JOINED_CAPITALS.match(text, start, stop):
        return found.end(), spaced([*spell(found[1]), *said("and"), *spell(found[2])])
    found = _HYPHENATED.match(text, start, stop)
    if found and words.first_phonemes(word := fold(tidy(found[0]))):
        return found.end(), [Part(found[0], word)]
    return None


def _address(written: str, words: Vocabulary) -> list[Part]:
    parts = []
    for piece in re.findall(r"[^\W\d_]+|[0-9]+|.", written):
        if piece.isalpha():
            parts += read_word(piece, words)
        elif read := read_quantity(piece, 0, len(piece)):
            parts += read[1]
        else:
            parts += said(tables.IN_ADDRESSES.get(piece, ""))
    return spaced(parts)


def _word(text: str, found: re.Match[str], stop: int, words: Vocabulary) -> Read:
    written, (start, end) = found[0], found.span()
    word = written.lower() if written.isascii() else fold(tidy(written))
    if word in heteronyms.forms() and words.first_phonemes(word):
        return end, [Part(written, word, heteronyms.reading(text, start, end, word))]
    following = text[end : min(end + 2, stop)]
    if written in tables.CAPITALS:
        return end, said(tables.CAPITALS[written])
    if word in tables.FORMS and (meant := _expanded(text, start, end, word)):
        return end + following.startswith("."), said(meant)
    numeral = written.partition("'")[0].partition("’")[0]
    if (value := roman(numeral)) and (names := _numeral(text, start, numeral, value)):
        ending = written[len(numeral) :]
        if word.endswith("'s") or not ending:
            return end, changed(said(names), ending, plural) if ending else said(names)
    if following[:1] in tuple(APOSTROPHES) and drops_g(word, words.first_phonemes):
        return end + 1, [Part(text[start : end + 1], word + "g", None, dropped_g)]
    if following[:1] == "-" and following[1:].isalpha() and word in tables.PREFIXES:
        return end, [Part(written, word, tuple(tables.PREFIXES[word].split()))]
    if word == "x" and (meant := _operator(text, start)):
        return end, said(meant)
    if written == "A" and _is_letter_a(text, start, end):
        return end, spell(written)
    is_shouted = written.isupper() and any(
        own.isupper() and len(own) > 1 and is_function_word(own.lower())
        for own in (*before(text, start, 2), *after(text, end, 2))
    )
    return end, read_word(written, words, is_shouted)


def _expanded(text: str, start: int, end: int, word: str) -> str | None:
    """What an abbreviation stands for here, if the word is one."""
    written, has_stop = text[start:end], text[end : end + 1] == "."
    last, coming = before(text, start)[0], after(text, end + has_stop)[0]
    if written.isupper() and len(word) > 1 and not has_stop:
        return None
    is_name = written[0].isupper()
    # A capital may be an initial, and "no." may end a sentence.
    is_doubtful = (is_name and len(word) == 1) or written == "no"
    if has_stop and coming[:1].isdigit() and word in tables.NUMBERED and not is_doubtful:
        return tables.NUMBERED[word]
    before_name = coming[:1].isupper() and not (has_stop and is_function_word(coming.lower()))
    after_name = last[:1].isupper() or last[:1].isdigit()
    is_word = word in tables.ALSO_WORDS
    if is_name and before_name and word in tables.TITLES and (has_stop or not is_word):
        return tables.TITLES[word]
    if is_name and after_name and word in tables.STREETS and (has_stop or word != "co"):
        return tables.STREETS[word]
    if (
        is_name
        and word in tables.MONTHS
        and (coming[:1].isdigit() or last.isdigit() or not is_word)
    ):
        return None if word == "may" else tables.MONTHS[word]
    before_date = coming[:1].isdigit() or coming.lower()[:3] in tables.MONTHS
    if is_name and word in tables.DAYS and ((has_stop and before_date) or not is_word):
        return tables.DAYS[word]
    return tables.ANYWHERE.get(word)


def _numeral(text: str, start: int, numeral: str, value: int) -> list[str] | None:
    """The words for a Roman numeral, if the letters are one here."""
    last, earlier = before(text, start, 2)
    coming = after(text, start + len(numeral))[0]
    last = earlier if last == "." and earlier.lower() in tables.NUMBERED else last
    is_sure = len(numeral) > 1 and not numeral.strip("IVX")
    # The pronoun is followed by a verb, which is seldom a function word other than these.
    is_pronoun = numeral == "I" and coming.isalpha() and coming.islower()
    is_pronoun &= coming not in ("of", "and", "in", "is", "to", "or", "began", "ended")
    if last.lower() in tables.HEADINGS and (is_sure or last[0].isupper()):
        is_lettered = len(numeral) == 1 and numeral not in "IVX"
        return None if is_lettered or (is_pronoun and last != "War") else cardinal(value)
    if last[:1].isupper() and not numeral.strip("IVX") and not is_pronoun:
        is_son = (
            numeral in ("III", "IV") and earlier.istitle() and not is_function_word(earlier.lower())
        )
        is_initial = len(numeral) == 1 and re.match(r"\. [A-Z]", text[start + 1 : start + 4])
        if (last.lower() in tables.REGNAL_NAMES and not is_initial) or is_son:
            return ["the", *ordinal(cardinal(value))]
    return cardinal(value) if is_sure and (numeral not in ("IV", "XXX") or last.istitle()) else None


def _is_letter_a(text: str, start: int, end: int) -> bool:
    last, coming = before(text, start)[0], after(text, end)[0]
    if not coming[:1].isalnum() and coming not in ('"', "“", "'", "‘", "$"):
        return bool(last or coming)
    return last.lower() in tables.LETTERED or (last not in _SENTENCE_ENDS and coming.islower())


def _operator(text: str, at: int) -> str | None:
    """What a sign between two numbers is called, unless it makes a range or a fraction."""
    sign, left, right = text[at], text[max(at - 2, 0) : at], text[at + 1 : at + 3]
    if not (left.rstrip()[-1:].isdigit() and right.lstrip()[:1].isdigit()):
        return None
    is_sum = bool(_IN_SUM.match(text, at))
    if sign == ":" and right[0] == " ":
        return None
    if sign == "x":
        return "times" if is_sum else "by"
    if sign in "-/" and not is_sum:
        return "to" if sign == "-" and left[-1] == right[0] == " " else None
    is_signed = left[-1] == " " != right[0]
    return (
        None if is_signed and not is_sum else tables.OPERATORS.get(sign) or tables.SIGNS.get(sign)
    )


def _sign(text: str, at: int) -> str | list[str]:
    """The words for a character that is no letter or digit; none for punctuation and emoji."""
    sign, last, coming = text[at], text[max(at - 1, 0) : at], text[at + 1 : at + 2]
    if name := tables.SIGNS.get(sign) or (sign in tables.OPERATORS and _operator(text, at)):
        return name
    if sign in "#♯" and last.isupper() and not text[max(at - 2, 0) : at - 1].isalnum():
        return "sharp"
    if sign in "#~" and coming.isdigit():
        return "number" if sign == "#" else "about"
    if sign == "#" and coming.isalpha() and not last.strip():
        return "hashtag"
    if sign == "–" and coming.isdigit() and last.isalnum():
        return "to"
    plain = unicodedata.normalize("NFKC", sign)
    if found := re.fullmatch(r"(\d+)⁄(\d+)", plain):
        is_mixed = text[max(at - 2, 0) : at].rstrip()[-1:].isdigit()
        return ["and"] * is_mixed + fraction(int(found[1]), int(found[2]))
    value = roman(plain.upper()) if unicodedata.category(sign) == "Nl" else None
    return cardinal(value) if value else ""
