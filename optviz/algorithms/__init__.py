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
from optviz.core.names import look_up

ALGORITHMS: dict[str, Algorithm] = {
    module.ALGORITHM.name: module.ALGORITHM
    for module in (
        *(nelder_mead, pso, gcpso, nm_pso, cfo, mcfo, csm_cfo, moa, de, gno2de),
        *(ga, firefly, clpso, dms_pso_hs, ep, dssa, jade, cma_es, random_search),  # their rivals
    )
}


def find_algorithm(name: object) -> Algorithm:
    if isinstance(name, Algorithm):
        return name
    return look_up(name, ALGORITHMS, "algorithm", "algorithm")
