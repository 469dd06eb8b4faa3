"""Reading and writing statements as YAML."""
