import textwrap

import pytest
from hypothesis import settings

from optviz.algorithms import ALGORITHMS
from optviz.cli import main
from optviz.own import loading
from optviz.problems import OWN_FUNCTIONS
from optviz.problems.paths.atlas import FOLDER_VARIABLE

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=40)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _nothing_of_the_users(monkeypatch):
    """Loaded code and a folder of maps belong to the process, and must not outlast a test."""
    monkeypatch.setenv(FOLDER_VARIABLE, "")
    yield
    for name in [name for name, algorithm in ALGORITHMS.items() if algorithm.source]:
        del ALGORITHMS[name]
    OWN_FUNCTIONS.clear()
    loading._files.clear()


@pytest.fixture
def cli(capsys):
    def run(line):
        with pytest.raises(SystemExit) as stopped:
            main(line.split() if isinstance(line, str) else list(map(str, line)))
        return stopped.value.code or 0, *capsys.readouterr()

    return run


@pytest.fixture(scope="session")
def client(tmp_path_factory):
    """The app without a browser, and with a cache that is not the user's."""
    from optviz.web.results.routes import queue
    from optviz.web.server.app import create_app

    queue.cache.root = tmp_path_factory.mktemp("cache")
    yield create_app().server.test_client()
    queue.close()


@pytest.fixture
def student(tmp_path):
    """Writes mine.py. Its first line is the import, so the text begins at line 2."""

    def write(text, name="mine.py"):
        path = tmp_path / name
        path.write_text("import optviz, numpy as np" + textwrap.dedent(text))
        return path

    return write
