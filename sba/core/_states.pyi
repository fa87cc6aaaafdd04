from sba.core._labels import Labels

class States:
    def __init__(self, labels: Labels) -> None: ...
