"""Vowels, sonority, and the notations for phonemes."""
