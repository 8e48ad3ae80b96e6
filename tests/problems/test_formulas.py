"""Typed formulas, against values worked out with Python's own arithmetic."""

import json
import math
import re
from contextlib import suppress

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import optviz
from optviz.problems.formulas import typed_formula
from optviz.problems.formulas.tree import FUNCTIONS

X, Y = 0.7, -1.9
BOWL = X**2 + Y**2


@pytest.mark.parametrize(
    ("texts", "value"),
    [
        (["x^2+1", "x**2 + 1", "x.^2+1"], X**2 + 1),
        (["-x^2", "−x²", "- - -x^2", "0-x^2"], -(X**2)),
        (["2^3^2"], 512),
        (["2^-x^2", "2**-x**2"], 2 ** -(X**2)),
        (["2x", "2 x", "x*2", "2×x", "2·x", "x÷.5", "2.x"], 2 * X),
        (["3(x+1)", "3[x+1]", "3{x+1}"], 3 * (X + 1)),
        (["(x+1)(y-2)"], (X + 1) * (Y - 2)),
        (["2 pi x", "2pix", "2πx", "2*np.pi*x", "2\u00a0π\u200bx"], 2 * math.pi * X),
        (["1e-3x", "1E-3 x", "10⁻³x"], X / 1000),
        (["2e-x"], 2 * math.e - X),
        (["1/2x", "x/4*2", "x/1/2"], X / 2),
        (["x^2y", "x²y", "xxy"], X * X * Y),
        (["x-y-1", "x+-y-1", "x-(y+1)"], X - Y - 1),
        (["X^2+Y^2", "x1^2+x2^2", "x_1^2+x_{2}^2", "x₁²+x₂²", "𝑥²+𝑦²"], BOWL),
        (["f(x,y) = x^2+y^2", "z = x^2+y^2", "F(X, Y) := xx+yy", "g(u, v)=u^2+v^2"], BOWL),
        (
            [
                "f(b, a) = b - a",
                "f(y, x) = y - x",
                "f(x,z)=x-z",
                "f(x) = x1-x2",
                "f(up,down)=up-down",
            ],
            X - Y,
        ),
        (["x² − 2·y"], X**2 - 2 * Y),
        (["ln(x)", "log(x)", "np.log(x)", "ln x"], math.log(X)),
        (["np.sin(x)", "Sin(x)", "math.sin(x)", "sin x", "sinx"], math.sin(X)),
        (["sin 2x cos y", "sin(2x)cos(y)", "sin 2x * cos y"], math.sin(2 * X) * math.cos(Y)),
        (["sin^2(x)", "sin²x", "sin(x)^2"], math.sin(X) ** 2),
        (["sin x^2", "sin(x^2)"], math.sin(X**2)),
        (["abs(y)", "|y|", "||y||", "√(y^2)", "hypot(y, 0)"], abs(Y)),
        (["|x||y|", "|x| |y|", "|x*|y||", "|(x|y|)|"], abs(X * Y)),
        (["||y|-3|"], 1.1),
        (["√2x", "sqrt(2)x"], math.sqrt(2) * X),
        (["e^-x", "exp(-x)"], math.exp(-X)),
        (["max(x, y, 0) - min(x, y)"], X - Y),
        (["atan2(y, x) + mod(y, 1)"], math.atan2(Y, X) + 0.1),
        (["5"], 5),
        (["x", "(" * 50 + "x" + ")" * 50, "x" + "+0" * 999, "-" * 1998 + "x"], X),
        (["9^9^9^9"], math.inf),
    ],
)
def test_what_is_typed_means_what_it_does_in_print(texts, value):
    for text in texts:
        assert optviz.formula(text, [(-5, 5)] * 2)([X, Y]) == pytest.approx(value), text


@pytest.mark.parametrize("name", [name for name in FUNCTIONS if hasattr(math, name)])
def test_a_function_is_the_one_of_its_name(name):
    arguments = [X] if FUNCTIONS[name].arguments == 1 else [X, Y]
    text = f"{name}({', '.join('xy'[: len(arguments)])})"
    assert optviz.formula(text)([X, Y]) == pytest.approx(getattr(math, name)(*arguments))


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("1,5*x", "1▸,5", "Write 1.5"),
        ("sin(1,5)", "▸sin", "one argument"),
        ("sin(x", "sin▸(x", "never closed"),
        ("(x]", "▸(x]", "never closed by )"),
        ("x)", "x▸)", "closes nothing"),
        ("foo(x)", "▸foo", "foo is unknown"),
        ("2 + sqr(x)", "▸sqr", "Did you mean sqrt"),
        ("x +", "x +▸", "missing"),
        ("x 2", "x ▸2", "operator"),
        ("1.2.3", "1.2▸.3", "operator"),
        ("x2 + y2", "▸y2", "y^2"),
        ("x2 + y", "▸y", "same coordinate"),
        ("x[0] + x[1]", "▸x[0]", "x1, x2"),
        ("x0", "▸x0", "from x1"),
        ("x1001", "▸x1001", "to x1000"),
        ("cos 2π(x+y)", "▸cos", "in brackets"),
        ("cos 2pi*x", "▸cos", "in brackets"),
        ("sin x/2", "▸sin", "in brackets"),
        ("sin^-1(x)", "▸sin", "asin"),
        ("z = z + 1", "= ▸z", "value"),
        ("f(a, a) = a", "f(▸a", "name of its own"),
        ("eˣ", "e▸ˣ", "not allowed"),
        ("x.real", "x▸.real", "not allowed"),
        ("np.load(x)", "▸np.load", "unknown"),
        ("__import__('os')", "▸__", "not allowed"),
        ("x if y else 1", "▸if", "unknown"),
        ("<b>", "▸<b>", "not allowed"),
        ("=1+1", "▸=1", "heading"),
        ("(" * 51 + "x" + ")" * 51, "(▸(x", "more than 50 deep"),
        ("2" + "^2" * 999, "▸2", "more than 50 deep"),
        ("sin " * 400 + "x", "▸sin", "more than 50 deep"),
        ("x" * 2001, "", "at most 2,000 characters"),
        (" ", "", "Enter a formula"),
        (None, "", "is text"),
    ],
)
def test_a_refusal_points_at_the_place(text, place, cause):
    with pytest.raises(optviz.InputError) as refusal:
        optviz.formula(text)
    assert place in str(refusal.value)
    assert cause in str(refusal.value)


PIECES = [
    *"xyze0129.+-*/^()[]{}|,_= \n²⁻√π−×₁ΣİßⅧ٣½\0\ud800$\\",
    *("x1", "pi", "1e9", "1e999", "**", "np.", "f(a)=", "a", *FUNCTIONS),
]


@settings(max_examples=1500)
@given(st.lists(st.sampled_from(PIECES), max_size=9).map("".join) | st.text(max_size=12))
def test_any_text_gives_a_problem_or_a_refusal(text):
    try:
        problem = optviz.formula(text)
    except optviz.InputError as refusal:
        message = str(refusal)
    else:
        points = np.array([[0.0], [np.nan], [-1e100]]) * np.ones(problem.dim)
        assert problem(points).shape == (3,)
        assert problem.latex.count("{") == problem.latex.count("}")
        message = problem.name
    assert message.isprintable()
    with suppress(optviz.InputError):
        typed_formula("x", text, None, False)


def _grown(parts):
    return st.one_of(
        st.tuples(parts, st.sampled_from("+-*/"), parts).map(" ".join),
        parts.map("({})".format),
        parts.map("-{}".format),
        parts.map("cos({})".format),
        parts.map("2.0 ** cos({})".format),
        parts.map("({}) ** 2.0".format),
    )


@settings(max_examples=200)
@given(st.recursive(st.sampled_from(["x", "y", "3.0", "y ** 2.0"]), _grown, max_leaves=8))
def test_precedence_is_pythons_and_the_typesetting_has_the_same_value(text):
    names = {"x": np.float64(X), "y": np.float64(Y), "cos": np.cos}
    with np.errstate(all="ignore"), suppress(ZeroDivisionError):
        expected = eval(text, names)
        if math.isfinite(expected):
            problem = optviz.formula(text)
            assert problem([X, Y]) == pytest.approx(expected)
            assert optviz.formula(_untypeset(problem.latex))([X, Y]) == pytest.approx(expected)


def _untypeset(latex):
    """What a reader would type, seeing it."""
    plain = re.sub(r"\\(allowbreak|left|right|,)|\{\}", " ", latex).replace(r"\cdot", "*")
    plain = plain.replace(r"\cos", "cos")
    while (at := plain.rfind(r"\frac")) >= 0:
        depths = np.cumsum([(c == "{") - (c == "}") for c in plain[at + 5 :]])
        middle, end = at + 6 + np.flatnonzero(depths == 0)[:2]
        plain = f"{plain[:at]}({plain[at + 5 : middle]}/{plain[middle:end]}){plain[end:]}"
    return plain


def test_where_it_is_undefined_it_ranks_last():
    assert np.isnan(optviz.formula("sqrt(x)")([-1, 0]))
    assert optviz.formula("1/x")([0, 0]) == math.inf
    result = optviz.minimize(optviz.formula("ln(x)", [(0, 1)]), method="pso", seed=1)
    assert -math.inf < result.fun < -3


def test_maximising_minimises_the_negative_and_claims_no_optimum():
    problem = optviz.formula("3 - (x-2)^2 - (y+1)^2", maximize=True)
    result = optviz.minimize(problem, method="nelder-mead", seed=1)
    assert [*result.x, result.fun] == pytest.approx([2, -1, -3], abs=1e-3)
    assert problem(result.x) == result.fun
    assert (problem.f_min, problem.x_min) == (None, None)


@pytest.mark.parametrize(
    ("text", "box", "bounds"),
    [
        ("x", None, [[-5, 5]] * 2),
        ("x3", "0 1", [[0, 1]] * 3),
        ("x", "-pi, 2pi, 0, 1", [[-math.pi, 2 * math.pi], [0, 1]]),
        ("x", "[−1, 1] × [0, 2]", [[-1, 1], [0, 2]]),
        ("x", "[-5,5; 0,10]", [[-5, 5], [0, 10]]),
        ("x", "[-5,5];[0,1]", [[-5, 5], [0, 1]]),
        ("f(x,y,z) = x", "0; 1", [[0, 1]] * 3),
    ],
)
def test_a_typed_box(text, box, bounds):
    assert typed_formula(text, box, None, False).bounds.tolist() == bounds


@pytest.mark.parametrize(
    ("box", "cause"),
    [
        ("1", "low, high"),
        ("-10,10;0,20", "two things"),
        ("0, x", "low, high"),
        ("2, 1", "lower end first"),
        ("0, 1/0", r"x\[0\]"),
        ("0,1,0,1", r"x\[2\]"),
    ],
)
def test_a_bad_box(box, cause):
    with pytest.raises(optviz.InputError, match=cause) as refusal:
        typed_formula("x + z", box, None, False)
    assert refusal.value.field == "box"


def test_the_command_line_takes_a_formula(cli):
    status, out, _ = cli("run de --maximize -(x-1)^2-y^2+4 --box -0,2 --seed 1 --json")
    report = json.loads(out)
    assert (status, report["error"]) == (0, None)
    assert [*report["x"], report["largest"]] == pytest.approx([1, 0, 4], abs=1e-3)
    for line, cause in [
        ("sin(x", "never closed"),
        ("ackly", "Did you mean 'ackley'"),
        ("x --shift 0.1", "shifted"),
        ("booth --maximize", "for a formula"),
    ]:
        status, _, error = cli(f"run de {line}")
        assert (status, cause in error) == (2, True), error
