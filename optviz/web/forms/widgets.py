"""Form controls, made from declarations.

Each control's `name` is its key in the link. assets/pages/form.mjs turns what the user does with
it into a new link, and the server answers with a message or a run.
"""

import json
import math
from collections.abc import Mapping, Sequence
from typing import Any

import dash_bootstrap_components as dbc
import numpy as np
from dash import html

from optviz.core.parameters import Declaration


def declared_field(key: str, declaration: Declaration, value: Any, typed: str | None) -> html.Div:
    """The control for a parameter. A number field shows what was typed, even if that is bad."""
    label = [declaration.label, " ", html.Var(declaration.symbol)]
    if declaration.kind == "choice":
        options = {option: option for option in declaration.choices}
        return select_field(key, label, declaration.help, options, value)
    if declaration.kind == "switch":
        switch = dbc.Switch(id=_id("field", key), name=key, value=value)
        return _field(key, label, declaration.help, [switch])

    shown = f"{value:g}".replace("e-0", "e-") if isinstance(value, float) else str(value)
    text = shown if typed is None else typed
    help = f"{declaration.help} Takes {declaration.expects}.".strip()
    if declaration.slider is None:
        return text_field(key, label, help, text)
    stops = slider_stops(declaration)
    slider = dbc.Input(
        id=_id("slider", key),
        type="range",
        name=key,
        min=0,
        step=1,
        max=len(stops) - 1,
        value=int(np.abs(np.array(stops) - value).argmin()),
        class_name="form-range",
    )
    name = html.Label(
        f"{declaration.label} slider", htmlFor=_id("slider", key), className="visually-hidden"
    )
    track = html.Div([name, slider], className="track", **attributes(data_stops=json.dumps(stops)))
    return _field(key, label, help, [track, _text(key, text)])


def slider_stops(declaration: Declaration) -> list[float]:
    """Round values across the slider's range. The slider's position is an index into them."""
    assert declaration.slider
    assert declaration.valid
    low, high = declaration.slider
    if declaration.log:
        decades = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
        stops = [float(f"{m}e{e}") for e in decades for m in (1, 1.5, 2, 3, 5, 7)]
        zero = [0.0] if declaration.valid[0] == 0 else []
        whole = declaration.kind == "integer"
        inside = [s for s in stops if low <= s <= high and (s.is_integer() or not whole)]
        return zero + (inside if inside[1:] else [low, high])
    finest = (high - low) / 100
    sizes = (1, 5, 10, 50, 100) if declaration.kind == "integer" else (0.001, 0.01, 0.05, 0.1, 1)
    size = next((size for size in sizes if size >= finest), math.ceil(finest))
    if declaration.kind == "number" and size > (high - low) / 4:  # a user's range may be tiny
        size = finest
    places = 6 + max(0, -math.floor(math.log10(size)))
    return [
        round(low + i * size, places) for i in range(math.floor((high - low) / size + 1e-9) + 1)
    ]


def select_field(
    key: str, label: Any, help: str, options: Mapping[str, str | None], value: str, *extras: Any
) -> html.Div:
    """`options` maps values to labels; a key with no label is a heading."""
    entries = [
        {"value": name, "label": text or f"— {name} —", "disabled": text is None}
        for name, text in options.items()
    ]
    select = dbc.Select(entries, value, id=_id("field", key), name=key, size="sm")
    return _field(key, label, help, [select, *extras])


def text_field(
    key: str, label: Any, help: str, text: str, *extras: Any, placeholder: str = ""
) -> html.Div:
    return _field(key, label, help, [_text(key, text, placeholder), *extras])


def icon_button(
    icon: str, label: str, action: str, text: bool = False, value: str = ""
) -> html.Button:
    """With `text`, the label is shown beside the icon."""
    return html.Button(
        [html.I(className=f"bi bi-{icon}"), label if text else None],
        type="button",
        title=label,
        className="icon-button",
        **attributes(aria_label=label, data_action=action, data_value=value),
    )


def message(key: str) -> html.Div:
    return html.Div(id={"message": key}, className="field-message", role="alert")


def _field(key: str, label: Any, help: str, controls: Sequence[Any]) -> html.Div:
    tip = html.Span(
        [html.I(className="bi bi-question-circle"), html.Span(help, role="tooltip")],
        className="help",
        tabIndex=0,
    )
    return html.Div(
        [
            html.Div(
                [html.Label(label, htmlFor=_id("field", key)), tip if help else None],
                className="field-name",
            ),
            html.Div(controls, className="field-controls"),
            message(key),
        ],
        className="field",
        **attributes(data_field=key),
    )


def _text(key: str, text: str, placeholder: str = "") -> dbc.Input:
    # Not type="number": browsers would swallow "0,5" and "abc" before they could be explained.
    return dbc.Input(
        id=_id("field", key),
        type="text",
        name=key,
        value=text,
        placeholder=placeholder,
        size="sm",
        autocomplete="off",
    )


def _id(part: str, key: str) -> str:
    return f"{part}-{key.replace('.', '-')}"  # Dash allows no dot in an id


def attributes(**named: str) -> dict[str, Any]:
    """HTML attributes whose names have hyphens."""
    return {name.replace("_", "-"): value for name, value in named.items()}
