from urllib.parse import urlencode

import pytest

from optviz.algorithms import ALGORITHMS
from optviz.studies.sweeps.axes import variables
from optviz.web.links.sweep_link import read_sweep_link


def test_a_bare_link_is_the_example_and_says_so_in_the_address():
    link = read_sweep_link("")
    assert (link.errors, link.plan.size, link.plan.cases[0].budget) == ({}, 12 * 12 * 10, 1500)
    assert read_sweep_link(urlencode(link.defaults)).plan == link.plan


@pytest.mark.parametrize("method", ALGORITHMS)
def test_every_parameter_can_be_chosen_with_no_more_said(method):
    for name in variables(ALGORITHMS[method]):
        link = read_sweep_link(urlencode({"algorithm": method, "x": name}))
        assert (link.errors, link.plan.sweep.axes[0].name) == ({}, name)
    assert not read_sweep_link(f"algorithm={method}&tab=two").errors


@pytest.mark.parametrize(
    ("query", "field", "message"),
    [
        ("x=inertai", "x", "Did you mean 'inertia'"),
        ("tab=two&x=c1&y=c1+c2", "y", "already varies"),
        ("x.to=abc", "x.to", "to must be a number"),
        ("x.count=1", "x.count", "from 2 to 200"),
        ("x.log=true", "x.log", "must start above 0"),
        ("x.from=20&x.to=30", "x.from", "No setting of this sweep can be run"),
        ("tab=two&x.count=200&y.count=200", "y.count", "at most 5,000 cells"),
        ("tab=sobol&samples=100", "samples", "power of two"),
        ("tab=each&algorithm=moa&skip=radius,queue_length,random_radius", "skip", "at least one"),
        ("tab=starts&algorithm=nm-pso&dim=3", "dim", "two dimensions"),
        ("p.c1=-1", "p.c1", "c1 must be"),
        ("metric=speed", "metric", "one of"),
    ],
)
def test_a_bad_value_gets_its_message_and_the_rest_is_kept(query, field, message):
    link = read_sweep_link(f"{query}&shift=0.1")
    assert list(link.errors) == [field]
    assert message in link.errors[field]
    assert link.plan.cases[0].shift == 0.1


def test_a_range_may_be_typed_from_either_end():
    link = read_sweep_link("x.from=2&x.to=0.8&x.count=2")
    assert (link.errors, link.plan.sweep.axes[0].values) == ({}, (0.8, 2))
