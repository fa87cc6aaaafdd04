"""Languages that come in distributions of their own, with their rules as data."""
