"""The text of the language: its grammar, parsing, layout and diagnostics."""
