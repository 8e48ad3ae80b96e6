"""The least that a Dash app can be: one contour. It is the peer of opening.py."""

import dash
import numpy as np
import plotly.graph_objects as go
import waitress
from dash import dcc

if __name__ == "__main__":
    axis = np.linspace(0, 10, 200)
    heights = np.sin(axis) * np.cos(axis[:, np.newaxis]) + (axis - 5) ** 2 / 20
    app = dash.Dash()
    app.layout = dcc.Graph(figure=go.Figure(go.Contour(x=axis, y=axis, z=heights)))
    server = waitress.create_server(app.server, host="127.0.0.1", port=0, threads=8)
    print(f"http://127.0.0.1:{server.effective_port}/", flush=True)
    server.run()
