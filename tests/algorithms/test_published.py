"""The papers' settings that methods share."""

import grimp
import pytest

from optviz.algorithms import ALGORITHMS

RIVALS = [("pso", "pso-w"), *((name, "paper") for name in ("ga", "firefly", "clpso", "dms-pso-hs"))]


@pytest.mark.parametrize(("name", "preset"), RIVALS)
def test_populations_and_budgets_are_those_of_section_4_2(name, preset):
    algorithm = ALGORITHMS[name]
    preset = algorithm.preset(preset)
    settings = [
        (algorithm.configure(preset, {}, dim).population, preset.budget(dim)) for dim in (2, 10, 30)
    ]
    assert settings == [(14, 14_000), (65, 29_250), (119, 150_000)]


def test_no_method_imports_another():
    """What two of them share belongs in published.py, or among their family's operators."""
    methods = {algorithm.search.__module__ for algorithm in ALGORITHMS.values()}
    graph = grimp.build_graph("optviz", cache_dir=None)
    importers = set().union(*map(graph.find_modules_that_directly_import, methods))
    assert (len(methods), importers) == (len(ALGORITHMS), {"optviz.algorithms"})
