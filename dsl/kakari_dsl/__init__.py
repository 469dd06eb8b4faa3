"""The Kakari language: statements, parsing, formatting and diagnostics."""
