"""`word` statements from a term list, a table, or a user dictionary of MeCab or Sudachi."""

from kakari_kb.importers.words.importing import FORMATS, ImportedWords, import_words

__all__ = ["FORMATS", "ImportedWords", "import_words"]
