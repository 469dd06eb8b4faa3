"""The commands that create, inspect, build and convert a knowledge base."""
