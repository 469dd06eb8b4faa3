"""The basic phrases of a bunsetsu, and their tree."""
