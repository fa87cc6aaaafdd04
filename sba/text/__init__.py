"""Running text: counting its syllables and hyphenating it."""

from sba.text.counting import count_syllables
from sba.text.hyphenation import hyphenate

__all__ = ["count_syllables", "hyphenate"]
