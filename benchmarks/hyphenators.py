"""Pyphen and libhyphen, by default with the same American English patterns."""

import ctypes
import re
from ctypes.util import find_library

import pyphen

LEFT, RIGHT = 2, 3
WORD = re.compile(r"[^\W\d_]+")


class Pyphen:
    def __init__(self, lang="en_US"):
        self.dictionary = pyphen.Pyphen(lang=lang, left=LEFT, right=RIGHT)

    def forget(self):
        self.dictionary.hd.cache.clear()

    def divide(self, words):
        """The break positions alone, which is the least that it can be asked for."""
        return list(map(self.dictionary.positions, words))

    def hyphenate(self, text):
        inserted = self.dictionary.inserted
        return WORD.sub(lambda word: inserted(word[0], "\xad"), text)


class Libhyphen:
    """It takes one lower-case word a call, and has no cache."""

    def __init__(self, text):
        name = find_library("hyphen")
        if name is None:
            raise SystemExit("this needs libhyphen: apt-get install libhyphen0")
        self.library = ctypes.CDLL(name)
        self.library.hnj_hyphen_load.restype = ctypes.c_void_p
        patterns = str(pyphen.LANGUAGES["en_US"]).encode()
        self.dictionary = ctypes.c_void_p(self.library.hnj_hyphen_load(patterns))
        self.words = [word.lower().encode() for word in WORD.findall(text)]
        self.marks = ctypes.create_string_buffer(max(map(len, self.words)) + 5)

    def divide(self):
        """Mark the breaks of each word of the text, which has been split beforehand."""
        self._call(self.library.hnj_hyphen_hyphenate2)

    def idle(self):
        """The same calls to a C function that does no work: the time of Python and ctypes."""
        self._call(ctypes.CDLL(None).labs)

    def _call(self, function):
        dictionary, marks = self.dictionary, self.marks
        # These three stay null, as the patterns have no replacements.
        rep, pos, cut = (ctypes.byref(ctypes.c_void_p()) for _ in range(3))
        for word in self.words:
            function(dictionary, word, len(word), marks, None, rep, pos, cut)
