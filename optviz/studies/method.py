"""What was run, in enough words to write a caption and to run it again."""

from optviz.core.text import as_text, count, listing
from optviz.studies.commands import start_text
from optviz.studies.plan import Entrant, Plan
from optviz.studies.records import Study


def method(study: Study) -> list[str]:
    plan = study.plan
    if plan.sweep:
        varied = listing([axis.name for axis in plan.sweep.axes])
        sentences = [f"Varied: {varied}. Otherwise, {_setting(plan.sweep.base, plan)}"]
    else:
        sentences = [_setting(entrant, plan) for entrant in plan.entrants]
    budgets = listing([f"{budget:,}" for budget in sorted({c.budget for c in plan.cases})], "or")
    walls = "" if all(case.bounded for case in plan.cases) else ", and may leave the box"
    sentences.append(f"A run has at most {budgets} evaluations{walls}.")
    if versions := sorted({record.made_by for record in study.records.values()}):
        sentences.append(f"Made with {' and '.join(versions)}.")
    return sentences


def _setting(entrant: Entrant, plan: Plan) -> str:
    by_dim = entrant.parameters.values()
    values = [
        f"{name} {listing(list(dict.fromkeys(as_text(each[name]) for each in by_dim)), 'or')}"
        for name in next(iter(by_dim), {})
    ]
    if entrant.x0:
        values.append(f"start {start_text(entrant)}")
    runs = max(len(plan.seeds(entrant, case)) for case in plan.cases)
    seeds = f"{count(runs, 'run')} from seed {entrant.first_seed}"
    if plan.sweep and plan.sweep.design == "sobol":
        seeds = f"{count(runs, 'run')} a sample, with seeds from {entrant.first_seed}"
    return f"{entrant.label}: {', '.join(values) or 'no parameters'}; {seeds}."
