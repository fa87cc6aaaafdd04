"""Find the slips in the dictionaries' divisions, and choose among a word's duplicates."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from en.conventions import modernised
from en.divisions import VOWELS, Division, cut, has_nucleus
from en.sounding import distance, heard, misfits, stressed, written_count
from en.webster import Webster
from sba.languages.en.accents import unaccented
from sba.lexicon.entries import Entry

Spoken = Mapping[str, Sequence[Entry]]
"""The aligned pronunciations of each word, the most usual first."""

# Two vowels with a consonant between, unless the second is a silent ending or follows one.
_TWO_NUCLEI = re.compile(
    rf"[{VOWELS}][^{VOWELS}']+(?!(?:u?e[sd]?|e's|ues?)$)[{VOWELS}]"
    rf"|[{VOWELS}][^{VOWELS}]*(?:[bcdfgkptz]les?|[td]ed)$"
)


def is_plausible(division: Division, pronunciations: Sequence[Entry]) -> bool:
    """Whether each piece looks like one syllable, or the word is said with just so many."""
    syllables = division.syllables
    if len(syllables) > 1 and not all(map(has_nucleus, syllables)):
        return False
    if len(syllables) in map(written_count, pronunciations):
        return True
    return not any(_TWO_NUCLEI.search(re.sub("^y|(?<=q)u", "", piece)) for piece in syllables)


def elected(candidates: Iterable[Division], pronunciations: Sequence[Entry]) -> list[Division]:
    """A word's distinct divisions, best first: by how the word is said, then by their votes.

    Where some division suits a pronunciation, those that suit none are obsolete and left out.
    """
    votes, first = Counter(), {}
    for candidate in candidates:
        votes[candidate.syllables] += 1
        first.setdefault(candidate.syllables, candidate)
    ranked = sorted(first.values(), key=lambda division: -votes[division.syllables])
    if len(ranked) == 1 or not pronunciations:
        return ranked
    ranked.sort(key=lambda division: distance(division, pronunciations[0]))
    return [d for d in ranked if any(distance(d, e) == (0, 0) for e in pronunciations)] or ranked


def as_said_today(division: Division, pronunciations: Sequence[Entry]) -> Division:
    """Move or drop each boundary that no pronunciation bears out, since a vowel has changed."""
    if not pronunciations:
        return division
    if len(division.syllables) not in map(written_count, pronunciations):
        return _contracted(division, pronunciations[0])
    moves = dict(set.intersection(*(set(misfits(division.boundaries, e)) for e in pronunciations)))
    boundaries = tuple(
        at if stress == "0" else moves.get(at, at)
        for at, stress in zip(division.boundaries, division.stress, strict=False)
    )
    return division._replace(syllables=cut(division.word, boundaries))


def _contracted(division: Division, entry: Entry) -> Division:
    """Join an i that is no longer a vowel to the next syllable: Cal-i-for-nia, am-ne-sia."""
    letters = heard(entry)
    lost = {at for at in range(1, len(letters)) if letters[at - 1] in ("i", "iY")}
    kept = tuple(at for at in division.boundaries if at not in lost or entry.word[at] not in "aeou")
    return stressed(entry, kept) if len(kept) + 1 == written_count(entry) else division


def cleaned(webster: Webster, spoken: Spoken) -> dict[str, list[Division]]:
    """Each word's plausible divisions, best first. An accented word is also given plain."""
    verbs = {form[:-3] + "e" for form in webster.inflections if form.endswith("ing")}
    verbs &= {division.word for division in webster.words}
    closed_up = [compound for compound in webster.compounds if compound.word in spoken]
    found: dict[str, list[Division]] = {}
    for source in (webster.words, closed_up, webster.parts):  # in falling order of trust
        candidates = defaultdict(list)
        for written in source:
            plain = written._replace(syllables=tuple(map(unaccented, written.syllables)))
            said = spoken.get(plain.word, ())
            for division in dict.fromkeys((written, plain)):
                if division.word not in found and is_plausible(division, said):
                    today = modernised(division, verbs)
                    today = as_said_today(today, spoken.get(today.word, ()))
                    candidates[division.word].append(today)
        for word, divisions in candidates.items():
            found[word] = elected(divisions, spoken.get(word, ()))
    return found


def merged(
    moby: Sequence[Division], webster: Mapping[str, list[Division]], spoken: Spoken
) -> dict[str, list[Division]]:
    """Each word's divisions in both dictionaries, best first.

    Moby is the younger and wins, unless only Webster has the syllables that are said.
    """
    candidates = defaultdict(list)
    listed = {division.word for division in moby}
    for written in moby:
        plain = written._replace(syllables=tuple(map(unaccented, written.syllables)))
        said = spoken.get(plain.word, ())
        for division in dict.fromkeys((written, plain)):
            # Without its accent, a word may be another: rosé and rose.
            is_said = not said or len(plain.syllables) in map(written_count, said)
            is_taken = division is not written and (division.word in listed or not is_said)
            if not is_taken and _is_plausible_in_moby(division, said, webster):
                candidates[division.word].append(with_stress(division, said))
    found = dict(webster)
    for word, divisions in candidates.items():
        said, older = spoken.get(word, ()), webster.get(word, [])
        counts = set(map(written_count, said))
        own, others = ({len(d.syllables) for d in some} for some in (divisions, older))
        if counts & own or not counts & others:
            agreed = [d for d in divisions if any(d.syllables == o.syllables for o in older)]
            found[word] = elected([*divisions, *agreed], said)
    return found


def _is_plausible_in_moby(
    division: Division, said: Sequence[Entry], webster: Mapping[str, list[Division]]
) -> bool:
    """Moby's slips are fewer than Webster's, and it has names such as Charles-town."""
    syllables = division.syllables
    if len(syllables) == 1:
        return is_plausible(division, said) or not (said or division.word in webster)
    return all(has_nucleus(piece) or piece == "mc" for piece in syllables)


def with_stress(division: Division, said: Sequence[Entry]) -> Division:
    """A division with the stress of the pronunciation that suits it best, if there is any."""
    entry = min(said, key=lambda own: distance(division, own), default=None)
    if not (entry and entry.alignment) or len(entry.word) != len(division.word):
        return division
    return division._replace(stress=stressed(entry, division.boundaries).stress)
