"""The rules by which data/en/build.py reads, cleans and extends its sources."""

import pytest
from en.cleaning import as_said_today, cleaned, elected, is_plausible, merged
from en.coinages import coined
from en.conventions import modernised
from en.divisions import Division
from en.guessing import is_slip, repaired, votes, written_onsets
from en.inflections import compounded, derived
from en.isle import read_isle
from en.moby import read_moby
from en.readings import regularised
from en.sounding import is_abbreviation, stressed, written_count
from en.spellings import PRINTED, Spellings
from en.spoken import read_cmudict
from en.vetting import vetted
from en.webster import read_webster

from sba.languages.en.sounds import divided as divide_phonemes
from sba.lexicon.entries import Entry
from sba.methods import Guess

GCIDE = r"""
Abnormal \Ab*nor"mal\, a. [See {Normal}.]
   Not na["i]ve, nor {na["i]f}. -- {Ab*nor"mal*ly}, adv.
   [1913 Webster]

   2. A later sense, in several words that go on for a while.
   -- {Ab*nor"mal*ness}, n. [PJC]

blog \web"log\ n.
   A diary.
   [WordNet 1.5]

Canap'e \Ca`na`p['e]"\, n.
   A sofa.
   [Webster 1913 Suppl.]

pipeline \pipeline\, Pipe-line \Pipe"-line`\, v. t. [imp. & p.
   p. {Pipelined}.]
   To convey.
   [1913 Webster]

Sea otter \Sea" ot"ter\, -ness \-ness\, Br?ken \Br?"ken\
   [1913 Webster]
"""


def said(word, sounds):
    """An aligned entry from one sound a letter: `-` for none, `+` between two."""
    runs = [() if sound == "-" else tuple(sound.split("+")) for sound in sounds.split()]
    assert len(runs) == len(word)
    return Entry(word, phonemes=sum(runs, ()), alignment=tuple(map(len, runs)))


def shown(divisions):
    return [str(division) for division in divisions]


RECORD, TO_RECORD = said("record", "R EH1 K - ER0 D"), said("record", "R IH0 K AO1 R D")
PIPELINE = said("pipeline", "P AY1 P - L AY2 N -")


def test_websters_notation():
    division = Division.parse('u`ni*ver"sal')
    assert (str(division), division.boundaries, division.stress) == (
        "u-ni-ver-sal",
        (1, 3, 6),
        "2010",
    )
    assert Division.parse(division.marked()) == division


def test_only_websters_own_well_formed_words_are_read():
    webster = read_webster(GCIDE)
    assert shown(webster.words) == ["ab-nor-mal", "ab-nor-mal-ly", "ca-na-pé", "pipeline"]
    assert shown(webster.compounds) == ["pipe-line"]
    assert shown(webster.parts) == ["pipe", "line", "sea", "ot-ter"]
    assert webster.inflections == {"pipelined"}


def test_cleaning_keeps_accents_and_mends_a_word_from_its_compound():
    found = cleaned(read_webster(GCIDE), {"pipeline": [PIPELINE]})
    words = ("canapé", "canape", "pipeline")
    assert [shown(found[word]) for word in words] == [["ca-na-pé"], ["ca-na-pe"], ["pipe-line"]]


@pytest.mark.parametrize(
    "marked", ["grav`i*tation*al", "i*s", "aerial", "waffle", 'mis*cop"y*ted*x']
)
def test_pieces_that_are_not_one_syllable_are_slips(marked):
    assert not is_plausible(Division.parse(marked), [])


@pytest.mark.parametrize("marked", ["strength", 'pipe"line', "walked", "tongue", "a*ble", "yield"])
def test_silent_vowels_are_no_slips(marked):
    assert is_plausible(Division.parse(marked), [])


def test_a_pronunciation_vouches_for_an_odd_piece():
    business = Division.parse('busi"ness')
    assert not is_plausible(business, [])
    assert is_plausible(business, [said("business", "B IH1 Z - N AH0 S -")])


def test_duplicates_vote_unless_the_usual_pronunciation_decides():
    candidates = [Division.parse(marked) for marked in ('rec"ord', 're*cord"', 're*cord"')]
    assert shown(elected(candidates, [])) == ["re-cord", "rec-ord"]
    assert shown(elected(candidates, [RECORD, TO_RECORD])) == ["rec-ord", "re-cord"]


def test_an_i_that_has_become_a_glide_is_no_syllable():
    old, today = Division.parse('be*go"ni*a'), said("begonia", "B IH0 G OW1 N Y AH0")
    assert as_said_today(old, [today]) == Division(("be", "go", "nia"), "010")
    assert as_said_today(old, [today, said("begonia", "B IH0 G OW1 N IY0 AH0")]) == old


def test_a_boundary_follows_a_vowel_that_has_changed_its_length():
    tremor, scenic = said("tremor", "T R EH1 M - ER0"), said("scenic", "S - IY1 N IH0 K")
    assert str(as_said_today(Division.parse('tre"mor'), [tremor])) == "trem-or"
    assert str(as_said_today(Division.parse('scen"ic'), [scenic])) == "sce-nic"
    vision, maker = said("vision", "V IH1 ZH - AH0 N"), said("maker", "M EY1 K - ER0")
    assert str(as_said_today(Division.parse('vi"sion'), [vision])) == "vi-sion"
    assert str(as_said_today(Division.parse('mak"er'), [maker])) == "mak-er"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('log"ic*al*ly', "log-i-cal-ly"),
        ('va"ri*ous', "var-i-ous"),
        ('mil"i*ta*ry', "mil-i-tar-y"),
        ('sal"a*ry', "sal-a-ry"),
        ('tic"kle', "tick-le"),
        ('pro*tect"ive', "pro-tec-tive"),
        ('ed"it*or', "ed-i-tor"),
        ('nagg"ing', "nag-ging"),
        ('egg"ing', "egg-ing"),
        ('a"er*o*plane`', "aer-o-plane"),
        ('dan"cing', "danc-ing"),
        ('ed"u*ca`ted', "ed-u-cat-ed"),
        ('dan"ger', "dan-ger"),
        ('log"ging', "log-ging"),
    ],
)
def test_todays_conventions(old, new):
    assert str(modernised(Division.parse(old), {"dance", "logge"})) == new


def test_a_slip_takes_both_the_model_and_the_count_to_convict():
    one, two = Guess((), probability=0.99), Guess((4,), probability=0.99)
    unsplit = Division.parse("pipeline")
    assert is_slip(unsplit, [two], [PIPELINE])
    assert not is_slip(unsplit, [one], [PIPELINE])
    assert not is_slip(Division.parse('pipe"line'), [one], [PIPELINE])
    assert is_slip(unsplit, [two], [])
    assert not is_slip(unsplit, [two, Guess((), probability=0.01)], [])


def agreed(guesses, entry):
    return votes(guesses, entry).most_common(1)[0][0]


def test_models_agree_on_what_neither_rules_out():
    first = [Guess((3,), probability=0.6), Guess((4,), probability=0.4)]
    second = [Guess((2,), probability=0.7), Guess((4,), probability=0.3)]
    assert agreed(first + second, PIPELINE) == (4,)


def test_a_close_call_goes_to_the_pronunciation():
    guesses = [Guess((2,), probability=0.6), Guess((3,), probability=0.4)]
    assert (agreed(guesses, RECORD), agreed(guesses, TO_RECORD)) == ((3,), (2,))


def test_every_guessed_piece_could_be_a_syllable():
    onsets = written_onsets([Division.parse("la*za*stra*a")] * 10 + [Division.parse("zza")])
    assert repaired("garland", (3, 4), onsets) == (3,)
    assert repaired("pizza", (2,), onsets) == (3,)
    assert repaired("bistro", (2,), onsets) == (2,)
    assert repaired("o'tool", (1,), onsets) == (2,)


def test_a_compound_is_said_as_its_parts_are():
    known = {word: [Division.parse(word)] for word in ("pipe", "line", "car", "pet")}
    entries = [
        *(PIPELINE, said("pipe", "P AY1 P -"), said("line", "L AY1 N -")),
        *(said("carpet", "K AA1 R P AH0 T"), said("car", "K AA1 R"), said("pet", "P EH1 T")),
    ]
    spoken = {entry.word: [entry] for entry in entries}
    assert str(compounded(Division.parse("pip*eline"), known, spoken)) == "pipe-line"
    assert str(compounded(Division.parse("carp*et"), known, spoken)) == "carp-et"


@pytest.mark.parametrize(
    ("stem", "form"),
    [
        ('com*put"er', "com-put-ers"),
        ("walk", "walked"),
        ("want", "want-ed"),
        ("make", "mak-ing"),
        ("see", "see-ing"),
        ("free", "fre-est"),
        ("run", "run-ning"),
        ("stop", "stopped"),
        ('ad*mit"', "ad-mit-ted"),
        ('vis"it', "vis-it-ing"),
        ('han"dle', "han-dling"),
        ('han"dle', "han-dled"),
        ('car"ry', "car-ries"),
        ('car"ry', "car-ri-er"),
        ('hap"py', "hap-pi-ness"),
        ('pan"ic', "pan-ick-ing"),
        ("face", "fac-es"),
        ("box", "box-es"),
        ("grave", "graves"),
        ("had", "had-n't"),
        ("they", "they're"),
    ],
)
def test_forms_are_divided_after_their_stems(stem, form):
    division = Division.parse(stem)
    assert str(derived(form.replace("-", ""), {division.word: [division]}, {})) == form


def test_a_form_must_sound_like_its_stem():
    known = {stem: [Division.parse(stem)] for stem in ("hop", "hade", "pi")}
    spoken = {
        "hades": [said("hades", "HH EY1 D IY0 Z")],
        "pi": [said("pi", "P AY1")],
        "ping": [said("ping", "P IH1 NG -")],
    }
    assert [derived(word, known, spoken) for word in ("hoping", "hades", "ping")] == [None] * 3


def test_a_form_takes_the_stem_that_it_sounds_like():
    known = {"record": [Division.parse('rec"ord'), Division.parse('re*cord"')]}
    spoken = {"records": [said("records", "R EH1 K - ER0 D Z")]}
    assert str(derived("records", {"record": known["record"][::-1]}, spoken)) == "rec-ords"


@pytest.mark.parametrize(
    ("word", "sounds", "count"),
    [
        ("prism", "P R IH1 Z AH0+M", 1),
        ("fire", "F AY1 ER0 -", 1),
        ("hour", "- AW1 - ER0", 1),
        ("every", "EH1 V - R IY0", 3),
        ("lately", "L EY1 T - L IY0", 2),
        ("liar", "L AY1 - ER0", 2),
        ("able", "EY1 B AH0+L -", 2),
        ("confirm", "K AH0 N F - ER1 M", 2),
    ],
)
def test_written_syllables_are_not_quite_the_spoken_ones(word, sounds, count):
    assert written_count(said(word, sounds)) == count


def test_coinages_divide_at_the_joint_and_are_no_known_words():
    known = Spellings({}, {}, {})
    for marked in ('re"al*ize', 'lim"it', 'un*lim"it', "time"):
        known.add([Division.parse(marked)], PRINTED)
    found = coined(known, read_webster(GCIDE), {"limit": [], "time-limit": []}, ())
    assert {"pipe-line", "time-lim-it", "re-al-ise", "lim-it-less"} < set(shown(found))
    assert "self-lim-it" in shown(found)
    assert "un-lim-it" not in shown(found)


def test_stress_is_carried_from_the_pronunciation():
    assert stressed(PIPELINE, (4,)) == Division(("pipe", "line"), "12")


def test_abbreviations_are_known_by_their_letter_names():
    names = {"u": ("Y", "UW1"), "s": ("EH1", "S")}
    assert is_abbreviation(said("us", "Y+UW2 EH1+S"), names)
    assert is_abbreviation(said("mr", "M+IH1 S+ER0"), names)
    assert not is_abbreviation(said("us", "AH1 S"), names)
    assert not is_abbreviation(Entry("d'us", None, ("D", "AH1", "S"), None, (1, 0, 1, 1)), names)


def test_cmudict_lines_lose_their_comments_and_variant_numbers():
    found = read_cmudict(["hiv EY1 CH AY1 V IY1 # abbrev", "to T UW1", "to(2) T AH0", ""])
    assert found == {"hiv": [("EY1", "CH", "AY1", "V", "IY1")], "to": [("T", "UW1"), ("T", "AH0")]}


def test_moby_starts_after_pagebots_own_rows_and_has_no_phrases():
    rows = ["slip-py", "a-bac-u-lus", "Ro-me-o", "ice cream", "ro-sé"]
    assert shown(read_moby(rows)) == ["a-bac-u-lus", "ro-sé", "ro-me-o"]


def test_an_accented_word_does_not_replace_its_plain_twin():
    moby, spoken = read_moby(["a-bac-u-lus", "ro-sé"]), {"rose": [said("rose", "R OW1 Z -")]}
    found = merged(moby, {"rose": [Division.parse("rose")]}, spoken)
    assert (shown(found["rose"]), shown(found["rosé"])) == (["rose"], ["ro-sé"])


def test_an_unlikely_second_division_is_a_slip():
    both = [Division.parse("count*ry"), Division.parse("coun*try")]
    assert shown(vetted(both, [Guess((4,), probability=0.9)], {}, {}, {})) == ["coun-try"]
    even = [Guess((4,), probability=0.5), Guess((5,), probability=0.4)]
    assert shown(vetted(both, even, {}, {}, {})) == ["coun-try", "count-ry"]


def test_a_sounded_ed_needs_a_dictionarys_support():
    stems = {"rob": ("R", "AA1", "B"), "rug": ("R", "AH1", "G")}
    readings = {word: [sounds] for word, sounds in stems.items()}
    readings |= {f"{word}{word[-1]}ed": [(*own, "AH0", "D")] for word, own in stems.items()}
    counts = {"rob": {1}, "rug": {1}, "rugged": {2}}
    assert regularised(readings, counts) == {"robbed": [("R", "AA1", "B", "D")]}


def test_isle_is_read_as_arpabet():
    rows = ["city(nn) # s ˈɪ . ɾ i #", "new_york(nnp) # n ˈu # j ˈɔ ɹ k #"]
    assert read_isle(rows) == {"city": [("S", "IH1", "T", "IY0")]}


@pytest.mark.parametrize(
    "divided",
    [
        "S IH1 . T IY0",
        "S IH1 NG . IH0 NG",
        "EH1 K . S T R AH0",
        "JH AO1 R JH . T AW2 N",
        "M AA1 R SH . M EH2 . L OW0",
        "AH0 . TH W AO1 R T",
        "K EY1 . AA0 S",
        "HH M",
    ],
)
def test_a_vowel_takes_the_longest_english_onset(divided):
    phonemes = [phoneme for phoneme in divided.split() if phoneme != "."]
    for at in reversed(divide_phonemes(tuple(phonemes))):
        phonemes.insert(at, ".")
    assert " ".join(phonemes) == divided
