import pytest

import optviz


def test_show_makes_the_run_of_minimize_and_survives_a_function_with_holes():
    def objective(x):
        return 1 // int(x[0] > -4.9) + x @ x

    run = {"method": "nelder-mead", "x0": [1, 2], "budget": 12, "seed": 1}
    shown = optviz.show(objective, [(-5, 5)] * 2, **run)
    assert shown.result.fun == optviz.minimize(objective, [(-5, 5)] * 2, **run).fun
    assert shown._repr_html_().startswith("<iframe srcdoc=")
    with pytest.raises(ZeroDivisionError):
        optviz.show(objective, [(-5, 5)] * 2, **run | {"x0": [-5, 0]})
