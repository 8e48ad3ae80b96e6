"""The map of start points, coloured by the minimum that each leads to."""

from contextlib import suppress

import numpy as np

from optviz.core.errors import InputError
from optviz.figures import charts
from optviz.figures.charts import Figure
from optviz.figures.landscape import sample_landscape
from optviz.figures.plane import Plane
from optviz.figures.sweep import Canvas, colour_bar, stepped
from optviz.studies.cases import bounds_of, problem_of
from optviz.studies.sweeps.basins import Basin, typical_run

# Paul Tol's light scheme, on which contour lines and numbers stay legible.
_COLOURS = ("#77aadd", "#ee8866", "#eedd88", "#ffaabb", "#44bb99", "#99ddff", "#bbcc33", "#aaaa00")
_ELSEWHERE = "#d4d8dd"
_INK = "#16202b"


def basin_map(canvas: Canvas, shown: list[Basin], lowest: str) -> Figure:
    survey, optimum = canvas.survey, "minimum" if canvas.case.sign > 0 else "maximum"
    xs, ys = (list(axis.values) for axis in survey.sweep.axes)
    grid = np.arange(survey.sweep.cells).reshape(len(xs), len(ys)).T.tolist()
    samples = canvas.samples(range(survey.sweep.cells))
    number = {cell: len(shown) for cell, sample in samples.items() if len(typical_run(sample).x)}
    number |= {cell: place for place, basin in enumerate(shown) for cell in basin.cells}
    names = [f"{place + 1}{lowest * basin.is_global}" for place, basin in enumerate(shown)]
    names += ["another"] * (len(shown) in number.values() or not shown)
    starts = {
        "type": "heatmap",
        "x": xs,
        "y": ys,
        "z": [list(map(number.get, row)) for row in grid],
        "zmin": -0.5,
        "zmax": len(names) - 0.5,
        "colorscale": stepped([*_COLOURS[: len(shown)], _ELSEWHERE][: len(names)]),
        "colorbar": colour_bar(
            f"ends at {optimum}", tickvals=list(range(len(names))), ticktext=names
        ),
        "customdata": [[str(cell) for cell in row] for row in grid],
        "hovertext": [[canvas.hint(cell) for cell in row] for row in grid],
        "hoverinfo": "text",
        "hoverongaps": False,
    }
    (left, right), (bottom, top) = bounds_of(canvas.case).tolist()
    heights = np.ones((2, 2))
    with suppress(InputError):  # a saved study's function may not be loaded
        plane = Plane(problem_of(canvas.case))
        heights = sample_landscape(plane, (left, right, bottom, top)).heights[::3, ::3]
    contours = {
        "type": "contour",
        "x": np.linspace(left, right, len(heights)).tolist(),
        "y": np.linspace(bottom, top, len(heights)).tolist(),
        "z": np.nan_to_num(heights, nan=1).round(3).tolist(),
        "contours": {"coloring": "none", "start": 0.1, "end": 0.9, "size": 0.1},
        "line": {"color": charts.tint(_INK, 0.35), "width": 0.7},
        "showlegend": False,
        "hoverinfo": "skip",
    }
    minima = {
        "type": "scatter",
        "mode": "markers+text",
        "x": [float(basin.x[0]) for basin in shown],
        "y": [float(basin.x[1]) for basin in shown],
        "text": [str(place + 1) for place in range(len(shown))],
        "marker": {
            "symbol": "square",
            "size": 16,
            "color": _COLOURS[: len(shown)],
            "line": {"color": _INK, "width": 1.5},
        },
        "textfont": charts.ON_MARKER,
        "cliponaxis": False,
        "hoverinfo": "skip",
    }
    places = {
        cell: (x, y)
        for y, row in zip(ys, grid, strict=True)
        for x, cell in zip(xs, row, strict=True)
    }
    square = {"scaleanchor": "x", "scaleratio": (right - left) / (top - bottom)}
    return charts.figure(
        "Where each start leads",
        f"{canvas.subject}; a numbered square is a {optimum}",
        [starts, contours, minima, *canvas.highlights(places, best=False)],
        xaxis=charts.axis("x", range=[left, right], showgrid=False, constrain="domain"),
        yaxis=charts.axis("y", range=[bottom, top], showgrid=False, constrain="domain", **square),
        hovermode="closest",
        showlegend=False,
    )
