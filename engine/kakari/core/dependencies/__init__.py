"""Each bunsetsu's head, and coordination."""
