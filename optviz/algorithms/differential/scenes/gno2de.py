"""GNO2DE's opposite points."""

from optviz.algorithms.population import Population
from optviz.core.arrays import Bools, Floats
from optviz.core.marks import Role, paths, points, state
from optviz.core.scenes import Scene, scene
from optviz.core.text import count, num
from .generation import MEMBER

OPPOSITE = Role("opposite point", "purple", "ring")
MIRROR = Role("mirroring", "grey", "dotted")
ADMITTED = Role("admitted", "purple", "square", population=True)
DROPPED = Role("dropped", "grey", "cross")


@scene("oppose")
def opposed(members: Population, opposites: Floats, f: Floats) -> Scene:
    return Scene(
        f"Each member is mirrored through the centre of the box; the best opposite has "
        f"f = {num(f.min(), 6)}.",
        [
            paths(MIRROR, members.x, opposites),
            members.mark(MEMBER),
            points(OPPOSITE, opposites, f),
            state(("best member", num(members.f.min(), 6)), ("best opposite", num(f.min(), 6))),
        ],
    )


@scene("pool")
def pooled(members: Population, entered: Bools, gone: Floats) -> Scene:
    return Scene(
        f"The best {len(members)} of both sets survive, among them "
        f"{count(entered.sum(), 'opposite point')}.",
        [
            points(DROPPED, gone),
            members[~entered].mark(MEMBER),
            members[entered].mark(ADMITTED),
            state(("best member", num(members.f.min(), 6))),
        ],
    )
