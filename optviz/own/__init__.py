"""What a user brings: algorithms and functions in Python. docs/own.md is the tutorial."""
