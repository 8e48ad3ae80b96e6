import pytest

from optviz.algorithms import ALGORITHMS
from optviz.web.forms.widgets import slider_stops


@pytest.mark.parametrize("method", ALGORITHMS)
def test_every_slider_stop_is_valid_and_every_parameter_has_help(method):
    parameters = ALGORITHMS[method].parameters
    for name, declaration in parameters.declared().items():
        assert len(declaration.help) > 20
        if declaration.valid:
            stops = slider_stops(declaration)
            assert stops[0] <= declaration.default <= stops[-1]
            assert [getattr(parameters.read({name: str(stop)}), name) for stop in stops] == stops
