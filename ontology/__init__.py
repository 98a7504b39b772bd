"""The Turtle files, and their loader."""
