"""The subcommands of `kakari import`."""
