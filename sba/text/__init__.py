"""Running text: transcribing it, counting its syllables and hyphenating it."""
