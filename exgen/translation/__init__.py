"""What students read, in their language. A message's id is its English text."""

from exgen.translation.translator import ENGLISH, SHIPPED, Translations, Translator
from grader.sentences import Sentence, joined, translatable

__all__ = ["ENGLISH", "SHIPPED", "Sentence", "Translations", "Translator", "joined", "translatable"]
