"""Choose among a word's printed divisions. PageBot has added slips of its own to Moby's rows."""

from collections.abc import Sequence

from en.cleaning import Spoken
from en.divisions import Division
from en.inflections import Known, derived
from en.sounding import distance
from sba.languages.en import heteronyms
from sba.methods import Guess

UNLIKELY = 0.01
"""Added to a division's probability by the model that has not seen the word."""
IN_WEBSTER, AS_ITS_STEM, MISFIT, MISCOUNT = 4, 30, 0.2, 0.01
"""What multiplies that probability."""
LEAST_SHARE = 0.5


def vetted(
    divisions: list[Division],
    guesses: Sequence[Guess],
    printed: Known,
    webster: Known,
    spoken: Spoken,
) -> list[Division]:
    """The likeliest first. Another stays if it is nearly as likely, or suits another reading."""
    word = divisions[0].word
    said = spoken.get(word, ())
    form = derived(word, printed, spoken) if said else None
    if word in heteronyms.forms():
        return divisions
    if form and word.endswith(("s", "ed", "ing")) and form.boundaries == guesses[0].boundaries:
        divisions = list({d.syllables: d for d in (form, *divisions)}.values())

    def merit(division: Division) -> float:
        own = sum(g.probability for g in guesses if g.boundaries == division.boundaries) + UNLIKELY
        own *= IN_WEBSTER ** any(d.syllables == division.syllables for d in webster.get(word, ()))
        own *= AS_ITS_STEM ** bool(form and form.syllables == division.syllables)
        count, misfits = distance(division, said[0]) if said else (0, 0)
        return own * MISCOUNT**count * MISFIT**misfits

    best, *others = sorted(divisions, key=merit, reverse=True)
    return [best] + [
        other
        for other in others
        if merit(other) >= LEAST_SHARE * merit(best)
        or any(distance(other, entry)[0] < distance(best, entry)[0] for entry in said)
    ]
