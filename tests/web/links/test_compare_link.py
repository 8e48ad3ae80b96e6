import pytest

from optviz.web.links.compare_link import lane_query, read_compare_link
from optviz.web.links.run_link import read_link
from optviz.web.links.study_link import left_out


def test_each_panel_has_its_own_settings_and_all_the_same_budget():
    link = read_compare_link("algorithms=pso,PSO,de,pso&a2.preset=paper&a2.p.c1=0,5&budget=700")
    runs = [read_link(lane_query(e, link.plan.cases[0])).setup for e in link.plan.entrants]
    assert [(run.preset.name, run.seed, run.budget) for run in runs] == [
        ("default", 1, 700),
        ("paper", 1, 700),
        ("default", 1, 700),
        ("default", 1_000_001, 700),
    ]
    assert (runs[0].parameters.c1, runs[1].parameters.c1, runs[1].parameters.c2) == (1.5, 0.5, 2)


@pytest.mark.parametrize(
    ("query", "field", "message"),
    [
        ("algorithms=pso", "algorithms", "2 to 6 algorithms, not 1"),
        ("algorithms=pso,mao", "algorithms", "Did you mean 'moa'"),
        ("a2.p.scale=x", "a2.p.scale", "scale must be"),
        ("a3.preset=nope", "a3.preset", "Unknown moa preset"),
        ("a1.p.population=2000", "a1.p.population", "at most 1,000"),
        ("budget=200001", "budget", "from 1 to 200,000"),
        ("budget=1e99", "budget", "whole number"),
        ("also=ackly", "also", "Did you mean 'ackley'"),
        ("runs=0", "runs", "from 1 to"),
        ("target=-1", "target", "target must be"),
        ("stride=0", "stride", "stride must be"),
    ],
)
def test_a_bad_value_gets_its_message_and_the_rest_is_kept(query, field, message):
    link = read_compare_link(f"{query}&shift=0.1")
    assert list(link.errors) == [field]
    assert message in link.errors[field]
    assert link.plan.cases[0].shift == 0.1


def test_a_new_dimension_keeps_the_functions_that_have_it_and_a_budget_to_watch():
    link = read_compare_link("function=sphere&also=booth,ackley&dim=300")
    assert (link.errors, left_out(link.typed)) == ({}, ["Booth"])
    assert [(case.function, case.budget) for case in link.plan.cases] == [
        ("sphere", 200_000),
        ("ackley", 200_000),
    ]
