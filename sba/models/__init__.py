"""What `Syllabifier` and `Pronouncer` share."""
