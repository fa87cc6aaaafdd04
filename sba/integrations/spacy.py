"""The spaCy component `sba_syllables`, which sets `token._.syllables` and `.syllables_count`."""

from typing import TYPE_CHECKING

from sba.errors import UsageError
from sba.extras import require
from sba.integrations.models import Divider, model_in
from sba.text.counting import Counter
from sba.text.engines import divider_of

if not TYPE_CHECKING:
    require("spacy", "spacy")

from spacy.language import Language
from spacy.tokens import Doc, Token

__all__: list[str] = []


class _Syllables:
    def __init__(self, model: str | None) -> None:
        self._model = None if model is None else model_in(model)
        _declare()

    def __call__(self, doc: Doc) -> Doc:
        _declare()  # again, for a component that was unpickled in another process
        tokens = [token for token in doc if not token.is_space]
        # spaCy cuts "didn't" in two; a clitic counts for what it adds to the word before it.
        language = divider_of(self._model).language
        hosts: list[str] = []
        for at, token in enumerate(tokens):
            clings = at and not doc[token.i - 1].whitespace_ and language.is_clitic(token.text)
            hosts.append(hosts[-1] + tokens[at - 1].text if clings else "")
        counter = Counter(self._model)
        alone = counter.tokens(hosts)
        together = counter.tokens([h + t.text for h, t in zip(hosts, tokens, strict=True)])
        divided = Divider(self._model, None).syllables([token.text for token in tokens])
        for token, syllables, before, after in zip(tokens, divided, alone, together, strict=True):
            if after:
                token._.syllables, token._.syllables_count = syllables, max(after - before, 0)
        return doc


def _declare() -> None:
    for name in ("syllables", "syllables_count"):
        if not Token.has_extension(name):
            Token.set_extension(name, default=None)


@Language.factory(
    "sba_syllables",
    default_config={"model": None},
    assigns=["token._.syllables", "token._.syllables_count"],
)
def _make(nlp: Language, name: str, model: str | None) -> _Syllables:
    if model is None and nlp.lang not in ("en", "xx"):
        raise UsageError(
            f"sba comes with English only, not {nlp.lang!r}; "
            'give a lexicon or a model with config={"model": path}'
        )
    return _Syllables(model)
