"""A second opinion on the lattice's best answers, from a network that reads the whole word."""
