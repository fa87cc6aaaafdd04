"""What the words around a word say of its part of speech, as log odds of its being a verb."""

from collections.abc import Sequence
from functools import lru_cache


def _classes(**lists: str) -> dict[str, str]:
    return {word: name for name, words in lists.items() for word in words.split()}


_CLASSES = _classes(
    article="a an the my your his its our their every no another whose",
    determiner="""her this these those each any some many several such much few both either other
        own same first second third last new old good great high low large small big major main
        full one two three four five more most less""",
    preposition="""of in on at by for from with without under over about into onto through between
        against during among after before as per via upon within near despite toward towards than
        like across around behind up out off down""",
    to="to",
    modal="""will would can could shall should may might must cannot can't won't wouldn't couldn't
        shouldn't don't doesn't didn't do does did please let's i'll you'll he'll she'll we'll
        they'll i'd we'd they'd you'd gonna wanna""",
    subject="i we they who",
    you="you",
    singular="he she",
    it="it",
    pronoun="me him us them myself yourself himself herself itself ourselves themselves",
    relative="that which",
    adverb="""not never also often always still then now sometimes usually seldom just only even
        already better further again ever soon""",
    degree="very too so quite rather fairly extremely relatively how",
    be="is are was were be been being am isn't wasn't it's that's he's she's i'm they're become",
    have="has have had having i've we've they've you've hasn't haven't hadn't get got gets",
    conjunction="and or but nor",
    clause="when where while because if although though since whether what why until",
    helper="help helps helped let lets make makes made",
)
_BEFORE = {
    **{"article": -7, "determiner": -4, "preposition": -5, "to": 4.5, "modal": 7, "subject": 7},
    **{"you": 5, "singular": 6, "it": 2.5, "pronoun": 2.5, "relative": 1.5, "adverb": 2.5},
    **{"degree": -3, "be": -4, "have": -3, "conjunction": 0.5, "clause": -1, "helper": 1.5},
    **{"-ly": 2, "plural": 1.5, "participle": -2, "adjective": -3, "name": -0.7, "word": -1},
    **{"number": -3, "possessive": -6, "start": 0, "hyphen": -2, "comma": 0},
}
_BEFORE_S = {
    **{"to": -4, "modal": -3, "subject": 3, "plural": -1, "name": 0.7, "it": 6, "word": 0},
    **{"relative": 3, "start": -2},
}
_AFTER = {
    **{"article": 3.5, "determiner": 2, "pronoun": 5, "it": 3, "you": 2.5, "relative": 0.3},
    **{"of": -4, "be": -4, "have": -3, "modal": -3, "preposition": -0.3, "to": -0.3},
    **{"conjunction": -0.5, "end": -1, "comma": -1, "hyphen": -3, "number": 1, "-ly": 0.7},
    **{"participle": -0.5, "adjective": 1, "plural": 0.3, "clause": 0.3, "subject": -1},
}
_ADJECTIVE_ENDS = ("al", "ic", "ive", "ous", "ful", "less", "ble", "ary", "est", "ian", "ent")
_TAKE_TO = """due according prior related similar close next subject compared opposed contrary
    addition access back lead leads led respect regard response up down exposure limited linked"""
_BEFORE_PREPOSITION_TO = frozenset(_TAKE_TO.split())


def is_function_word(word: str) -> bool:
    """Whether a folded word is one of the short ones that are never names."""
    return word in _CLASSES


@lru_cache(maxsize=2**14)
def class_of(written: str) -> str:
    """The class of a neighbour: listed for a function word, and else guessed from its shape."""
    word = written.lower().replace("’", "'")
    if found := _CLASSES.get(word):
        return found
    if not word[:1].isalnum():
        return {"-": "hyphen", ",": "comma", "'": "possessive"}.get(word, "start")
    if word[0].isdigit():
        return "number"
    if word.endswith("'s"):
        return "possessive"
    if word.endswith("ly") and word not in ("family", "early", "daily", "weekly", "assembly"):
        return "-ly"
    if (word.endswith("s") and not word.endswith(("ss", "us", "is"))) or word in ("people", "men"):
        return "plural"
    if written[0].isupper():
        return "name"
    if word.endswith(("ed", "ing")):
        return "participle"
    return "adjective" if word.endswith(_ADJECTIVE_ENDS) else "word"


def verb_odds(before: Sequence[str], after: Sequence[str] | None, ends_in_s: bool) -> float:
    """The log odds that neighbours add. `before` has three, the nearest first."""
    last, earlier, earliest = map(class_of, before)
    odds: float = _BEFORE[last]
    if last in ("adverb", "-ly") and earlier not in ("start", "comma", "word", "name"):
        odds = _BEFORE[earlier] + (earlier not in ("article", "be"))  # will not close, is not close
    elif last == "to" and before[1].lower() in _BEFORE_PREPOSITION_TO:
        odds = -1
    elif last == "conjunction" and earliest in ("to", "modal", "subject"):
        odds = 3  # to write and record
    elif last in ("conjunction", "word", "name") and "article" in (earlier, earliest):
        odds -= 1
    if ends_in_s:  # the subject is then singular
        odds = _BEFORE_S.get(last, odds)
    if after is None:
        return odds
    coming = "of" if after[0] == "of" else class_of(after[0])
    return odds + _AFTER.get("end" if coming == "start" else coming, 0)


def past_odds(before: Sequence[str], around: Sequence[str]) -> float:
    """The log odds that a verb is in the past tense, or a participle."""
    classes = list(map(class_of, before))
    is_adverb = classes[0] in ("adverb", "-ly")
    last = classes[is_adverb]
    odds = {"to": -8, "modal": -8, "have": 6, "be": 6, "singular": 5, "name": 3, "it": 4}
    odds |= {"start": -4, "article": -3, "subject": -1, "you": -2, "pronoun": -2, "word": 1}
    if last in ("subject", "you") and classes[1 + is_adverb] in ("modal", "have"):
        return odds[classes[1 + is_adverb]]  # did you read, have you read
    if last == "conjunction" and classes[2] in ("to", "modal"):
        return -5
    is_past = any(own in ("yesterday", "ago", "last", "was", "were") for own in around)
    return odds.get(last, 0) + 2 * is_past
