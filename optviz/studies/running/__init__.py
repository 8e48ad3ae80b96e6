"""Doing a study's runs: the workers, and the app's queue and cache."""
