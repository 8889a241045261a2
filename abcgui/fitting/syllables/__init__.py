"""Lines of text to words, each with the ways in which it may be sung.

`rules` says what a language must tell us, `english` and `languages` tell it, `splitting` divides one word
by those rules, and `words` cuts lines into words and guesses their language.
"""

from .rules import Stress
from .splitting import Likelihood, Pronunciation
from .words import Word, syllable_count, words_of

__all__ = ["Likelihood", "Pronunciation", "Stress", "Word", "syllable_count", "words_of"]
