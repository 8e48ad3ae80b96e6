"""The papers' settings that more than one method takes."""

from collections.abc import Mapping
from typing import Any

from optviz.core.algorithm import Preset

FAN_ZAHARA_INERTIA = {"inertia": 0.75, "inertia_spread": 0.25}
AO_CHI_SETTINGS = {"population": 100, "scale": 0.5, "tolerance": 0.0}


def cfo_probes(dim: int) -> int:
    return 12 * dim if dim < 30 else 2 * dim


CFO_SETTINGS = {
    "population": cfo_probes,
    "start": "axis",
    "gravity": 2.0,
    "scale_fitness": False,
    "unit_box": False,
    "spare_walls": False,
    "max_iterations": 500,
}
CFO_NOTE = "The paper gives no G or s: 2 and 20 are from other implementations."


def moa_queue_length(dim: int) -> int:
    """Section 4.2 of the MOA paper, in 2, 10 and 30 dimensions."""
    return 4 if dim <= 2 else 10 if dim <= 10 else 14


def moa_budget(dim: int) -> int:
    return 14_000 if dim <= 2 else 29_250 if dim <= 10 else 150_000


def moa_atoms(queue_length: int) -> int:
    """The global and local atoms of one iteration."""
    return queue_length * (queue_length + 3) // 2


def rival_preset(name: str, about: str, values: Mapping[str, Any]) -> Preset:
    """Section 4.2 gives every rival MOA's budget and its population: 14, 65 or 119."""
    population = {"population": lambda dim: moa_atoms(moa_queue_length(dim))}
    return Preset(name, about, {**values, **population}, moa_budget)
