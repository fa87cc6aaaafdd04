"""Syllables and pronunciations by analogy with a lexicon."""
