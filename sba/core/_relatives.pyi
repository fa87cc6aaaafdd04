from sba.core._index import Index
from sba.core._word_list import WordList

class Relatives:
    def __init__(self, words: WordList, index: Index) -> None: ...
