"""Reviewing statements: the queue, the cards, their examples, and the file of verdicts."""
