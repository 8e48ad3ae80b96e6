"""Central force optimisation, in which better probes pull the others in."""
