"""eSpeak NG, through ctypes."""

import ctypes
from ctypes.util import find_library

_RETRIEVAL, _UTF8, _IPA = 1, 1, 2


class Espeak:
    """The library has one voice at a time, so use only the newest of these."""

    def __init__(self, voice="en-us"):
        name = find_library("espeak-ng")
        if name is None:
            raise SystemExit("this needs eSpeak NG: apt-get install libespeak-ng1")
        self.library = ctypes.CDLL(name)
        self.library.espeak_Initialize(_RETRIEVAL, 0, None, 0)
        if self.library.espeak_SetVoiceByName(voice.encode()):
            raise SystemExit(f"eSpeak NG has no voice {voice}")
        self.library.espeak_TextToPhonemes.restype = ctypes.c_char_p

    def ipa(self, text):
        """What it says for a text, which it reads a clause at a time."""
        data = text.encode()  # the pointer does not keep it alive once the library has moved it
        rest, clauses = ctypes.c_char_p(data), []
        while rest.value:
            clauses.append(self.library.espeak_TextToPhonemes(ctypes.byref(rest), _UTF8, _IPA))
        return b" ".join(clauses).decode()
