"""Differential evolution, whose steps are the differences between members."""
