from optviz.algorithms import ALGORITHMS
from optviz.figures.algorithm_looks import looks


def test_an_algorithm_keeps_its_colour_and_every_entrant_has_its_own_look():
    assert looks(["de", "pso"])[1].light == looks(["pso", "moa"])[0].light
    assert len({look.light for look in looks(list(ALGORITHMS))}) == len(ALGORITHMS)
    six = looks(["pso"] * 6)
    assert len({look.dark for look in six}) == len({look.symbol for look in six}) == 6
