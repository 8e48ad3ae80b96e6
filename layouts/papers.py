"""Papers: the published tables, with our runs beside them."""

from typing import Any

import dash
from dash import dcc, html

from optviz.papers import report
from optviz.papers.registry import PAPERS
from optviz.papers.results import recorded
from optviz.papers.table import Paper, PaperTable
from optviz.papers.verdict import RULE
from optviz.web.forms.linked_page import LinkedPage, Section
from optviz.web.forms.widgets import attributes, declared_field, text_field
from optviz.web.links.papers_link import DEFAULTS, PapersLink, Rerun, read_papers_link
from optviz.web.results import papers

dash.register_page(__name__, path="/papers", name="Papers", title="Papers · optviz", order=4)

_FIELDS = {"runs", "seed", "shift"}


def _shelf(paper: Paper) -> html.Div:
    """A paper's tables, and its notes."""

    def chip(text: str, title: str, action: str, value: str) -> html.Button:
        data = attributes(data_action=action, data_value=value)
        return html.Button(text, type="button", title=title, className="icon-button", **data)

    chips = [chip(_name(paper, t), report.heading(t), "table", t.name) for t in paper.tables]
    notes = chip("Notes", "Summary, errata and our readings", "paper", paper.name)
    return html.Div([html.H2(paper.title), html.Div([notes, *chips])], className="shelf")


def _name(paper: Paper, table: PaperTable) -> str:
    """The first says what the numbers are."""
    return f"{'Table ' * (table is paper.tables[0])}{table.number}" if table.number else "Results"


def _rerun_fields(link: PapersLink) -> list[Any]:
    declared, settings = Rerun.declared(), link.place.settings
    runs = declared["runs"]
    return [
        text_field(
            "runs", runs.label, runs.help, link.typed.get("runs", ""), placeholder="as in the paper"
        ),
        *(
            declared_field(key, declared[key], getattr(settings, key), link.typed.get(key))
            for key in ("seed", "shift")
        ),
    ]


def _head(link: PapersLink) -> list[Any]:
    paper, table = link.place.paper, link.place.table
    citation = html.P(f"{paper.citation}.", className="note")
    verdict = html.P(
        papers.recorded_summary([table] if table else paper.tables), className="verdict"
    )
    if table is None:
        return [
            html.H1(paper.title),
            citation,
            verdict,
            dcc.Markdown(_body(paper.notes), className="notes"),
        ]
    if not table.rows:
        return [html.H1(report.heading(table)), citation, html.P(table.note, className="verdict")]
    on_maps = any(experiment.on_map for experiment in table.rows[0].experiments)
    shift = "" if on_maps else ", shift its optimum,"
    hint = html.Strong(f"Click a row to rerun it{shift} or watch it.")
    return [
        html.H1(report.heading(table)),
        citation,
        verdict,
        html.P([table.note, " ", hint], className="caveats"),
    ]


def _body(notes: str) -> str:
    """Without the title, which the page has already."""
    return notes.partition("\n")[2]


def _foot(link: PapersLink) -> list[Any]:
    if not (link.place.table and link.place.table.rows):
        return []
    results = recorded(link.place.paper.name)
    return [
        html.P([html.Strong("The rule. "), RULE], className="caveats"),
        html.P(
            [html.Strong("Recorded. "), results.provenance, html.Code(results.command)],
            className="caveats",
        ),
    ]


_SECTIONS: dict[str, Section[PapersLink]] = {
    "rerun-fields": (_rerun_fields, ()),
    "paper-head": (_head, ("showing",)),
    "paper-foot": (_foot, ("showing",)),
}


def _choices(link: PapersLink) -> dict[str, str]:
    return {"showing": (link.place.table or link.place.paper).name}


def _content(link: PapersLink) -> dict[str, Any]:
    table, row = link.place.table, link.place.row
    return {
        "query": link.query,
        "defaults": DEFAULTS if table else {},
        "usual": {},
        **_choices(link),
        "table": table and papers.recorded_table(table.name),
        "row": row and row.key,
        "details": table and row and papers.recorded_details(table, row),
        "rerun": bool(row) and link.place.settings.rerun != "none",
    }


_PAGE = LinkedPage("papers", read_papers_link, _SECTIONS, _choices, lambda _: _FIELDS, _content)
_PAGE.register()


def layout(**_query: Any) -> html.Div:
    rerun = [html.Summary("Seeds and shift of a rerun"), html.Div(id="rerun-fields")]
    controls = [
        html.Div(list(map(_shelf, PAPERS.values())), id="shelves"),
        html.Div(html.Details(rerun, open=True), id="rerun", className="ruled"),
    ]
    parts = [html.Div(id=name) for name in ("paper-head", "paper-table", "paper-foot")]
    return _PAGE.layout(controls, html.Article(parts, id="paper"))
