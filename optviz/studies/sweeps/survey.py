"""A sweep's cells under one metric: which is best, and the study that puts that to the test."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np
import scipy

from optviz.algorithms import ALGORITHMS
from optviz.core.text import listing
from optviz.studies.analysis import Analysis
from optviz.studies.plan import Axis, Case, Entrant, Plan, Value, Values
from optviz.studies.planning import OTHER_SEEDS, short
from optviz.studies.records import Study
from optviz.studies.samples import Sample
from optviz.studies.sweeps.axes import variables
from optviz.studies.sweeps.designs import usual_value, variant
from optviz.studies.sweeps.metrics import METRICS, SweepCriteria

FOUND, DEFAULT = "best found", "default"  # the labels in the check
_LEAST_CHECK_RUNS = 30


class Survey:
    """A cell is its place among the plan's entrants."""

    def __init__(self, study: Study, criteria: SweepCriteria) -> None:
        assert study.plan.sweep
        self.study = study
        self.plan = study.plan
        self.sweep = study.plan.sweep
        self.criteria = criteria
        self.metric = METRICS[criteria.metric]
        self.analysis = Analysis(study, criteria)

    def sample(self, cell: int, case: Case) -> Sample | None:
        """None until a run has finished, and always for a cell that is refused."""
        sample = self.analysis.sample(self.plan.entrants[cell], case)
        return sample if sample.records else None

    def cells_of(self, axis: Axis) -> range:
        """In a design that varies each axis alone."""
        start = sum(len(other.values) for other in self.sweep.axes[: self.sweep.axes.index(axis)])
        return range(start, start + len(axis.values))

    def axis_title(self, axis: Axis) -> str:
        algorithm = ALGORITHMS.get(self.sweep.base.algorithm)
        title = variables(algorithm).get(axis.name, axis.name) if algorithm else axis.name
        plain = title.lower().replace(" ", "_") == axis.name or "+" in axis.name
        return title if plain else f"{title} ({axis.name})"

    def usual(self, axis: Axis) -> Value | None:
        return usual_value(self.sweep.base, axis)

    def value(self, entrant: Entrant, axis: Axis) -> Value | None:
        if self.sweep.design == "starts":
            return dict(zip(self.sweep.axes, entrant.x0 or (), strict=False)).get(axis)
        values = self.sweep.base.parameters.get(self.plan.cases[0].dim, {}) | entrant.options
        used = entrant.parameters.get(self.plan.cases[0].dim, values)
        return used.get(axis.parameters[0])

    def setting(self, entrant: Entrant) -> list[str]:
        """In words. Where each axis is varied alone, only what departs from the default."""
        pairs = [(axis, self.value(entrant, axis)) for axis in self.sweep.axes]
        if self.sweep.design == "each":
            pairs = [(axis, value) for axis, value in pairs if value != self.usual(axis)]
        return [" = ".join([*axis.parameters, short(value)]) for axis, value in pairs]

    def describe(self, entrant: Entrant) -> str:
        return listing(self.setting(entrant)) or "the default"

    def ranked(self, cells: Sequence[int]) -> list[int]:
        """Those with runs on every function, best first by mean rank. The default leads whatever it
        equals in the metric itself."""
        rows = {cell: [self.sample(cell, case) for case in self.plan.cases] for cell in cells}
        scores = {
            cell: [self._score(sample) for sample in row if sample]
            for cell, row in rows.items()
            if all(row)
        }
        if not scores:
            return []
        table = np.array(list(scores.values()))  # cell, function, part of the score
        mean_ranks = scipy.stats.rankdata(table, axis=0).sum(axis=1)
        order = np.array(list(scores))[np.lexsort(mean_ranks.T[::-1])].tolist()
        usual, best = self.sweep.base.parameters, self._costs(order[0])
        leads = [
            c for c in order if self.plan.entrants[c].parameters == usual and self._costs(c) == best
        ]
        return list(dict.fromkeys([*leads, *order]))

    @cached_property
    def ranking(self) -> list[int]:
        """Empty until the sweep is complete: an early leader means nothing."""
        return self.ranked(range(self.sweep.cells)) if self.study.complete else []

    @cached_property
    def flat(self) -> bool:
        """Whether the metric is the same in all of several cells."""
        return len(self.ranking) > 1 and len(set(map(self._costs, self.ranking))) == 1

    @property
    def best(self) -> int | None:
        return self.ranking[0] if self.ranking and not self.flat else None

    def best_value(self, axis: Axis) -> Value | None:
        """For an axis that is varied alone."""
        cells = self.cells_of(axis)
        values = dict(zip(cells, axis.values, strict=True))
        order = self.ranked(cells)
        return values[order[0]] if order else None

    @cached_property
    def found(self) -> Entrant | None:
        """The best setting. One at a time, it joins every best value, as Fan and Zahara do."""
        if self.best is None or self.sweep.design == "starts":
            return None
        best = self.plan.entrants[self.best]
        if self.sweep.design != "each":
            return best
        joined = self.sweep.base.model_copy(update={"label": FOUND, "first_seed": best.first_seed})
        for axis in self.sweep.axes:
            for cell in self.ranked(self.cells_of(axis))[:1]:
                joined = _with_axis_of(joined, self.plan.entrants[cell], axis)
        # Only our own algorithms refuse combinations, and a user's may not be loaded.
        refused = not joined.source and variant(joined, self.plan.cases, {}, FOUND, 0).refusal
        return best if refused else joined

    @cached_property
    def check_plan(self) -> Plan | None:
        """The best setting beside the default, on seeds that had no part in choosing it."""
        base, found = self.sweep.base, self.found
        if found is None or found.parameters == base.parameters:
            return None
        last = max(entrant.first_seed for entrant in self.plan.entrants)
        fresh = last + OTHER_SEEDS
        pair = (
            entrant.model_copy(update={"label": label, "first_seed": fresh})
            for label, entrant in ((FOUND, found), (DEFAULT, base))
        )
        runs = max(self.plan.runs, _LEAST_CHECK_RUNS)
        return Plan(entrants=tuple(pair), cases=self.plan.cases, runs=runs)

    def _costs(self, cell: int) -> tuple[float, ...]:
        samples = filter(None, (self.sample(cell, case) for case in self.plan.cases))
        by_error = self.criteria.metric == "error"
        return tuple(s.standing[0] if by_error else self.metric.cost(s) for s in samples)

    def _score(self, sample: Sample) -> tuple[float, ...]:
        """Ties are common, at the floor or at no success. The lower wins, and then the quicker."""
        own = () if self.criteria.metric == "error" else (self.metric.cost(sample),)
        return *own, *sample.standing, sample.expected_running_time


def _with_axis_of(entrant: Entrant, cell: Entrant, axis: Axis) -> Entrant:
    """From what the plan has stored, as the algorithm may have gained parameters since."""

    def joined(own: Values, other: Values) -> Values:
        kept = {name: value for name, value in own.items() if name not in axis.parameters}
        return kept | {name: other[name] for name in axis.parameters if name in other}

    by_dim = {dim: joined(own, cell.parameters[dim]) for dim, own in entrant.parameters.items()}
    options = joined(entrant.options, cell.options)
    return entrant.model_copy(update={"parameters": by_dim, "options": options})
