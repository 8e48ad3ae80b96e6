"""The registry of algorithms. Each has a file of its own, beside the operators that they share."""

from optviz.algorithms import (
    cfo,
    clpso,
    cma_es,
    csm_cfo,
    de,
    dms_pso_hs,
    dssa,
    ep,
    firefly,
    ga,
    gcpso,
    gno2de,
    jade,
    mcfo,
    moa,
    nelder_mead,
    nm_pso,
    pso,
    random_search,
)
from optviz.core.algorithm import Algorithm
from optviz.core.errors import InputError, quoted
from optviz.core.names import entry_of, look_up

ALGORITHMS: dict[str, Algorithm] = {
    module.ALGORITHM.name: module.ALGORITHM
    for module in (
        *(nelder_mead, pso, gcpso, nm_pso, cfo, mcfo, csm_cfo, moa, de, gno2de),
        *(ga, firefly, clpso, dms_pso_hs, ep, dssa, jade, cma_es, random_search),  # their rivals
    )
}


def find_algorithm(name: object) -> Algorithm:
    """Or for a user's algorithm, its decorated function or its entry."""
    if isinstance(entry := entry_of(name) or name, Algorithm):
        return entry
    if isinstance(name, str) and ":" in name and name not in ALGORITHMS:
        raise InputError(
            f"Only studies take a method such as {quoted(name)}. For one run, give its preset and "
            "parameters apart: --preset and --set, or preset= and options=.",
            "algorithm",
        )
    return look_up(name, ALGORITHMS, "algorithm", "algorithm")
