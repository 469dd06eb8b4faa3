"""Correcting the analyses of a corpus, and keeping the corrections as labelled sentences or tests."""
