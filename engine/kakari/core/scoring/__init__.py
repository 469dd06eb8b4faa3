"""The one mechanism behind every weighted decision."""
