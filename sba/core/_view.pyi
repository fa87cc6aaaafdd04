from sba.core._index import Index

class View:
    def __init__(self, index: Index) -> None: ...
