"""What a sweep shows, in sentences. Nothing is called better until fresh seeds agree."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from optviz.algorithms import ALGORITHMS
from optviz.core.text import count, listing, num
from optviz.reports.comparison_tables import p_text
from optviz.reports.comparison_verdict import doubts_of_optima
from optviz.studies.plan import Case
from optviz.studies.planning import short
from optviz.studies.records import FAILED, Study
from optviz.studies.sweeps import sobol
from optviz.studies.sweeps.basins import Basin, basins, typical_run
from optviz.studies.sweeps.check import Trial, trials
from optviz.studies.sweeps.survey import Survey

MOST_BASINS = 8
_MOST_NAMED = 3


class Findings:
    def __init__(self, survey: Survey, check: Study | None) -> None:
        self.survey = survey
        self.check = check if check and check.complete else None
        self._indices: dict[str, sobol.Indices | None] = {}

    @cached_property
    def trials(self) -> list[Trial]:
        return trials(self.check, self.survey.study, self.survey.criteria) if self.check else []

    @cached_property
    def basins(self) -> list[Basin]:
        return basins(self.survey)

    @property
    def prominent_basins(self) -> list[Basin]:
        """The global ones and the largest, lowest first."""
        by_size = sorted(self.basins, key=lambda basin: (not basin.is_global, -len(basin.cells)))
        return sorted(by_size[:MOST_BASINS], key=lambda basin: basin.best)

    @cached_property
    def lost_starts(self) -> int:
        """Those whose run found no finite value."""
        survey = self.survey
        run = sum(bool(survey.sample(c, survey.plan.cases[0])) for c in range(survey.sweep.cells))
        return run - sum(len(basin.cells) for basin in self.basins)

    @property
    def lowest_note(self) -> str:
        return " (best found)" if self.survey.plan.cases[0].f_min is None else " (global)"

    def indices(self, case: Case) -> sobol.Indices | None:
        if case.label not in self._indices:
            self._indices[case.label] = sobol.indices(self.survey, case)
        return self._indices[case.label]

    def verdict(self, case: Case | None = None) -> str:
        """Sobol's indices are of one function: this one, or else the first."""
        study, design = self.survey.study, self.survey.sweep.design
        if study.records and all(run.reason == FAILED for run in study.records.values()):
            return "Every run failed, so there is nothing to show."
        if study.complete and not any(len(run.history) for run in study.records.values()):
            return "No run found a finite value, so there is nothing to show."
        if design == "sobol":
            sentence = self._on_variance(case or study.plan.cases[0])
        else:
            sentence = self._on_starts() if design == "starts" else self._on_best()
            sentence = f"{self._on_success()} {sentence}".strip()
        if not sentence:
            return "Too few runs have finished to say anything."
        if study.complete:
            return sentence
        return f"Provisional, after {len(study.records):,} of {study.plan.size:,} runs: {sentence}"

    def caveats(self) -> list[str]:
        survey = self.survey
        notes = doubts_of_optima(survey.analysis)
        if survey.sweep.design == "sobol" and survey.study.complete:
            notes += filter(None, [self._on_best()])
        floored = [
            t.found.case.label
            for t in self.trials
            if max(t.found.median, t.default.median) <= t.found.floor
        ]
        if floored and survey.criteria.metric == "error":
            where = f" on {listing(floored)}" * (len(self.trials) > 1)
            notes.append(
                f"Both reach the precision floor{where}; a running time may tell them apart."
            )
        notes += self._on_default()
        if reasons := [entrant.refusal for entrant in survey.plan.entrants if entrant.refusal]:
            first = ", for more than one reason. The first" * (len(set(reasons)) > 1)
            notes.append(f"{count(len(reasons), 'setting')} cannot be run{first}: {reasons[0]}")
        if failed := [run for run in survey.study.in_order() if run.reason == FAILED]:
            notes.append(f"{count(len(failed), 'run')} failed, ranked last ({failed[0].message}).")
        if survey.sweep.base.deterministic and not all(case.noisy for case in survey.plan.cases):
            notes.append(f"{self.title} uses no randomness, so each setting is run once.")
        if len(versions := survey.study.versions) > 1:
            notes.append(f"The runs were made by {len(versions)} different versions of the code.")
        return notes

    @property
    def title(self) -> str:
        name = self.survey.sweep.base.algorithm
        return ALGORITHMS[name].title if name in ALGORITHMS else name

    def _on_default(self) -> Iterator[str]:
        survey, base = self.survey, self.survey.sweep.base
        if base.options or base.preset != "default":
            yield f"The default setting here is {base.label}."
        for axis in survey.sweep.axes if survey.sweep.design == "grid" else ():
            usual: Any = survey.usual(axis)
            if (
                axis.numeric
                and usual is not None
                and not axis.values[0] <= usual <= axis.values[-1]
            ):
                yield f"The default, {axis.name} = {short(usual)}, is outside the range."

    def _on_success(self) -> str:
        """Where on a finished grid the target is reached, unless everywhere or nowhere."""
        survey, (case, *others) = self.survey, self.survey.plan.cases
        if survey.sweep.design != "grid" or others or not survey.ranking:
            return ""
        samples = filter(None, (survey.sample(cell, case) for cell in survey.ranking))
        good = [sample.entrant for sample in samples if sample.success_rate > 0.5]
        if len(good) in (0, len(survey.ranking)):
            return ""
        limits = []
        for axis in survey.sweep.axes:
            used = {survey.value(entrant, axis) for entrant in good}
            values = [short(value) for value in axis.values if value in used]
            span = f"from {values[0]} to {values[-1]}" if axis.numeric and values[1:] else ""
            if 0 < len(values) < len(axis.values):
                limits.append(f"{' = '.join(axis.parameters)} {span or listing(values, 'or')}")
        where = f", all with {listing(limits)}" * bool(limits)
        return f"{len(good):,} of {len(survey.ranking):,} settings mostly reach the target{where}."

    def _on_best(self) -> str:
        survey = self.survey
        if survey.flat:
            return f"Every setting that was tried has the same {survey.metric.title}."
        if survey.found is None:
            waits = (
                "the best setting is picked, and checked on fresh seeds, when all have finished."
            )
            return waits if survey.study.records and not survey.study.complete else ""
        setting = survey.setting(survey.found)
        named = f", {listing(setting)}," if 0 < len(setting) <= _MOST_NAMED else ""
        if survey.check_plan is None:
            return f"No setting that was tried did better than the default{self._on_ties()}."
        if not self.check:
            return f"The best setting found{named} has yet to be checked on fresh seeds."

        better, worse = (sum(trial.outcome == side for trial in self.trials) for side in (1, -1))
        exact = all(trial.adjusted is None for trial in self.trials)
        clearly, seeds = (
            ("", "") if exact else ("clearly ", f" on {self.check.plan.runs} fresh seeds")
        )
        if len(self.trials) > 1:
            gain = (
                f"{clearly}better than the default on {better} of"
                if better
                else f"not {clearly}better than the default on any of the"
            )
            loss = f", and {clearly}worse on {worse}" * bool(worse)
            again = f"Run again{seeds}, the" if seeds else "The"
            return (
                f"{again} best setting found{named} is {gain} {len(self.trials)} functions{loss}."
            )
        (trial,) = self.trials
        outcome = (
            f"{clearly}{'worse' if worse else 'better'}"
            if trial.outcome
            else f"not {clearly}better"
        )
        p = "" if trial.adjusted is None else f" (p = {p_text(trial.adjusted)})"
        found, default = map(survey.metric.text, (trial.found, trial.default))
        figures = f"{found} against {default}"
        if found == default:
            behind, side = bool(trial.outcome) and not exact, "worse" if worse else "better"
            figures = f"{found} for both" + f", but its runs are more often {side}" * behind
        return (
            f"The best setting found{named} is {outcome} than the default{seeds}: "
            f"{survey.metric.title} {figures}{p}."
        )

    def _on_ties(self) -> str:
        survey = self.survey
        if survey.criteria.metric != "error":
            return ""
        floored = {
            survey.describe(survey.plan.entrants[cell])  # the default may have several cells
            for cell in survey.ranking
            for samples in [(survey.sample(cell, case) for case in survey.plan.cases)]
            if all(sample and sample.median <= sample.floor for sample in samples)
        }
        tie = f": {len(floored):,} tie at the floor, so compare running times"
        return tie * (len(floored) > 1)

    def _on_variance(self, case: Case) -> str:
        found = self.indices(case)
        if found is None:
            few = "Too few samples could be run, with a finite result, to estimate the indices."
            return few if self.survey.study.complete else ""
        what = f"{self.survey.metric.finite_title} on {case.label}"
        if not found.varies:
            return f"The {what} is the same in every sample, so there is no variance to share out."
        return f"{_what_matters(found, what)}; {_noise_share(found.noise, self.survey.plan.runs)}."

    def _on_starts(self) -> str:
        if not self.basins:
            return ""
        survey, case = self.survey, self.survey.plan.cases[0]
        starts = self.lost_starts + sum(len(basin.cells) for basin in self.basins)
        reached = sum(len(basin.cells) for basin in self.basins if basin.is_global)
        places = sum(not basin.is_global for basin in self.basins)
        who = "others" if self.lost_starts else "the rest"
        others = f", and {who} end in {count(places, 'other place')}" * bool(places)
        rest = (cell for basin in self.basins if not basin.is_global for cell in basin.cells)
        samples = filter(None, (survey.sample(cell, case) for cell in rest))
        if cut_short := sum(typical_run(sample).reason == "budget" for sample in samples):
            others += f" ({cut_short:,} of those runs were cut short by the budget)"
        optimum = "minimum" if case.sign > 0 else "maximum"
        lowest = "best value found on" if case.f_min is None else f"global {optimum} of"
        others += f"; {self.lost_starts:,} find no finite value" * bool(self.lost_starts)
        return (
            f"{reached:,} of {starts:,} starts ({reached / starts:.0%}) bring "
            f"{self.title} within {num(survey.criteria.target)} of the {lowest} "
            f"{case.label}{others}."
        )


def _what_matters(found: sobol.Indices, what: str) -> str:
    top, *others = found.parameters
    if top.total <= 0:
        return f"No parameter has any part in the variance of the {what}"
    if found.noise.total > 0.5 and top.first_interval[0] <= 0:
        # A parameter that only reshuffles the random numbers has a large total index too.
        alone = [index.name for index in others if index.first_interval[0] > 0]
        if not alone:
            return f"For the {what}, no parameter stands out from the seed noise"
        return f"For the {what}, only the effect of {listing(alone)} stands out from the seed noise"
    close = [other.name for other in others if other.total_interval[1] >= top.total_interval[0]]
    rivals = listing(close, "or") if len(close) <= _MOST_NAMED else f"{len(close)} others"
    near = f", though not clearly more than {rivals}" if close else ""
    return f"For the {what}, {top.name} matters most (total index {top.total:.2f}){near}"


def _noise_share(noise: sobol.Index, runs: int) -> str:
    low, high = (f"{min(1, end):.0%}" for end in noise.total_interval)
    share = low if low == high else f"{low} to {high}"
    return f"{share} of the variance is seed noise" + f", with {runs} runs a setting" * (runs > 1)
