"""Which words are sung when."""
