"""Entrants against each other: pairwise tests, ranks, and the sign table."""

import itertools
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from optviz.core.arrays import Floats
from optviz.studies import statistics
from optviz.studies.plan import Case, Entrant
from optviz.studies.records import Study
from optviz.studies.samples import Criteria, Sample


@dataclass(frozen=True)
class Pair:
    """Two samples of one function. `first` is the one that tends to end lower."""

    first: Sample
    second: Sample
    effect: float  # the chance that a run of `first` beats one of `second`
    test: str
    p: float | None  # None where both are deterministic, and there is nothing to test
    adjusted: float | None = None

    @property
    def clear(self) -> bool:
        return self.effect > 0.5 and (self.adjusted is None or self.adjusted < statistics.LEVEL)


@dataclass(frozen=True)
class Signs:
    """One rival against the control, function by function: + where the control is better."""

    signs: list[str]
    adjusted: float


class Analysis:
    def __init__(self, study: Study, criteria: Criteria, beside: Study | None = None) -> None:
        """Where an optimum is unknown, the runs of the study `beside` help to estimate it."""
        self.study = study
        self.plan = study.plan
        self.criteria = criteria
        self.best_found = found = study.best_found()
        for label, value in beside.best_found().items() if beside else ():
            found[label] = min(value, found.get(label, value))
        self._samples = {
            (entrant, case): Sample(
                study.entrants[entrant], study.cases[case], records, criteria, found.get(case, 0.0)
            )
            for (entrant, case), records in study.by_pairing().items()
        }

    def sample(self, entrant: Entrant, case: Case) -> Sample:
        return self._samples[entrant.label, case.label]

    def samples(self, case: Case) -> list[Sample]:
        """Of the entrants that have finished a run on it."""
        return [s for entrant in self.plan.entrants if (s := self.sample(entrant, case)).records]

    @cached_property
    def contested(self) -> list[Case]:
        """The functions on which every entrant has finished a run."""
        return [c for c in self.plan.cases if len(self.samples(c)) == len(self.plan.entrants)]

    @cached_property
    def pairs(self) -> list[Pair]:
        """Holm's correction runs over the whole study, as the verdict draws on all of it."""
        return tested(
            duel
            for case in self.contested
            for duel in itertools.combinations(self.samples(case), 2)
        )

    def pairs_on(self, case: Case) -> list[Pair]:
        return [pair for pair in self.pairs if pair.first.case is case]

    @cached_property
    def ranks(self) -> Floats:
        """A row for each contested function: ranks by median error, and then by mean."""
        rows = [
            statistics.ranks([sample.standing for sample in self.samples(case)])
            for case in self.contested
        ]
        return np.array(rows).reshape(-1, len(self.plan.entrants))

    @property
    def mean_ranks(self) -> list[float]:
        return self.ranks.mean(axis=0).tolist()

    @cached_property
    def friedman(self) -> statistics.Friedman:
        return statistics.friedman(self.ranks)

    def signs(self, score: Callable[[Sample], float]) -> list[Signs]:
        """The first entrant against each other. Scores equal to three digits tie, as in print."""
        control, *rivals = (
            [float(f"{score(self.sample(entrant, case)):.3g}") for case in self.contested]
            for entrant in self.plan.entrants
        )
        columns = [
            ["+" if a < b else "−" if a > b else "=" for a, b in zip(control, rival, strict=True)]
            for rival in rivals
        ]
        p_values = [statistics.sign_test(signs.count("+"), signs.count("−")) for signs in columns]
        return [Signs(*each) for each in zip(columns, statistics.holm(p_values), strict=True)]


def tested(duels: Iterable[tuple[Sample, Sample]]) -> list[Pair]:
    """One family of tests, with Holm's correction."""
    pairs = list(itertools.starmap(_compare, duels))
    adjusted = iter(statistics.holm([pair.p for pair in pairs if pair.p is not None]))
    return [p if p.p is None else replace(p, adjusted=next(adjusted)) for p in pairs]


def _compare(a: Sample, b: Sample) -> Pair:
    if statistics.superiority(a.scores, b.scores) < 0.5:
        a, b = b, a
    effect = statistics.superiority(a.scores, b.scores)
    if a.once and b.once:
        return Pair(a, b, effect, "none", None)
    if a.once or b.once:
        # One exact value is no sample. The question is whether the other's runs fall below it.
        wins, losses = int((a.scores < b.scores).sum()), int((a.scores > b.scores).sum())
        return Pair(a, b, effect, "sign", statistics.sign_test(wins, losses))
    return Pair(a, b, effect, "rank-sum", statistics.rank_test(a.scores, b.scores))
