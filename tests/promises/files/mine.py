"""A user's file, with every argument of the decorators. It must load unchanged."""

import numpy as np

import optviz


@optviz.algorithm(name="climber")
def hill_climb(
    f,
    rng,
    population=4,
    greedy=True,
    reach=optviz.parameter(0.1, 0.001, 1, log=True, help="A share of the box."),  # noqa: B008
    noise=optviz.parameter("bell", choices=["bell", "flat"]),  # noqa: B008
):
    """Each climber tries a random step."""
    x = f.start(population)
    values = f(x)
    yield x, f"{f.nfev} of {f.budget} evaluations in {f.dim}-D, from {f.lower} to {f.upper}."
    while True:
        step = rng.normal(size=x.shape) if noise == "bell" else rng.uniform(-1, 1, x.shape)
        trial = f.clip(x + reach * f.span * step)
        tried = f(trial)
        yield optviz.frame(
            x,
            "They try.",
            points={"best": f.best_x},
            arrows={"step": (x, trial)},
            state={"best": f.best_f},
        )
        moves = (tried < values) | (not greedy)
        x[moves], values[moves] = trial[moves], tried[moves]


@optviz.function(
    bounds=[(-4, 4), (0, 8)], vectorized=True, maximize=True, optimum=3, at=[1, 2], name="ridge"
)
def hill(points):
    return 3 - np.abs(points - [1, 2]).sum(axis=1)
