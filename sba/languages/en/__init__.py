"""How written English is read aloud: the words to say for a token of running text."""
