"""A text as tokens, with the words, sounds and syllables that are said for each."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, chain, pairwise

from sba.analysis import Reading, Token
from sba.languages.language import Language
from sba.pronouncer import Pronouncer
from sba.syllabifier import Syllabifier
from sba.text.prose import Stretch, choose_markup, read_prose
from sba.text.reader import Reader
from sba.text.stream import blocks_of


def transcribe(
    text: str,
    *,
    ipa: bool = False,
    html: bool = False,
    markdown: bool = False,
    model: Syllabifier | Pronouncer | None = None,
    language: str | None = None,
) -> list[Token]:
    """Read a text as a person would, each word in the light of its neighbours.

    Parameters
    ----------
    text : str
        Running text, with its numbers, abbreviations and punctuation.
    ipa : bool
        Give IPA, with each stress mark at the start of its syllable.
    html, markdown : bool
        The text has such markup, and only its prose is read.
    model : Syllabifier or Pronouncer, optional
        A model with added words, which override every rule, or one of your own lexicon.
    language : str, optional
        The code of an installed language, in place of a model. The default is English.

    Returns
    -------
    list of Token
        One for each stretch that is said. Punctuation has none.

    Raises
    ------
    UsageError
        If the language is not installed, or the model cannot read text.

    Examples
    --------
    >>> [token.spoken for token in sba.transcribe("Dr. Lee read 2 books.")]
    ['doctor', 'Lee', 'read', 'two', 'books']
    """
    reader = Reader(model, language)
    markup = choose_markup(html, markdown)
    if markup is None and isinstance(text, str):
        tokens = list(reader.tokens(text))
    else:
        stretches = list(chain.from_iterable(read_prose(blocks_of(text), markup)))
        tokens = list(Passage(stretches).tokens(reader))
    reader.warn()
    return [in_ipa(token, reader.language) for token in tokens] if ipa else tokens


class Passage:
    """Stretches of a text that follow one another, and the way from their prose to their source."""

    def __init__(self, stretches: Sequence[Stretch]) -> None:
        self.source = "".join([stretch.source for stretch in stretches])
        self.prose = "".join([stretch.text for stretch in stretches])
        self._read = [stretch for stretch in stretches if stretch.text]
        self._starts = list(accumulate((len(own.text) for own in self._read), initial=0))
        self.start = stretches[0].start if stretches else 0

    def tokens(self, reader: Reader) -> Iterator[Token]:
        """The tokens of the prose, placed in the whole text."""
        for token in reader.tokens(self.prose):
            start, end = self._place(token.start, False), self._place(token.end, True)
            text = self.source[start - self.start : end - self.start]
            yield token._replace(text=text, start=start, end=end)

    def lyrics(self, reader: Reader, separator: str) -> str:
        """The source with `separator` between sung syllables, and numbers written out."""
        pieces: list[str] = []
        done = self.start
        for token in reader.tokens(self.prose):
            letters = [own.letters for own in token.syllables if own.letters]
            start, end = self._place(token.start, False), self._place(token.end, True)
            if token.spoken == token.text:
                cuts = accumulate(map(len, letters[:-1]), initial=token.start)
                places = [*(self._place(at, False) - self.start for at in cuts), end - self.start]
                letters = [self.source[a:b] for a, b in pairwise(places)]
            elif token.text.istitle():
                letters[0] = letters[0].capitalize()
            between = self.source[done - self.start : start - self.start]
            pieces += [between or " " * bool(pieces), *_separated(letters, separator)]
            done = end
        return "".join([*pieces, self.source[done - self.start :]])

    def _place(self, at: int, is_end: bool) -> int:
        number = (bisect_left if is_end else bisect_right)(self._starts, at) - 1
        stretch = self._read[number]
        if stretch.text == stretch.source:
            return stretch.start + at - self._starts[number]
        return stretch.start + len(stretch.source) * is_end


def _separated(letters: list[str], separator: str) -> Iterable[str]:
    parted = [own if own[-1:] in (" ", "-") else own + separator for own in letters[:-1]]
    return [*parted, *letters[-1:]]


def in_ipa(token: Token, language: Language) -> Token:
    """A token with its phonemes in IPA."""

    def converted(reading: Reading | Token) -> Reading:
        syllables = [
            own._replace(phonemes=list(language.to_ipa(own.phonemes, ())))
            for own in reading.syllables
        ]
        return Reading([phoneme for own in syllables for phoneme in own.phonemes], syllables)

    phonemes, syllables = converted(token)
    alternatives = list(map(converted, token.alternatives))
    return token._replace(phonemes=phonemes, syllables=syllables, alternatives=alternatives)
