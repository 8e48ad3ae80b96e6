"""The benchmark functions, a family a file."""
