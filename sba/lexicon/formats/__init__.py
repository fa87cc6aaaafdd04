"""Lexicon formats."""
