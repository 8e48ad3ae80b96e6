import textwrap

import pytest


@pytest.fixture
def student(tmp_path):
    """Writes mine.py. Its first line is the import, so the text begins at line 2."""

    def write(text, name="mine.py"):
        path = tmp_path / name
        path.write_text("import optviz, numpy as np" + textwrap.dedent(text))
        return path

    return write
