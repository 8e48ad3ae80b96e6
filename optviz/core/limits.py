"""The limits that form, link, command line and Python all share."""

from optviz.core.errors import InputError

DIMENSION = 1_000
POPULATION = 10_000
WATCHED_BUDGET = 200_000
WATCHED_POPULATION = 1_000
SEEDS = 100_000
STUDY_BUDGET = 10**12  # of one run
PAGE_STUDY_EVALUATIONS = 200_000_000
PAGE_STUDY_RUNS = 20_000
SWEEP_CELLS = 100_000
PAGE_SWEEP_CELLS = 5_000
SHOWN_ENTRANTS = 24
SHOWN_CASES = 100
UPLOAD_BYTES = 100_000_000
FORMULA_LENGTH = 2_000
FORMULA_DEPTH = 50
MAP_SIDE = 2_048
MAP_BYTES = 10_000_000
CONTROL_POINTS = 50
LESSON_BYTES = 20_000
RECORDING_BYTES = 50_000_000  # of the steps in an HTML file, before they are compressed

# Squares and sums of coordinates this large still fit in a float.
COORDINATE = 1e100


def check_watchable(budget: int, population: int, population_field: str) -> None:
    """Refuse a run that is too large to be shown step by step."""
    advice = "Larger runs go unwatched, through optviz.minimize or optviz run."
    if budget > WATCHED_BUDGET:
        raise InputError(
            f"A watched run has a budget of at most {WATCHED_BUDGET:,} evaluations, "
            f"not {budget:,}. {advice}",
            "budget",
        )
    if population > WATCHED_POPULATION:
        raise InputError(
            f"A watched run has a population of at most {WATCHED_POPULATION:,}, "
            f"not {population:,}. {advice}",
            population_field,
        )


def check_study_for_page(evaluations: int, runs: int) -> None:
    """Refuse a study that would occupy a shared server for too long."""
    for size, most, what in (
        (evaluations, PAGE_STUDY_EVALUATIONS, "evaluations"),
        (runs, PAGE_STUDY_RUNS, "runs"),
    ):
        if size > most:
            raise InputError(
                f"A study started from a page has at most {most:,} {what}, and this one has "
                f"{size:,}. Larger ones run from the command line."
            )


def check_study_to_show(entrants: int, cases: int, swept: bool) -> None:
    most, what = (PAGE_STUDY_RUNS, "cells") if swept else (SHOWN_ENTRANTS, "algorithms")
    if entrants > most or cases > SHOWN_CASES:
        raise InputError(
            f"A page shows at most {most:,} {what} on {SHOWN_CASES} functions, not "
            f"{entrants:,} on {cases:,}. Use optviz report."
        )
