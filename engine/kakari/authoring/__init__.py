"""What an author does with a knowledge base: measure, test, compare and mend it."""
