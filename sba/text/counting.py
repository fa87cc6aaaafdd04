"""Counting the syllables of a text as it is spoken."""

from sba.models.pronouncing import shared_pronouncer
from sba.pronouncer import Pronouncer
from sba.syllabifier import Syllabifier
from sba.text.engines import can_pronounce
from sba.text.prose import choose_markup, prose_of
from sba.text.reader import Reader


def count_syllables(
    text: str,
    *,
    html: bool = False,
    markdown: bool = False,
    model: Syllabifier | Pronouncer | None = None,
    language: str | None = None,
) -> int:
    """Count the syllables of a text that is read aloud: those that `transcribe` gives.

    Parameters
    ----------
    text : str
        A word or running text, with its numbers, abbreviations and punctuation.
    html, markdown : bool
        The text has such markup, and only its prose is counted.
    model : Syllabifier or Pronouncer, optional
        A model with added words, or one of your own lexicon.
    language : str, optional
        The code of an installed language, in place of a model. The default is English.

    Returns
    -------
    int

    Raises
    ------
    UsageError
        If the language is not installed, or the model cannot read text.

    Examples
    --------
    >>> sba.count_syllables("An old silent pond")
    5
    """
    if model is None and not (html or markdown) and can_pronounce(language):
        engine = shared_pronouncer(language)
        if (count := engine.speaker.count(text)) and not engine.needs_rules(text):
            return count
    reader = Reader(model, language)
    count = reader.count(prose_of(text, choose_markup(html, markdown)))
    reader.warn()
    return count
