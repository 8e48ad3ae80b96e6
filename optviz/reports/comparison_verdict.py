"""What a comparison shows, in one sentence, and what a reader must know beside it."""

import itertools

from optviz.algorithms.population import MET
from optviz.core.text import count, listing, num
from optviz.reports.comparison_tables import friedman_text, lower
from optviz.studies.analysis import Analysis, Pair, tested
from optviz.studies.plan import Case
from optviz.studies.records import FAILED
from optviz.studies.samples import Sample, error_text
from optviz.studies.statistics import LEVEL

_NOTABLE = 1.1  # a median that grows by less than this factor makes no headline


def verdict(analysis: Analysis) -> str:
    study = analysis.study
    if len(analysis.plan.entrants) == 1:
        return "There is only one algorithm, so nothing to compare."
    if not analysis.contested:
        return "Too few runs have finished to say anything."
    if all(record.reason == FAILED for record in study.records.values()):
        return "Every run failed, so there is nothing to compare."
    if not any(len(record.history) for record in study.records.values()):
        return "No run found a finite value, so there is nothing to compare."
    several = len(analysis.contested) > 1
    sentence = _on_several(analysis) if several else _on_one(analysis, analysis.contested[0])
    if failed := sum(record.reason == FAILED for record in study.records.values()):
        sentence = f"{sentence[:-1]}, with {count(failed, 'failed run')} counted as worst."
    if study.complete:
        return sentence
    return f"Provisional, after {len(study.records):,} of {analysis.plan.size:,} runs: {sentence}"


def caveats(analysis: Analysis) -> list[str]:
    notes = doubts_of_optima(analysis)
    samples = [sample for case in analysis.plan.cases for sample in analysis.samples(case)]
    if once := list(dict.fromkeys(sample.entrant.label for sample in samples if sample.once)):
        subject = f"{listing(once)} {'uses' if len(once) == 1 else 'use'}"
        notes.append(f"{subject} no randomness: one run on a function is all there is to count.")
    for entrant in analysis.plan.entrants:
        runs = [run for s in samples if s.entrant is entrant for run in s.records]
        if failed := [run for run in runs if run.reason == FAILED]:
            notes.append(
                f"{entrant.label} failed in {count(len(failed), 'run')}, ranked last "
                f"({failed[0].message})."
            )
    for case in analysis.plan.cases:
        routes = [route for s in analysis.samples(case) for route in s.feasible_routes or ()]
        if slipping := sum(len(route.slips) > 0 for route in routes):
            notes.append(
                f"On {case.label}, {slipping:,} of the {count(len(routes), 'feasible path')} "
                f"{'slips' if slipping == 1 else 'slip'} through a wall between two samples."
            )
    if len(versions := analysis.study.versions) > 1:
        notes.append(f"The runs were made by {len(versions)} different versions of the code.")
    notes += _only_together(analysis)
    for warn in (_too_few, _small_difference, _less_reliable):
        examples = filter(None, map(warn, analysis.pairs if analysis.study.complete else []))
        notes += itertools.islice(examples, 1)  # one makes the point
    return notes


def doubts_of_optima(analysis: Analysis) -> list[str]:
    notes = []
    for case in analysis.plan.cases:
        if case.label in analysis.best_found:
            notes.append(
                f"The optimum of {case.label} is unknown. Errors and successes are estimates, "
                "counted from the best value that any run found, "
                f"{num(case.sign * analysis.best_found[case.label], 7)}."
            )
        elif case.recipe and case.f_min is not None:
            samples = analysis.samples(case)
            beyond = [r.best for s in samples for r in s.records if r.best < case.f_min - s.floor]
            if beyond:
                notes.append(
                    f"The optimum that {case.label} declares is wrong: a run reached "
                    f"{num(case.sign * min(beyond), 7)}. Runs that pass it all count as equal, so "
                    "correct it or leave it out."
                )
    return notes


def _only_together(analysis: Analysis) -> list[str]:
    several = analysis.study.complete and len(analysis.contested) > 1 and analysis.pairs
    if not several or any(pair.clear for pair in analysis.pairs) or analysis.friedman.p >= LEVEL:
        return []
    return [
        f"Over all the functions the ranks do differ (Friedman {friedman_text(analysis)}), with "
        f"{_first(analysis)} first. As the functions share their seeds, a few lucky ones can do "
        "that too, so confirm it with more runs."
    ]


def _too_few(pair: Pair) -> str | None:
    if pair.clear or pair.effect < 1:
        return None
    return (
        f"More seeds are needed: on {pair.first.case.label}, {pair.first.entrant.label} always "
        f"ended {lower(pair.first.case)} than {pair.second.entrant.label}, but in too few runs to "
        "be clear."
    )


def _small_difference(pair: Pair) -> str | None:
    a, b = pair.first, pair.second
    solved = a.median <= max(a.criteria.target, a.floor)
    if not pair.clear or solved or num(a.median) != num(b.median):
        return None
    return (
        f"Clear need not mean large: on {a.case.label}, {a.entrant.label} and {b.entrant.label} "
        f"both have a median error of about {num(a.median)}."
    )


def _less_reliable(pair: Pair) -> str | None:
    a, b = pair.first, pair.second
    if not pair.clear or b.once or not a.success_interval:
        return None
    if b.success_rate <= a.success_interval[1]:
        return None
    return (
        f"{lower(a.case).title()} need not mean safer: on {a.case.label}, {a.entrant.label} tends "
        f"to end {lower(a.case)} than {b.entrant.label}, but succeeded in {a.successes:,} runs "
        f"against {b.successes:,}."
    )


def shift_verdict(before: Analysis, after: Analysis) -> str:
    """Each algorithm against itself, as its rank can change through a rival's doing alone."""
    twins = {
        old: new
        for was, now in itertools.product(before.contested, after.contested)
        if (was.function, was.dim) == (now.function, now.dim)
        for old, new in zip(before.samples(was), after.samples(now), strict=True)
    }
    changed = [
        (pair.first in twins, pair)
        for pair in tested(twins.items())
        if pair.clear and pair.second.median > _NOTABLE * pair.first.median
    ]
    if not changed:
        return "Moving the optimum makes no clear and sizeable difference to any algorithm."
    hurt, pair = max(changed, key=lambda c: (c[0], c[1].second.median / c[1].first.median))
    old, new = (pair.first, pair.second) if hurt else (pair.second, pair.first)
    what = "error" if old.once else "median error"
    return (
        f"Moving the optimum {'hurts' if hurt else 'helps'} {old.entrant.label} most: its {what} "
        f"on {old.case.label} goes from {error_text(old.median, old)} to "
        f"{error_text(new.median, new)}.{_stopping_doubt(new)}"
    )


def _stopping_doubt(sample: Sample) -> str:
    """Fan and Zahara's stopping test is itself looser away from the origin."""
    if 2 * sum(run.message.startswith(MET) for run in sample.records) < len(sample.records):
        return ""
    return " Its stopping test may be the cause: set its tolerance to 0 to rule that out."


def _on_one(analysis: Analysis, case: Case) -> str:
    """Not being beaten is no lead: with few runs, even the worst may not be."""
    samples = sorted(analysis.samples(case), key=lambda sample: sample.standing)
    beats = {s.entrant.label: _beaten_by(analysis, case, s.entrant.label) for s in samples}
    if not any(beats.values()):
        solved = all(sample.errors.max() <= sample.floor for sample in samples)
        why = ": every run reached the precision floor, so look at the running times" * solved
        names = listing(list(analysis.study.entrants))
        return f"There is no clear difference between {names} on {case.label}{why}."
    unbeaten = [label for label in beats if not any(label in losers for losers in beats.values())]
    losers = max((beats[label] for label in unbeaten), key=len, default=[])
    if not losers:
        return f"There is no clear order on {case.label}: the clear results go round in a circle."
    leaders = [label for label in unbeaten if beats[label] == losers]
    close = [label for label in beats if label not in (*leaders, *losers)]
    ends = "ends" if len(leaders) == 1 else "end"
    sentence = (
        f"{listing(leaders)} {ends} {_lower(analysis)} than {listing(losers)} on {case.label}"
    )
    if close:
        return f"{sentence}, but not clearly {lower(case)} than {listing(close, 'or')}."
    return sentence + ("; the leaders do not clearly differ." if len(leaders) > 1 else ".")


def _on_several(analysis: Analysis) -> str:
    labels, cases = list(analysis.study.entrants), analysis.contested
    # Shared seeds can make functions agree by luck, which misleads Friedman's test but not Holm's.
    if not any(pair.clear for pair in analysis.pairs):
        anywhere = "either function" if len(cases) == 2 else f"any of the {len(cases)} functions"
        return f"There is no clear difference on {anywhere}."
    wins = {
        label: [c.label for c in cases if len(_beaten_by(analysis, c, label)) == len(labels) - 1]
        for label in labels
    }
    winners = sorted(filter(wins.get, labels), key=lambda label: -len(wins[label]))
    if winners and len(wins[winners[0]]) == len(cases):
        everywhere = "both functions" if len(cases) == 2 else f"all {len(cases)} functions"
        return f"{winners[0]} ends {_lower(analysis)} than every rival on {everywhere}."

    outright = [
        f"{label} wins outright on {won[0] if len(won) == 1 else f'{len(won)} of them'}"
        for label in winners
        if (won := wins[label])
    ]
    local = listing(outright) or "none of them has an outright winner"
    together = f"over the {len(cases)} functions together (Friedman {friedman_text(analysis)})"
    if analysis.friedman.p >= LEVEL:
        return f"There is no clear difference {together}; {local}."
    return f"The algorithms differ {together}, with {_first(analysis)} ranked first; {local}."


def _first(analysis: Analysis) -> str:
    ranks = zip(analysis.study.entrants, analysis.mean_ranks, strict=True)
    return listing([label for label, rank in ranks if rank == min(analysis.mean_ranks)])


def _lower(analysis: Analysis) -> str:
    """Among deterministic algorithms alone nothing was tested, so nothing is called clear."""
    word = lower(*analysis.plan.cases)
    return word if all(pair.p is None for pair in analysis.pairs) else f"clearly {word}"


def _beaten_by(analysis: Analysis, case: Case, label: str) -> list[str]:
    pairs = [pair for pair in analysis.pairs_on(case) if pair.clear]
    return [pair.second.entrant.label for pair in pairs if pair.first.entrant.label == label]
