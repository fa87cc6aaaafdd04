"""The prefixes, endings and respellings by which English makes words of known words."""

from sba.languages.en.sounds import adverb, after, before, dropped_g, past, plural
from sba.languages.parts import Change, Rule

_PREFIXES = """
an-ti AE2 N T IY0, as-tro AE2 S T R OW0, au-to AO2 T OW0, be B IH0, bi B AY0, bi-o B AY2 OW0,
co K OW0, coun-ter K AW2 N T ER0, cryp-to K R IH2 P T OW0, cy-ber S AY2 B ER0, de D IY0,
dis D IH0 S, e-co IY2 K OW0, e-lec-tro IH0 L EH2 K T R OW0, en EH0 N, ex EH2 K S,
ex-tra EH2 K S T R AH0, ge-o JH IY2 OW0, gig-a G IH2 G AH0, hy-dro HH AY2 D R OW0,
hy-per HH AY2 P ER0, im IH0 M, in IH0 N, in-ter IH2 N T ER0, in-tra IH2 N T R AH0,
kil-o K IH2 L AH0, mac-ro M AE2 K R OW0, meg-a M EH2 G AH0, met-a M EH2 T AH0,
mi-cro M AY2 K R OW0, mid M IH2 D, min-i M IH2 N IY0, mis M IH0 S, mon-o M AA2 N OW0,
mul-ti M AH2 L T IY0, nan-o N AE2 N OW0, ne-o N IY2 OW0, neu-ro N UH2 R OW0, non N AA2 N,
o-ver OW2 V ER0, out AW2 T, par-a P EH2 R AH0, pho-to F OW2 T OW0, pol-y P AA2 L IY0,
post P OW2 S T, pre P R IY0, pro P R OW0, pseu-do S UW2 D OW0, psy-cho S AY2 K OW0,
qua-si K W AA2 Z IY0, re R IY0, ret-ro R EH2 T R OW0, sem-i S EH2 M IY0, sub S AH2 B,
su-per S UW2 P ER0, tel-e T EH2 L AH0, ther-mo TH ER2 M OW0, trans T R AE2 N Z, tri T R AY0,
ul-tra AH2 L T R AH0, un AH0 N, un-der AH2 N D ER0, up AH2 P
"""
_BEFORE_VOWEL = {
    "-er": "ER0",
    "-est": "AH0 S T",
    "-eth": "AH0 TH",
    "-a-ble": "AH0 B AH0 L",
    "-ish": "IH0 SH",
    "-ism": "IH2 Z AH0 M",
    "-ist": "IH0 S T",
    "-ize": "AY2 Z",
    "-y": "IY0",
}
_BEFORE_CONSONANT = {
    "-dom": "D AH0 M",
    "-ful": "F AH0 L",
    "-hood": "HH UH2 D",
    "-less": "L AH0 S",
    "-like": "L AY2 K",
    "-man": "M AH0 N",
    "-ment": "M AH0 N T",
    "-ness": "N AH0 S",
    "-ship": "SH IH2 P",
    "-wise": "W AY2 Z",
}

# What a known word must look like for a rule to fit it.
_CONSONANT_Y = ".*[^aeiou]y"
_CONSONANT_LE = ".*[^aeiouyl]le"
_SILENT_E = ".*[aeiouy].*[^aeio]e"
_SHORT_END = ".*(?:[^aeiou]|qu)[aeiouy][^aeiouy]"
_NOT_DOUBLING = "(?!(?:[^aeiouy]*|s?qu)[aeiou][^aeiouywxh]$)"  # hoping is not from hop
_HISSING = ".*(?:[sxz]|[cs]h)"
_HISSING_E = "(?!.*(?<![cnpu])(?<!st)ache$).*(?:[csxzg]|[cs]h)e"  # not earache
_AUXILIARY = "(?:ai|are|is|was|were|ha[sd]|have|do|does|did|[cw]ould|should|might|must|need)n't"
_CONTRACTING = "(?:i|you|s?he|it|we|they|that|there|what|who|[cw]ould|should|might|must)'.*"


def _prefix_sounds() -> dict[str, str]:
    """The phonemes of each prefix, by its letters with hyphens between its syllables."""
    pairs = (entry.split(maxsplit=1) for entry in _PREFIXES.split(","))
    return {written: sounds.strip() for written, sounds in pairs}


def _prefixes() -> list[Rule]:
    rules = []
    for written, sounds in _prefix_sounds().items():
        # A prefix's last vowel may belong with the next, as in reading and coat.
        shapes = ("[aeiouy].*", "") if written in ("co", "de", "pre", "re") else ("",)
        rules += [Rule("start", f"{written}-", "", before(sounds), fits=fits) for fits in shapes]
    return rules


def _ending(written: str, listed: str, say: Change | None, *shapes: str) -> list[Rule]:
    """An ending after stems of each shape, each with odds of its own."""
    return [Rule("end", written, listed, say, fits=fits) for fits in shapes or ("",)]


def _doubled(written: str, say: Change) -> list[Rule]:
    """An ending after a doubled consonant: run-ning, stopped."""
    rules = []
    for letter in "bdgklmnprtvz":
        is_syllable = written != "ed" or letter in "dt"
        doubled = letter + "-" * is_syllable + letter + written.lstrip("-")
        rules += _ending(doubled, letter, say, _SHORT_END)
    return rules


def inflections() -> list[Rule]:
    """The endings of plurals and of verbs."""
    return [
        *_ending("-es", "e", plural, _HISSING_E),
        *_ending("s", "", plural, f"(?!{_HISSING_E}$).*e", ".*a", ".*i", ".*o", ".*u", ".*[^esxz]"),
        *_ending("-es", "", plural, _HISSING),
        *_ending("oes", "o", plural),
        *_ending("ies", "y", plural, _CONSONANT_Y),
        *_ending("-ed", "e", past, ".*[dt]e"),
        *_ending("d", "", past, ".*[^dt]e"),
        *_ending("-ed", "", past, f"{_NOT_DOUBLING}.*[dt]"),
        *_ending("ed", "", past, f"{_NOT_DOUBLING}.*[^aeiou]", ".*[aiou]"),
        *_ending("ied", "y", past, _CONSONANT_Y),
        *_ending("cked", "c", past),
        *_ending("ck-ing", "c", after("IH0 NG")),
        *_ending("-ing", "", after("IH0 NG"), ".*[eoy]e"),
        *_ending("-ing", "e", after("L IH0 NG", instead_of="AH0 L"), _CONSONANT_LE),
        *_ending("-ing", "e", after("IH0 NG"), _SILENT_E),
        *_ending("-ing", "", after("IH0 NG"), f"{_NOT_DOUBLING}.*[^aeiou]", ".*[aiou]"),
        *_doubled("-ing", after("IH0 NG")),
        *_doubled("ed", past),
    ]


def _suffixes() -> list[Rule]:
    rules = [
        *_ending("-ly", "", adverb, ".*ed", ".*[^l]", ".*[^l]l"),
        *_ending("i-ly", "y", after("AH0 L IY0", instead_of="IY0"), _CONSONANT_Y),
        *_ending("ly", "le", after("L IY0", instead_of="AH0 L"), _CONSONANT_LE),
        *_ending("i-cal-ly", "ic", after("L IY0")),
    ]
    for written, sounds in _BEFORE_VOWEL.items():
        say = after(sounds)
        rules += _ending(written, "e", after(f"L {sounds}", instead_of="AH0 L"), _CONSONANT_LE)
        rules += _ending(written, "e", say, _SILENT_E)
        rules += _ending(written, "", say, f"{_NOT_DOUBLING}.*[^aeiou]", ".*[aiou]")
        rules += _doubled(written, say)
        if written[1] in "ae":
            rules += _ending(f"i{written}", "y", say, _CONSONANT_Y)
    for written, sounds in _BEFORE_CONSONANT.items():
        rules += _ending(written, "", after(sounds))
        rules += _ending(f"i{written}", "y", after(sounds), _CONSONANT_Y)
    return rules


def learned_rules() -> list[Rule]:
    """The rules whose odds `data/en/parts.py` estimates from the bundled words."""
    return [*_prefixes(), *inflections(), *_suffixes()]


def fixed_rules() -> list[Rule]:
    """Rules for kinds of spelling that American dictionaries seldom show."""
    british = [
        ("ise", "ize"), ("isi", "izi"), ("isa", "iza"), ("yse", "yze"), ("ysi", "yzi"),
        ("our", "or"), ("ae", "e"), ("oe", "e"), ("lled", "led"),
    ]  # fmt: skip
    british_ends = [("re", "er", ".*[bcghtv]er"), ("ence", "ense", ""), ("ogue", "og", "")]
    return [
        *[Rule("inside", written, listed, odds=2, fits=".{5,}") for written, listed in british],
        *[Rule("end", new, old, odds=2, fits=fits) for new, old, fits in british_ends],
        Rule("inside", "our", "or", odds=2, fits="[aeiou].or"),
        Rule("start", "e-", "", before("IY2"), odds=-1, fits="[^aeiouy].{3,}"),
        Rule("end", "in", "ing", dropped_g, odds=0, fits=".*[aeiouy].*ing"),
        Rule("end", "nt", "n't", odds=7, fits=_AUXILIARY),
        *[
            Rule("end", end, f"'{end}", odds=7, fits=_CONTRACTING)
            for end in ("d", "ll", "re", "ve")
        ],
        *[Rule("end", letter * 2, letter, odds=-1) for letter in "ahiuwy"],  # heyy
    ]


def name_of(rule: Rule) -> str:
    """A rule's key in `parts.txt`."""
    return " ".join([rule.where, rule.written, rule.listed or "_", rule.fits or "_"])
