"""Making a language pack from a lexicon and a manifest."""
