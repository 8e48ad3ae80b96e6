"""Seeded runs, with their step numbers. They are short, so that rounding cannot steer them."""

import optviz
from tests.promises.observers.commands import listed
from tests.promises.releases import observer

# Off-centre, as a tie between mirrored points would be settled by rounding.
TASKS = [
    ({"name": "rosenbrock", "shift": 0.2, "box": [-2, 3]}, {"budget": 1000, "seed": 1}),
    ({"name": "booth", "shift": 0.1}, {"budget": 400, "seed": 2, "x0": [3, -4], "bounded": False}),
    ({"name": "rastrigin", "dim": 5, "shift": 0.3}, {"budget": 250, "seed": 3}),
]
CHAOTIC_BUDGET = 130  # raw forces magnify rounding at every close encounter


def _runs():
    """Every preset on every task, and every other value of a menu or a switch on two."""
    for entry in listed()["algorithms"]:
        settings = [(preset, {}, TASKS) for preset in entry["presets"]] + [
            ("default", {p["name"]: value}, TASKS[::2])
            for p in entry["parameters"]
            for value in p["choices"] or [True, False] * (p["type"] == "switch")
            if value != p["default"]
        ]
        for preset, options, tasks in settings:
            raw = entry["name"] in ("cfo", "mcfo") and preset == "paper"
            if not options.get("scale_fitness", True):
                raw, tasks = True, TASKS[:1]  # in 5-D, two probes all but collide
            if entry["name"] == "cma-es":
                tasks = TASKS[:2]  # in 5-D eigenvalues repeat, and each LAPACK picks its own axes
            for function, arguments in tasks:
                more = {"options": options} | ({"budget": CHAOTIC_BUDGET} if raw else {})
                yield [entry["name"], preset, function, arguments | more]


@observer(_runs)
def seeded_run(case):
    method, preset, function, arguments = case
    steps = list(
        optviz.steps(optviz.benchmark(**function), method=method, preset=preset, **arguments)
    )
    result, some = steps[-1].result, steps[1 :: len(steps) // 5 + 1]
    return {
        "steps": len(steps),
        "some": [[step.index, step.iteration, step.line, step.nfev, step.fun] for step in some],
        "members": steps[-2].population.mean(axis=0).tolist(),
        "end": [result.x.tolist(), result.fun, result.nfev, result.nit, result.reason],
    }


@observer(lambda: [[entry["name"], entry["min_dim"]] for entry in listed()["functions"]])
def seeded_values(case):
    """The best of a few random points: of the function, and of the function shifted."""
    name, least = case
    return [
        optviz.minimize(
            optviz.benchmark(name, dim=dim, shift=shift), method="random-search", budget=3, seed=1
        ).fun
        for dim, shift in ((None, 0), (least, 0.2))
    ]
