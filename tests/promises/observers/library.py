"""The names and arguments of `import optviz`, and of what its functions return."""

import inspect
from functools import cache

import optviz
from tests.promises.releases import names, observer

SMALL = {"runs": 2, "budget": 60, "jobs": 1}


def _arguments(function):
    parameters = inspect.signature(function).parameters.values()
    named = [p for p in parameters if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)]
    return {
        "places": dict(enumerate(p.name for p in named if p.kind != p.KEYWORD_ONLY)),
        "keywords": names(p.name for p in named if p.kind != p.POSITIONAL_ONLY),
        "defaults": {p.name: repr(p.default) for p in named if p.default is not p.empty},
        "open": names(p.kind.name for p in parameters if p not in named),
    }


def _required(function):
    parameters = inspect.signature(function).parameters.values()
    return [p.name for p in parameters if p.default is p.empty and "VAR" not in p.kind.name]


@observer(lambda: [[name, _required(getattr(optviz, name))] for name in optviz.__all__])
def signature(case):
    name, required = case
    function = getattr(optviz, name)
    return _arguments(function) | {
        "exported": name in optviz.__all__,
        "newly required": [each for each in _required(function) if each not in required],
    }


def _refusal():
    try:
        optviz.minimize("booth", budget=0)
    except ValueError as error:
        return error


def _students_f():
    handed = []

    @optviz.algorithm
    def peek(f, rng):
        handed.append(f)
        x = f.start()
        f(x)
        yield x

    optviz.minimize("booth", method=peek)
    return handed[0]


@cache
def _sweep():
    return optviz.sweep("pso", "booth", ["c1", "inertia"], design="sobol", samples=16, **SMALL)


RETURNED = {
    "benchmark": lambda: optviz.benchmark("booth"),
    "formula": lambda: optviz.formula("x + y"),
    "path_problem": lambda: optviz.path_problem("islands"),
    "route": lambda: optviz.path_problem("islands", points=1).route([5, 5]),
    "minimize": lambda: optviz.minimize("booth", budget=9),
    "step": lambda: next(optviz.steps("booth")),
    "show": lambda: optviz.show("booth", budget=9),
    "compare": lambda: optviz.compare(["pso", "de"], "booth", **SMALL),
    "sweep": _sweep,
    "refusal": _refusal,
    "f": _students_f,
}


@observer(lambda: RETURNED)
def attributes(case):
    """With the arguments of each method, and the columns of each list of rows."""
    thing, found = RETURNED[case](), {}
    own = set(dir(thing)) - set(dir(ValueError))
    for name in sorted(name for name in own if not name.startswith("_")):
        value = getattr(thing, name)
        if inspect.ismethod(value) and value.__self__ is thing:
            found[name] = _arguments(value)
        elif isinstance(value, list) and value:
            found[name] = {"columns": names(value[0])}
        else:
            found[name] = "callable" if callable(value) else "value"
    return found


@observer(lambda: ["nelder-mead", "pso"])
def inside_scipy(method):
    from scipy.optimize import minimize, rosen

    seen = []
    found = minimize(
        lambda x, lift: rosen(x) + lift,
        [-1, 2],
        args=(3,),
        method=optviz.scipy_method(method, preset="default"),
        bounds=[(-5, 4), (-3, 5)],
        tol=1e-6,
        callback=seen.append,
        options={"seed": 1, "maxfev": 200, "maxiter": 7, "disp": False},
    )
    return dict(found) | {"x": found.x.tolist(), "message": None, "callbacks": len(seen)}
