"""How one written word is said: with its clitics, stretched, elided, in parts, or spelled."""

import re
from functools import lru_cache

from sba.languages.en.accents import read_accented
from sba.languages.en.clitics import CLITICS
from sba.languages.en.grammar import rarity
from sba.languages.en.respelling import STRETCH, unstretched
from sba.languages.en.sounds import elided, plural, sounded_ed
from sba.languages.parts import Phonemes
from sba.languages.reading import Part, Vocabulary, changed
from sba.languages.tokens import tidy
from sba.lexicon.entries import fold

_NAMES = (
    "EY1,B IY1,S IY1,D IY1,IY1,EH1 F,JH IY1,EY1 CH,AY1,JH EY1,K EY1,EH1 L,EH1 M,EH1 N,OW1,P IY1,"
    "K Y UW1,AA1 R,EH1 S,T IY1,Y UW1,V IY1,D AH1 B AH0 L Y UW0,EH1 K S,W AY1,Z IY1"
)
_LETTER_NAMES = {chr(97 + at): tuple(name.split()) for at, name in enumerate(_NAMES.split(","))}
_ENDINGS = {**CLITICS, "èd": sounded_ed}
_BARE = {clitic.replace("'", ""): clitic for clitic in CLITICS if clitic != "'s"}
_MOST_ENDINGS = 4
_HUMP = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
_ONSET = (
    "(?:[^aeiouy]?|[bcfgkp][lr]|[dtv]r|[dgkt]w|[bcdgkprw]h|[cpt]h[lrw]|s[cfklmnpqtvw]|s[cp][hlr]|"
    "s[kt]r|sc?h[lmnrtw]?|th|zh|wr|[gk]n|p[fnst]|t[sz]|vl|mc.{1,2})"
)
_CODA = (
    "(?:[lmnrw]{0,2}(?:(?P<last>[^aeiouy])(?P=last)?|[cgpst]h|[st]?ch|ck|[cfmpsx]t|"
    "s[kmp]|[cfkp]?th)?s?|ght?s?|mps?|nds?|tz)"
)
_SAYABLE = re.compile(rf"{_ONSET}[aeiouy]++(?:[^aeiouy]{{1,4}}+[aeiouy]++)*+{_CODA}")
_SHORT_WORD = re.compile("[^aeiouyxq][aeiou][bdfgklmnptxz]")
_EDGES = re.compile(rf"{_ONSET}[aeiouy](?:.*[aeiouy])?(?:[^aeiouy]{{0,2}}|{_CODA})")
_HUMMED = re.compile(r"(?=.*([fhmrsz])\1)[bfghmprstz]++|hm|sh")
_HUM = re.compile("[hu]mm|shh")
_CONSONANTS_AT_END = re.compile("[^aeiouy]{2,5}$")
_LONGEST_SPELLED = 6


def is_ordinary(word: str) -> bool:
    """Whether a folded word that the lexicon lacks has nothing about it that `read_word` mends."""
    shape = _SAYABLE if len(word) <= _LONGEST_SPELLED - 2 else _EDGES
    return word.isascii() and bool(shape.fullmatch(word)) and not STRETCH.search(word)


def spell(letters: str) -> list[Part]:
    """Letters by their names."""
    return list(map(_letter, letters))


@lru_cache(maxsize=256)
def _letter(letter: str) -> Part:
    return Part(letter, fold(letter), _LETTER_NAMES.get(letter.lower()))


def read_word(written: str, words: Vocabulary, is_shouted: bool = False) -> list[Part]:
    """One word, less as many endings as it takes to find it. A shouted one is among capitals."""
    if written.isascii() and written.isalpha():
        return _bare(written, words, is_shouted)
    endings = []
    for _ in range(_MOST_ENDINGS):
        word = fold(tidy(written))
        if words.first_phonemes(word):
            break
        ending = next((e for e in _ENDINGS if word.endswith(e) and word != e), None)
        if ending is None or fold(tidy(written[-len(ending) :])) != ending or _elided(word, words):
            break
        endings.append((written[-len(ending) :], _ENDINGS[ending]))
        written = written[: -len(ending)]
    parts = _bare(written, words, is_shouted)
    for shown, change in reversed(endings):
        parts = changed(parts, shown, change)
    return parts


def _bare(written: str, words: Vocabulary, is_shouted: bool) -> list[Part]:
    word = fold(tidy(written))
    is_capitals = written.isupper() and len(word) > 1 and not is_shouted
    if words.first_phonemes(word):
        spelled = _spelled_reading(word, words) if is_capitals else None
        if (
            is_capitals
            and not spelled
            and len(word) < 4
            and rarity(word) > 2
            and _is_lettered(word)
        ):
            return spell(written)
        return [Part(written, word, spelled)]
    if not word.isascii():
        return read_accented(written, word, words.first_phonemes)
    if "'" in word:
        return _elided(word, words, written) or [Part(written, word.replace("'", ""))]
    if contraction := None if is_capitals else _contraction(word, words):
        return [Part(written, contraction)]
    if written[-1] == "s" and len(written) > 2 and written[:-1].isupper():
        return changed(_bare(written[:-1], words, is_shouted), "s", plural)
    if len(humps := _HUMP.split(written)) > 1:
        return [part for hump in humps for part in _hump(hump, words)]
    if STRETCH.search(word) and not (is_capitals and len(word) < 5):
        plain = "".join(word[at] for at in unstretched(word, words.first_phonemes))
        return [Part(written, plain)]
    if _HUMMED.fullmatch(word) and not is_capitals:
        return [Part(written, word)]
    return _by_letters(written, word, words, is_capitals) or [Part(written, word)]


def _contraction(word: str, words: Vocabulary) -> str | None:
    """The listed contraction that a word is without its apostrophe, as *isnt* is."""
    for end in (word[-2:], word[-1]) if len(word) > 3 else ():
        if end in _BARE and words.first_phonemes(form := word.removesuffix(end) + _BARE[end]):
            return form
    return None


def _hump(written: str, words: Vocabulary) -> list[Part]:
    """A part of a name in mixed case, where one or two capitals are letters: *macOS*, *iPhone*."""
    is_letters = len(written) == 1 or (len(written) == 2 and written.isupper())
    return spell(written) if is_letters else _bare(written, words, False)


def _is_lettered(word: str) -> bool:
    """Whether a short word in capitals is likelier to be spelled than said."""
    return not (_SHORT_WORD.fullmatch(word) or _HUM.fullmatch(word)) and word.isalpha()


def _by_letters(written: str, word: str, words: Vocabulary, is_capitals: bool) -> list[Part]:
    """A word that cannot be said: spelled, or a known word beside a few letters, as *airbnb* is."""
    if not word.isalpha() or len(word) != len(written):
        return []
    if is_capitals and len(word) <= _LONGEST_SPELLED:
        is_said = not _is_lettered(word) if len(word) < 4 else _SAYABLE.fullmatch(word)
        if is_said:
            return []
    elif is_ordinary(word):
        return []
    for at in range(min(len(word) - 1, 12), 2, -1):
        if _is_common(word[:at], words) and _CONSONANTS_AT_END.fullmatch(word, at):
            return [Part(written[:at], word[:at]), *spell(written[at:])]
    for at in range(1, 4):
        if not set(word[:at]) & set("aeiouy") and _is_common(word[at:], words):
            return [*spell(written[:at]), Part(written[at:], word[at:])]
    is_short = len(word) <= (_LONGEST_SPELLED if is_capitals else _LONGEST_SPELLED - 2)
    return spell(written) if is_short or not set(word) & set("aeiouy") else []


def _is_common(word: str, words: Vocabulary) -> bool:
    return len(word) > 2 and rarity(word) < 3 and bool(words.first_phonemes(word))


def _spelled_reading(word: str, words: Vocabulary) -> Phonemes | None:
    """The listed reading that names each letter, as that of *US* does."""
    names = [name.rstrip("012") for letter in word for name in _LETTER_NAMES.get(letter, "?")]
    readings = words.all_phonemes(word)
    return next((own for own in readings if [p.rstrip("012") for p in own] == names), None)


def _elided(word: str, words: Vocabulary, written: str = "") -> list[Part]:
    """A word of verse with an apostrophe for a weak vowel: *heav'n*, *whate'er*, *belov'd*."""
    head, _, tail = word.rpartition("'")
    is_clitic = f"'{tail}" in CLITICS or word.endswith("n't")
    is_word = words.first_phonemes(head) and rarity(head) <= rarity(f"{head}ed")
    if not head or (is_clitic and (tail != "d" or is_word)):
        return []
    for lost in ("v", "e", "i", "o", "a", "u"):
        if words.first_phonemes(full := head + lost + tail):
            later = len(re.findall("[aeiouy]+(?<!e$)", tail)) - (lost == "v")
            return [Part(written, full, None, elided(max(later, 0), lost == "v"))]
    return []
