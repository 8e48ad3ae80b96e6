"""Parents and children, their step sizes, and their bouts."""

import numpy as np

from optviz.algorithms.population import Population
from optviz.core.arrays import Floats, Ints
from optviz.core.marks import Mark, Role, arrows, ellipses, paths, points, state
from optviz.core.scenes import Scene, scene
from optviz.core.text import count, num

PARENT = Role("parent", "blue", "circle", population=True)
CHILD = Role("child", "purple", "diamond")
MUTATION = Role("mutation", "purple", "solid")
REACH = Role("best parent's η", "blue", "dashed")
CHILD_REACH = Role("its child's η", "purple", "solid")
WON = Role("bout won", "green", "solid")
LOST = Role("bout lost", "red", "dotted")
DROPPED = Role("dropped", "red", "cross")


def _reach(role: Role, x: Floats, eta: Floats) -> Mark:
    return ellipses(role, x, eta**2)


def _table(parents: Population, eta: Floats) -> Mark:
    return state(
        ("best parent", num(parents.f.min(), 6)),
        ("median η", num(float(np.median(eta)))),
        ("range of η", f"{num(eta.min(), 2)} to {num(eta.max(), 2)}"),
    )


@scene("start")
def scattered(parents: Population, eta: Floats) -> Scene:
    i = parents.best
    return Scene(
        f"The {len(parents)} parents are scattered; each has its own step size for every "
        f"coordinate, starting at η = {num(eta[i, 0])} along x₁.",
        [_reach(REACH, parents.x[i], eta[i]), parents.mark(PARENT), _table(parents, eta)],
    )


@scene("mutate")
def mutated(parents: Population, children: Population, eta: Floats, kind: str) -> Scene:
    i, better = parents.best, (children.f < parents.f).sum()
    return Scene(
        f"Each parent makes one child by a {kind.title()} step, scaled by its η; "
        f"{better or 'none'} of the {len(parents)} improve{'s' * int(better < 2)} on the parent.",
        [
            arrows(MUTATION, parents.x, children.x, faint=True),
            _reach(REACH, parents.x[i], eta[i]),
            parents.mark(PARENT),
            children.mark(CHILD),
            _table(parents, eta),
        ],
    )


@scene("adapt")
def adapted(parents: Population, children: Population, eta: Floats, child_eta: Floats) -> Scene:
    i = parents.best
    return Scene(
        f"Step sizes mutate too: along x₁ the best parent has η = {num(eta[i, 0])}, and its child "
        f"inherits {num(child_eta[i, 0])}.",
        [
            arrows(MUTATION, parents.x[i], children.x[i]),
            _reach(REACH, parents.x[i], eta[i]),
            _reach(CHILD_REACH, children.x[i], child_eta[i]),
            parents.mark(PARENT),
            children.mark(CHILD),
            _table(parents, eta),
        ],
    )


@scene("compete")
def competed(
    parents: Population, children: Population, eta: Floats, opponents: Ints, wins: Ints
) -> Scene:
    everyone, i = parents + children, len(parents) + parents.best
    rivals = everyone[opponents[i]]
    won = everyone.f[i] <= rivals.f
    return Scene(
        f"Every parent and child meets {count(len(rivals), 'random opponent')}; the best "
        f"parent's child, f = {num(everyone.f[i])}, wins {wins[i] or 'none'} of its bouts.",
        [
            paths(LOST, everyone.x[i], rivals.x[~won]),
            paths(WON, everyone.x[i], rivals.x[won]),
            parents.mark(PARENT),
            children.mark(CHILD),
            _table(parents, eta),
        ],
    )


@scene("select")
def selected(everyone: Population, survivors: Ints, wins: Ints, eta: Floats) -> Scene:
    parents, young = everyone[survivors], (survivors >= len(survivors)).sum()
    return Scene(
        f"The {len(parents)} with the most wins, {wins[survivors].min()} or more, survive with "
        f"their step sizes; {young or 'none'} of them {'is' if young < 2 else 'are'} new.",
        [
            points(DROPPED, np.delete(everyone.x, survivors, 0), np.delete(everyone.f, survivors)),
            parents.mark(PARENT),
            _table(parents, eta),
        ],
    )
