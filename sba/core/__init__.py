"""The compiled loops, which know only integers, and the tuples that they return."""
