from sba.core._index import Index

class Occurrences:
    def __init__(self, index: Index) -> None: ...

class Lattice:
    def __init__(self, index: Index, occurrences: Occurrences | None = None) -> None: ...
