"""Methods whose members fly towards the best points that they know of."""
