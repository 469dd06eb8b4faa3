"""The commands that check, test, compare and review a knowledge base."""
