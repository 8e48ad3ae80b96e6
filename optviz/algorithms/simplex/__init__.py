"""Methods that flip a simplex downhill."""
