"""English phonemes as users write them, in the symbols of CMUdict."""

from collections.abc import Collection, Sequence

from sba.errors import SbaError
from sba.phonetics import ipa
from sba.phonetics.strings import PhonemeString, read_phonemes

_REDUCED = ("AH", "ER", "IH", "IY")


def read_arpabet_or_ipa(phonemes: str | Sequence[str], alphabet: Collection[str]) -> PhonemeString:
    """Read IPA, or ARPAbet in either case and with or without stress."""
    read = read_phonemes(phonemes)
    if ipa.is_ipa(read.text):
        segments = ipa.to_arpabet(read.text)
        spans = [(segment.start, segment.end) for segment in segments]
        return PhonemeString(read.text, tuple(s.arpabet for s in segments), spans, segments)
    if any(symbol not in alphabet for symbol in read.symbols):
        return read._replace(symbols=_as_in_cmudict(read.symbols, alphabet))
    return read


def _as_in_cmudict(symbols: Sequence[str], alphabet: Collection[str]) -> tuple[str, ...]:
    """ARPAbet in capitals, in CMUdict's symbols, and with a stress on every vowel."""
    names = []
    for symbol in map(str.upper, symbols):
        name = symbol.rstrip("012")
        if name not in alphabet and f"{name}1" not in alphabet:
            try:
                nearest = ipa.to_arpabet(ipa.to_ipa([name])[0])[0].arpabet.rstrip("012")
            except SbaError:
                nearest = name
            symbol = nearest + (symbol[len(name) :] or "0" * ipa.is_vowel(nearest))
        names.append(symbol)
    bare = [at for at, name in enumerate(names) if name not in alphabet and ipa.is_vowel(name)]
    primary = None
    if not any(name.endswith("1") for name in names):
        primary = min(bare, key=lambda at: names[at] in _REDUCED, default=None)
    for at in bare:
        names[at] += "1" if at == primary else "0"
    return tuple(names)
