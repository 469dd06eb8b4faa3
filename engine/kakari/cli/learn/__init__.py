"""The subcommands of `kakari learn`."""
