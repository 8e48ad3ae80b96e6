"""Explore: one algorithm on one function, step by step."""

from typing import Any

import dash
from dash import html

from optviz.web.forms import cards, problem_forms, run_forms, run_page
from optviz.web.forms.linked_page import LinkedPage, Section
from optviz.web.links.run_link import Link, read_link

dash.register_page(__name__, path="/", name="Explore", title="optviz", order=0)

_SUBJECT: dict[str, Section[Link]] = {
    "function-field": (lambda link: problem_forms.function_field(link.setup.problem), ("edition",)),
    "variant-fields": (
        lambda link: problem_forms.variant_fields(link.setup.problem, link.typed),
        ("function",),
    ),
    "slice-fields": (run_forms.slice_fields, ("function", "dim")),
    "algorithm-field": (run_forms.algorithm_field, ("edition",)),
}
_CONTROLS = run_page.run_sections("")
_CARD: Section[Link] = (lambda link: cards.function_card(link.plane), ("card", "dim", "edition"))


def _fields(link: Link) -> set[str]:
    return run_page.fields(link) | {"x0", "bounded", "across", "up"}


_SECTIONS = _SUBJECT | _CONTROLS | {"function-card": _CARD}
_PAGE = LinkedPage("explore", read_link, _SECTIONS, run_page.choices, _fields, run_page.content)
_PAGE.register()
cards.register_typesetting()


def layout(**_query: Any) -> html.Div:
    subject = [html.Div(id=name, className="subject-fields") for name in _SUBJECT]
    controls = [*subject, *(html.Div(id=name, className=name) for name in _CONTROLS)]
    card = html.Section(id="function-card", className="function-card")
    return _PAGE.layout(controls, card, html.Div(id="player"), html.Div(id="game"))
