"""Text files and their encodings, the model file, and the cache."""
