"""Heteronyms in Wikipedia's sentences (Gorman and others, 2018), beside eSpeak NG and gruut."""

import argparse
import re
import warnings
import zlib
from collections import defaultdict
from functools import cache

import corpora
import sections
from espeak import Espeak

import sba
from sba.errors import SbaError
from sba.phonetics.ipa import to_arpabet

_WEAK = {"AH0": "@", "IH0": "@", "EH0": "@", "UH0": "@"}


def is_held_out(sentence):
    """A fifth of the sentences, on which no setting was chosen."""
    return zlib.crc32(sentence.encode()) % 5 == 0


@cache
def arpabet(ipa):
    plain = re.sub("[ː\u200d\u0361\u0329\\d]", "", ipa.replace("'", "ˈ"))
    try:
        return tuple(segment.arpabet for segment in to_arpabet(plain))
    except SbaError:
        return ()


def _cost(a, b):
    if _WEAK.get(a, a) == _WEAK.get(b, b):
        return 0
    sound = a.rstrip("012") != b.rstrip("012")
    both_vowels = a[-1].isdigit() and b[-1].isdigit()
    is_close = {a[:2], b[:2]} in ({"IY", "IH"}, {"UW", "UH"}, {"AA", "AO"})
    stress = (a[-1] == "1") != (b[-1] == "1")
    return (
        (0.3 if is_close else 0.6 if both_vowels else 1) * sound + stress + 0.2 * (a[-1] != b[-1])
    )


@cache
def distance(first, second):
    """An edit distance in which a misplaced main stress counts as a whole phoneme."""
    row = list(range(len(second) + 1))
    for a in first:
        above, row = row, [row[0] + 1]
        for at, b in enumerate(second):
            row.append(min(above[at] + _cost(a, b), above[at + 1] + 1, row[at] + 1))
    return row[-1]


def nearest(said, readings):
    """The listed reading that an answer stands for; none if two are as near."""
    (least, best), (second, _), *_ = sorted((distance(said, own), name) for name, own in readings)
    return best if said and least < second else None


def by_sba(sentence, start, end, readings):
    tokens = [token for token in sba.transcribe(sentence) if token.start <= start < token.end]
    return tuple(tokens[0].phonemes) if tokens else ()


def _among(words, sentence, start, readings):
    """A peer gives no places, so its answer is the word that is most like a listed reading."""
    expected = len(words) * start / len(sentence)

    def remoteness(at):
        least = min(distance(words[at], own) for _, own in readings)
        return least + 0.4 * abs(at - expected)

    return words[min(range(len(words)), key=remoteness)] if words else ()


_voice = cache(Espeak)


def by_espeak(sentence, start, end, readings):
    words = list(map(arpabet, _voice().ipa(sentence).split()))
    return _among(words, sentence, start, readings)


def by_gruut(sentence, start, end, readings):
    import gruut

    word = sentence[start:end].lower()
    said = [w for own in gruut.sentences(sentence) for w in own if w.text.lower() == word]
    earlier = len(re.findall(rf"\b{re.escape(word)}\b", sentence[:start].lower()))
    return arpabet("".join(said[min(earlier, len(said) - 1)].phonemes or ())) if said else ()


SYSTEMS = {"sba": by_sba, "espeak": by_espeak, "gruut": by_gruut}


def marks(system, held_out=True):
    """Each sentence's row, and whether the system reads its heteronym as it is labelled."""
    readings = defaultdict(list)
    for row in corpora.homograph_rows("wordids.tsv"):
        readings[row["homograph"]].append((row["wordid"], arpabet(row["pronunciation"])))
    for row in corpora.homograph_rows("sentences.tsv"):
        sentence, own = row["sentence"], readings[row["homograph"]]
        if is_held_out(sentence) == held_out:
            start, end = (len(sentence.encode()[: int(row[k])].decode()) for k in ("start", "end"))
            yield row, nearest(system(sentence, start, end, own), own) == row["wordid"]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--systems", nargs="+", choices=SYSTEMS, default=list(SYSTEMS))
    parser.add_argument("--tuning", action="store_true", help="use the other four fifths")
    args = parser.parse_args()
    warnings.simplefilter("ignore", sba.SbaWarning)  # some sentences quote other scripts
    rows = []
    for name in args.systems:
        right = [mark for _, mark in marks(SYSTEMS[name], not args.tuning)]
        share = f"{100 * sum(right) / len(right):.1f}"
        rows.append({"System": name, "Sentences": f"{len(right):,}", "Right, per cent": share})
    print(sections.markdown(rows))


if __name__ == "__main__":
    main()
