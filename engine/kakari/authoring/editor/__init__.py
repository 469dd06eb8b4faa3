"""`kakari lsp`: support for editors."""
