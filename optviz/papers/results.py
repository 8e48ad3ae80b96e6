"""Our runs of a paper's experiments, as a file. recorded/ holds those that the page opens on."""

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from optviz.core.errors import InputError
from optviz.papers.experiment import Runs

FORMAT = 1
RECORDED = Path(__file__).parent / "recorded"


@dataclass(frozen=True, eq=False)
class Results:
    command: str
    runs: Mapping[str, Runs]  # by the experiment's name

    @property
    def provenance(self) -> str:
        made = [runs for runs in self.runs.values() if runs]
        if not made:
            return ""
        first = min(runs.first_seed for runs in made)
        last = max(runs.first_seed + len(runs) - 1 for runs in made)
        versions = " and ".join(sorted({runs.made_by for runs in made}))
        return f"Seeds {first} to {last}, with {versions}."

    def encode(self) -> bytes:
        """JSON, with a line an experiment."""
        head = json.dumps({"format": FORMAT, "command": self.command})[:-1]
        lines = (f"{json.dumps(name)}:{_encode(runs)}" for name, runs in self.runs.items())
        return "\n".join([f'{head}, "experiments": {{', ",\n".join(lines), "}}\n"]).encode()


@cache
def recorded(paper: str) -> Results:
    path = RECORDED / f"{paper}.json"
    try:
        data = json.loads(path.read_bytes())
        if data["format"] != FORMAT:
            raise ValueError(f"its format is {data['format']!r}, not {FORMAT}")
        runs = {name: _decode(**entry) for name, entry in data["experiments"].items()}
        if not isinstance(data["command"], str):
            raise ValueError("its command is no text")
        return Results(data["command"], runs)
    except (OSError, ValueError, LookupError, TypeError) as error:
        raise InputError(
            f"Cannot read {path} ({error}). Install optviz again, or record it anew."
        ) from None


def _encode(runs: Runs) -> str:
    entry = {
        **{name: getattr(runs, name) for name in ("function", "shift", "first_seed", "made_by")},
        "best": [value if math.isfinite(value) else None for value in runs.best.tolist()],
        "nfev": runs.nfev.astype(int).tolist(),
        "nit": runs.nit.astype(int).tolist(),
    }
    if runs.feasible is not None:
        entry["feasible"] = runs.feasible.astype(int).tolist()
    return json.dumps(entry, separators=(",", ":"))


def _decode(
    function: str,
    shift: float,
    first_seed: int,
    made_by: str,
    best: list[float | None],
    nfev: list[int],
    nit: list[int],
    feasible: list[int] | None = None,
) -> Runs:
    values = [math.inf if value is None else value for value in best]
    lowest, spent, iterations = np.array([values, nfev, nit], dtype=float)
    flags = None if feasible is None else np.array(feasible, dtype=bool).reshape(len(best))
    return Runs(function, shift, first_seed, made_by, lowest, spent, iterations, flags)
