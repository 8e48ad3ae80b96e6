"""`python app.py` serves optviz and opens it in a browser. A WSGI server takes `app:server`."""

import sys

from optviz.cli import main
from optviz.web.server.app import create_app

if __name__ == "__main__":
    main(["serve", *sys.argv[1:]])  # which makes the app once it has read the options
else:
    app = create_app()
    server = app.server
