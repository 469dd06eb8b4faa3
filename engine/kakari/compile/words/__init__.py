"""Declared words, with all their inflected forms."""
