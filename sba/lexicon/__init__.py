"""Lexicons: their entries, their files and their alignment."""
