"""Methods that mutate a generation, and keep the fitter part."""
