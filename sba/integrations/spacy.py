"""The spaCy component `sba_syllables`, which sets `token._.syllables` and `.syllables_count`."""

from bisect import bisect_left, bisect_right
from collections import Counter
from typing import TYPE_CHECKING, Any

from sba.extras import require
from sba.integrations.models import Divider
from sba.text.reader import Reader

if not TYPE_CHECKING:
    require("spacy", "spacy")

from spacy.language import Language
from spacy.tokens import Doc, Token

__all__: list[str] = []


class _Syllables:
    def __init__(self, model: str | None, lang: str | None = None) -> None:
        self._divider = Divider(model, lang)
        _declare()

    def __setstate__(self, state: dict[str, Any]) -> None:
        # Release 0.1.0 pickled the model alone.
        self._divider = state.get("_divider") or Divider(state["_model"], None)

    def __call__(self, doc: Doc) -> Doc:
        _declare()  # again, for a component that was unpickled in another process
        tokens = [token for token in doc if not token.is_space]
        divided = self._divider.syllables([token.text for token in tokens])
        if self._divider.is_handed_over:
            counts = {t.i: len(own) for t, own in zip(tokens, divided, strict=True) if t.is_alpha}
        else:
            counts = self._spoken(doc, tokens)
        for token, syllables in zip(tokens, divided, strict=True):
            if token.i in counts:
                token._.syllables, token._.syllables_count = syllables, counts[token.i]
        return doc

    def _spoken(self, doc: Doc, tokens: list[Token]) -> dict[int, int]:
        """The syllables of each of spaCy's tokens that is said, by its number.

        Where spaCy cuts what is one token to sba, as with *didn't* and *6 ft*, the first piece
        keeps what it has alone, and each later one counts for what it adds.
        """
        reader = Reader(self._divider.model, self._divider.code)
        text, starts = doc.text, [token.idx for token in tokens]
        counts = Counter[int]()
        for said in reader.tokens(text):
            pieces = tokens[
                max(0, bisect_right(starts, said.start) - 1) : bisect_left(starts, said.end)
            ]
            given = 0
            for piece in pieces:
                end, total = piece.idx + len(piece), len(said.syllables)
                if any(map(str.isalnum, text[end : said.end])):
                    total = min(total, reader.count(text[said.start : end]))
                if total > given or any(map(str.isalnum, piece.text)):
                    counts[piece.i] += max(0, total - given)
                given = max(given, total)
        reader.warn()
        return counts


def _declare() -> None:
    for name in ("syllables", "syllables_count"):
        if not Token.has_extension(name):
            Token.set_extension(name, default=None)


@Language.factory(
    "sba_syllables",
    default_config={"model": None, "lang": None},
    assigns=["token._.syllables", "token._.syllables_count"],
)
def _make(nlp: Language, name: str, model: str | None, lang: str | None) -> _Syllables:
    return _Syllables(model, lang or (None if nlp.lang == "xx" else nlp.lang))
