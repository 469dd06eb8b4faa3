"""From the core's trace to decisions and their reasons."""
