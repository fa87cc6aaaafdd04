from sba.core._states import States

class Beam:
    def __init__(self, lattice: States) -> None: ...
