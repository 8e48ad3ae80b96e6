"""The figures of Sobol's design: the indices, and the samples behind them."""

import numpy as np

from optviz.figures import charts
from optviz.figures.charts import Figure
from optviz.figures.sweep import Canvas, metric_axis, value_axis
from optviz.studies.plan import Axis
from optviz.studies.sweeps.sobol import Indices, independent_cells


def index_bars(canvas: Canvas, found: Indices) -> Figure:
    indices = [*found.parameters, found.noise]
    titles = {axis.name: canvas.survey.axis_title(axis) for axis in canvas.survey.sweep.axes}
    names = [*(charts.plain(titles[index.name]) for index in found.parameters), "seed noise"]
    bars = []
    for name, opacity, values, intervals in (
        ("alone", 0.3, [i.first for i in indices], [i.first_interval for i in indices]),
        ("in all", 0.85, [i.total for i in indices], [i.total_interval for i in indices]),
    ):
        low, high = np.transpose(intervals)
        colours = [canvas.colour] * len(found.parameters) + ["#8a94a0"]
        bars.append(
            {
                "type": "bar",
                "orientation": "h",
                "name": name,
                "y": names,
                "x": values,
                "marker": {"color": [charts.tint(colour, opacity) for colour in colours]},
                "error_x": {
                    "array": np.maximum(0, high - values).tolist(),
                    "arrayminus": np.maximum(0, values - low).tolist(),
                    "color": charts.ink(canvas.dark),
                    "thickness": 1,
                    "width": 2,
                },
                "hovertemplate": "%{x:.2f}",
            }
        )
    return charts.figure(
        "Sobol indices",
        f"{canvas.subject}; with 95% intervals",
        bars,
        xaxis=charts.axis(
            f"share of the variance of the {canvas.survey.metric.finite_title}",
            zeroline=True,
            zerolinecolor="#888",
        ),
        yaxis=charts.axis("", type="category", autorange="reversed", showgrid=False, dtick=1),
    )


def scatter(canvas: Canvas, axis: Axis) -> Figure | None:
    """The samples against one parameter, while all the others vary too."""
    survey = canvas.survey
    samples = canvas.samples(independent_cells(survey))
    if not samples:
        return None
    values = [survey.value(survey.plan.entrants[cell], axis) for cell in samples]
    if not axis.numeric:  # spread sideways, or the samples of one choice would hide each other
        sideways = np.linspace(-0.3, 0.3, len(values))
        values = [
            axis.values.index(v or False) + aside for v, aside in zip(values, sideways, strict=True)
        ]
    y_axis, marks, y = metric_axis(
        canvas, np.array([survey.metric.value(s) for s in samples.values()])
    )
    places = dict(zip(samples, zip(values, y.tolist(), strict=True), strict=True))
    dots = canvas.points(places, marker={"color": canvas.colour, "size": 6, "opacity": 0.65})
    return charts.figure(
        "Samples",
        f"against {axis.name}; the other parameters vary too",
        [dots, *canvas.highlights(places)],
        xaxis=value_axis(survey, axis),
        yaxis=y_axis,
        hovermode="closest",
        showlegend=False,
        **marks,
    )
