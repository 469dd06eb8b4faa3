"""Statements in the words of a linguist, in English and Japanese. It is imported only when needed."""
