"""How numerals and counters are spoken."""
