"""The Dash app, and the frame that every page sits in."""

import mimetypes
from functools import cache

import dash
import dash_bootstrap_components as dbc
from dash import html
from flask import Flask
from flask_compress import Compress

from optviz.web.classroom import classroom_routes
from optviz.web.files import app_folder
from optviz.web.linked_page import register_messages
from optviz.web.map_routes import map_routes
from optviz.web.routes import routes
from optviz.web.study_routes import study_routes
from optviz.web.takeaway.routes import takeaway_routes
from optviz.web.widgets import attributes, icon_button

# Dash puts every other script of the assets on every page.
_IMPORTED_SCRIPTS = [
    "classroom",
    "offline",
    "pages",
    "papers",
    "paths",
    "player",
    "race",
    "study",
    "takeaway",
]


@cache  # Dash keeps pages and callbacks in globals, so a process has one app
def create_app() -> dash.Dash:
    # Windows takes these from its registry, where they are often missing or wrong.
    for suffix in (".js", ".mjs"):
        mimetypes.add_type("text/javascript", suffix)

    server = Flask("optviz", static_folder=None)
    for blueprint in (routes, study_routes, map_routes, takeaway_routes, classroom_routes):
        server.register_blueprint(blueprint)
    Compress(server)
    app = dash.Dash(
        "optviz",
        server=server,  # type: ignore[arg-type]  # Dash's annotation leaves out Flask
        title="optviz",
        update_title=None,
        use_pages=True,
        include_pages_meta=False,
        pages_folder=str(app_folder("layouts")),
        assets_folder=str(app_folder("assets")),
        assets_path_ignore=_IMPORTED_SCRIPTS,
        suppress_callback_exceptions=True,  # forms are built by callbacks
    )
    app.config.external_stylesheets += [
        app.get_relative_path("/vendor/bootstrap/bootstrap.min.css"),
        app.get_relative_path("/vendor/bootstrap/font/bootstrap-icons.min.css"),
    ]
    app.config.external_scripts += [app.get_relative_path("/vendor/plotly/plotly.min.js")]
    app.layout = html.Div([_navigation(), html.Main(dash.page_container)], className="shell")
    register_messages()
    return app


def _navigation() -> html.Header:
    pages = [
        dbc.NavLink(page["name"], href=page["relative_path"], active="exact")
        for page in dash.page_registry.values()
    ]
    return html.Header(
        [
            html.Button(
                "Skip to the picture",
                type="button",
                className="skip visually-hidden-focusable",
                **attributes(data_action="skip"),
            ),
            html.Span("optviz", className="brand"),
            html.Nav(pages, className="nav me-auto", **attributes(aria_label="Pages")),
            html.Span(id="share-status", role="status"),
            icon_button("qr-code", "Show a QR code for the class", "invite"),
            icon_button("link-45deg", "Copy a link to this view", "share"),
            icon_button("circle-half", "Switch between light and dark", "theme"),
        ],
        className="masthead",
    )
