"""Data for sba. See language.toml."""
