from sba._lattice import Lattice

class Paths:
    def __init__(self, lattice: Lattice) -> None: ...
