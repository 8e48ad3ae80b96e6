"""What an unwatched evaluation costs, beside pyswarms and SciPy, and how that grows with size.

Run it with `python tasks.py bench algorithms`. It exits with 1 if a target is missed.
"""

import contextlib
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy import optimize

import optviz
from optviz.algorithms import ALGORITHMS
from optviz.core.problem import Problem

SIZES = {2: 30, 30: 100}  # the population, by dimension
GENERATIONS = 300
SIMPLEX_BUDGET = {2: 100, 30: 3000}  # few enough that neither simplex has collapsed
ROUNDS = 41
LEAST_RATIOS = {"pso": 2, "de": 4, "nelder-mead": 1}
MOST_GROWTH = 13  # at ten times the size

Work = Callable[[int], int]  # from a seed to the evaluations made


def ours(method: str, problem: Problem, budget: int, population: int, seed: int) -> int:
    wanted = {"population": population, "tolerance": 0}
    options = {k: v for k, v in wanted.items() if k in ALGORITHMS[method].parameters.declared()}
    return optviz.minimize(problem, method=method, options=options, budget=budget, seed=seed).nfev


def pyswarms(problem: Problem, budget: int, population: int, seed: int) -> int:
    from pyswarms.single import GlobalBestPSO

    pulls, box = {"c1": 1.5, "c2": 1.5, "w": 0.6}, tuple(problem.bounds.T)
    swarm = GlobalBestPSO(population, problem.dim, pulls, bounds=box)
    swarm.optimize(problem.function, budget // population, verbose=False)
    return budget


def bare_swarm(problem: Problem, budget: int, population: int, seed: int) -> int:
    """What NumPy allows: eqs. 5 and 6 alone, with no gate, history, bounce or steps."""
    rng, (low, high) = np.random.default_rng(seed), problem.bounds[0]
    x = rng.uniform(low, high, (population, problem.dim))
    v, p, f_p = rng.random(x.shape), x.copy(), problem.function(x)
    for _ in range(budget // population - 1):
        g = p[f_p.argmin()]
        v = 0.6 * v + 1.5 * rng.random(x.shape) * (p - x) + 1.5 * rng.random(x.shape) * (g - x)
        x = (x + v).clip(low, high)
        f = problem.function(x)
        better = f < f_p
        p[better], f_p[better] = x[better], f[better]
    return budget


def scipy_de(problem: Problem, budget: int, population: int, seed: int) -> int:
    lower, upper = problem.bounds.T
    result = optimize.differential_evolution(
        lambda columns: problem.function(columns.T),
        problem.bounds,
        strategy="rand1bin",
        maxiter=budget // population - 1,
        init=np.random.default_rng(seed).uniform(lower, upper, (population, problem.dim)),
        mutation=0.8,
        recombination=0.9,
        tol=0,
        atol=-1,
        polish=False,
        vectorized=True,
        updating="deferred",
        rng=seed,
    )
    return (result.nit + 1) * population


def scipy_simplex(problem: Problem, budget: int, population: int, seed: int) -> int:
    return optimize.minimize(
        lambda x: problem.function(x[np.newaxis])[0],
        np.random.default_rng(seed).uniform(*problem.bounds.T),
        method="Nelder-Mead",
        bounds=problem.bounds,
        options={"maxfev": budget, "xatol": 0, "fatol": 0},
    ).nfev


PEERS = {"pso": pyswarms, "de": scipy_de, "nelder-mead": scipy_simplex}


def microseconds(*works: Work, rounds: int = ROUNDS) -> list[float]:
    """The median of each. They take turns, so that a busy moment slows all alike."""
    costs = np.empty((rounds + 1, len(works)))
    for seed, place in np.ndindex(costs.shape):
        began = time.perf_counter()
        evaluations = works[place](seed)
        costs[seed, place] = 1e6 * (time.perf_counter() - began) / evaluations
    return np.median(costs[1:], axis=0).tolist()  # the first round warms up


def against_peers() -> bool:
    met = True
    for method, peer in PEERS.items():
        for dim, population in SIZES.items():
            budget = SIMPLEX_BUDGET[dim] if method == "nelder-mead" else GENERATIONS * population
            task = (optviz.benchmark("rastrigin", dim), budget, population)
            mine, theirs = microseconds(partial(ours, method, *task), partial(peer, *task))
            met &= theirs / mine >= LEAST_RATIOS[method]
            print(
                f"{method}, {dim}-D: {mine:.2f} µs against {theirs:.2f} for {peer.__name__}, "
                f"{theirs / mine:.2f} times as fast"
            )
            if method == "pso":
                bare, theirs = microseconds(partial(bare_swarm, *task), partial(peer, *task))
                print(f"  a bare NumPy loop: {theirs / bare:.2f} times as fast")
    return met


def every_algorithm() -> bool:
    print("\nµs an evaluation in 2-D and 30-D; then the growth of time and of peak memory in 10-D")
    print("at ten times the budget, and at ten times both budget and population")
    met, problems = True, {dim: optviz.benchmark("rastrigin", dim) for dim in (*SIZES, 10)}
    usual = [
        partial(ours, m, problems[d], 100 * n, n) for m in ALGORITHMS for d, n in SIZES.items()
    ]
    usual_costs = np.reshape(microseconds(*usual, rounds=7), (len(ALGORITHMS), -1))
    for method, own_costs in zip(ALGORITHMS, usual_costs, strict=True):
        sizes = [(3000, 30), (30_000, 30), (30_000, 300)]
        works = [partial(ours, method, problems[10], *size) for size in sizes]
        costs, peaks = microseconds(*works, rounds=1), list(map(peak_bytes, works))
        growth = [f"{10 * costs[i] / costs[0]:5.1f} {peaks[i] / peaks[0]:5.1f}" for i in (1, 2)]
        plain = "".join(f"{cost:7.2f}" for cost in own_costs)
        early = "   it stops early, so its time is scaled" * (works[1](1) < 30_000)
        print(f"{method:<14}{plain}   {'   '.join(growth)}{early}", flush=True)
        met &= peaks[1] / peaks[0] <= MOST_GROWTH
    return met


def peak_bytes(work: Work) -> int:
    tracemalloc.start()
    work(0)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def main(parts: list[str]) -> None:
    checks: dict[str, Any] = {"peers": against_peers, "all": every_algorithm}
    # pyswarms writes a log into the working folder.
    with (
        tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder,
        contextlib.chdir(folder),
    ):
        met = [checks[part]() for part in parts or checks]
    print(f"Targets: {'met' if all(met) else 'MISSED'}")
    sys.exit(not all(met))


if __name__ == "__main__":
    main(sys.argv[1:])
