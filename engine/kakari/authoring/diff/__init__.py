"""`kakari diff`: what a change to a knowledge base does, and which statements cause it."""
