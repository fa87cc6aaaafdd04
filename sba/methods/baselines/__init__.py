"""The other published methods, and the syllable structure, charts and counts that they share."""
