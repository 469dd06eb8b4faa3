"""The statements of a knowledge base, read into the tables that the core consults."""
