"""The still Plotly figures under the player's canvases. They supply axes, ticks, zoom and pan.

Margins are fixed, so the player knows where the plot area is. Colours come from the style sheet.
"""

import math
from typing import Any

_AXIS = {"zeroline": False, "automargin": False, "ticks": "outside", "ticklen": 3}
_LAYOUT = {
    "paper_bgcolor": "rgba(0,0,0,0)",
    "plot_bgcolor": "rgba(0,0,0,0)",
    "font": {"family": "system-ui, sans-serif", "size": 12},
    "showlegend": False,
    "hovermode": False,
}


def landscape_layout() -> dict[str, Any]:
    axis = {**_AXIS, "showgrid": False, "nticks": 6, "exponentformat": "e", "tickangle": 0}
    return {
        **_LAYOUT,
        "margin": {"l": 26, "r": 6, "t": 4, "b": 22, "pad": 0},
        "dragmode": "pan",
        "xaxis": axis,
        # Upright labels need no more room at a billionth of the box than at all of it.
        "yaxis": {**axis, "tickangle": -90},
    }


def convergence_layout(floor: float | None) -> dict[str, Any]:
    """Without a floor, it is of f itself."""
    return {
        **_LAYOUT,
        "margin": {"l": 46, "r": 14, "t": 6, "b": 36, "pad": 0},
        "xaxis": {**_AXIS, "nticks": 5, "title": {"text": "evaluations", "font": {"size": 12}}},
        "yaxis": {**_AXIS, "type": "log", "exponentformat": "power", "tickfont": {"size": 10}},
        **marked_levels({floor: "floor: 0, to rounding"} if floor else {}),
    }


def marked_levels(labels: dict[float, str]) -> dict[str, Any]:
    """Dotted lines across a log axis, each with its label below."""
    line = {"type": "line", "xref": "paper", "x0": 0, "x1": 1}
    pen = {"dash": "dot", "width": 1, "color": "#888"}
    label = {"xref": "paper", "x": 0.5, "xanchor": "center", "yanchor": "top", "showarrow": False}
    return {
        "shapes": [{**line, "y0": level, "y1": level, "line": pen} for level in labels],
        "annotations": [
            {**label, "y": math.log10(level), "yshift": -1, "text": text, "font": {"size": 11}}
            for level, text in labels.items()
        ],
    }
