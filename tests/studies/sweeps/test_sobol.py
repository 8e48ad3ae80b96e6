"""Sobol's indices against known values, through a whole sweep."""

import math
from dataclasses import replace

import numpy as np
import pytest

import optviz
from optviz.algorithms import ALGORITHMS
from optviz.core.algorithm import Preset
from optviz.core.errors import InputError
from optviz.core.parameters import Parameters, number

ANGLE = {"valid": (-4, 4), "slider": (-math.pi, math.pi), "help": ""}


class Knobs(Parameters):
    x1: float = number(0.0, "x1", **ANGLE)
    x2: float = number(0.0, "x2", **ANGLE)
    x3: float = number(0.0, "x3", **ANGLE)
    idle: float = number(0.0, "idle", **ANGLE)


class FussyKnobs(Knobs):
    def check(self, dim):
        if self.idle > 2.5:
            raise InputError("Too idle.")


@pytest.fixture
def indices_of(monkeypatch):
    """Sweeps an algorithm whose one evaluation has a log error in proportion to `outcome`."""

    def sweep(outcome, samples, parameters=Knobs):
        def search(gate, rng, p):
            gate.one(np.array([10 ** (outcome(p, rng) / 10)]))
            yield from ()

        presets = (Preset("default", ""),)
        fake = replace(ALGORITHMS["pso"], search=search, parameters=parameters, presets=presets)
        monkeypatch.setitem(ALGORITHMS, "pso", fake)
        result = optviz.sweep("pso", "sphere", dim=1, design="sobol", samples=samples, jobs=1)
        return result, {row["parameter"]: row for row in result.indices}

    return sweep


def test_ishigami(indices_of):
    a, b = 7, 0.1
    v1, v2 = (1 + b * math.pi**4 / 5) ** 2 / 2, a**2 / 8
    v13 = b**2 * math.pi**8 * (1 / 18 - 1 / 50)
    known = {"x1": (v1, v1 + v13), "x2": (v2, v2), "x3": (0, v13)}

    state = np.random.get_state()[1].copy()  # noqa: NPY002 - it must be left alone
    result, found = indices_of(
        lambda p, rng: math.sin(p.x1) + a * math.sin(p.x2) ** 2 + b * p.x3**4 * math.sin(p.x1), 512
    )
    assert (np.random.get_state()[1] == state).all()  # noqa: NPY002
    for name, variances in known.items():
        for order, variance in zip(("first", "total"), variances, strict=True):
            share, row = variance / (v1 + v2 + v13), found[name]
            assert row[f"{order}_low"] <= share <= row[f"{order}_high"]
            assert row[order] == pytest.approx(share, abs=0.05)
    assert [found[name][order] for name in ("idle", "seed") for order in ("first", "total")] == [
        0
    ] * 4
    assert "x1 matters most" in result.verdict
    assert result.verdict.endswith("0% of the variance is seed noise.")


def test_the_share_of_seed_noise_with_some_samples_invalid(indices_of):
    """x₁ has variance π²/3, and the noise a third of that: a quarter of the whole."""
    result, found = indices_of(lambda p, rng: p.x1 + rng.normal(0, math.pi / 3), 256, FussyKnobs)
    assert 190 < found["seed"]["samples"] < 220
    assert found["seed"]["total_low"] <= 0.25 <= found["seed"]["total_high"] < 0.36
    assert found["x1"]["total_low"] <= 0.75 <= found["x1"]["total_high"]
    assert found["x1"]["total"] == pytest.approx(0.75, abs=0.15)
    assert "cannot be run: Too idle." in str(result)


def test_a_constant_outcome_has_nothing_to_share_out(indices_of):
    assert "no variance" in indices_of(lambda p, rng: 1, 8)[0].verdict


def test_a_real_parameter_that_does_nothing_gets_zero():
    """No run of 200 evaluations reaches a thousand iterations."""
    vary = ["inertia", "max_iterations=1000:2000"]
    result = optviz.sweep("pso", "booth", vary, design="sobol", samples=16, budget=200, jobs=1)
    totals = {row["parameter"]: row["total"] for row in result.indices}
    assert totals["max_iterations"] == 0 < min(totals["inertia"], totals["seed"])


def test_a_parameter_that_only_reshuffles_the_noise_is_not_said_to_matter(indices_of):
    result, found = indices_of(lambda p, rng: rng.normal(size=9)[int(p.x1 + 4)], 64)
    assert found["x1"]["total"] > 0.5
    assert "no parameter stands out from the seed noise" in result.verdict
